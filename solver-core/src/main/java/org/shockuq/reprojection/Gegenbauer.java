package org.shockuq.reprojection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
import org.shockuq.math.Simd;

/** Projection on the first Gegenbauer polynomials of an interval, by Gauss-Gegenbauer quadrature. */
public final class Gegenbauer {
    private final Polynomials.Table polynomials;
    private final double[] nodes;
    /** One row per node: its weight times each polynomial. */
    private final Matrix analysis;

    /** The polynomials of degree below {@code terms}, orthonormal for the weight (1 − z²)^(λ − ½). */
    public Gegenbauer(double lambda, int terms, int nodeCount) {
        Polynomials family = Polynomials.gegenbauer(lambda);
        Quadrature rule = family.gauss(nodeCount);
        this.polynomials = family.first(terms);
        this.nodes = rule.nodes();
        this.analysis = polynomials.at(nodes);
        for (int node = 0; node < nodeCount; node++) {
            analysis.scaleRow(node, rule.weights()[node]);
        }
    }

    /** The coefficients of a function on [from, to]. It is sampled from left to right. */
    public double[] project(DoubleUnaryOperator function, double from, double to) {
        double[] samples = new double[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            samples[node] = function.applyAsDouble(from + 0.5 * (nodes[node] + 1) * (to - from));
        }
        // Taken about one sample, so that a constant has exactly one coefficient.
        double middle = samples[nodes.length / 2];
        for (int node = 0; node < nodes.length; node++) {
            samples[node] -= middle;
        }
        double[] coefficients = new double[Simd.padded(polynomials.size())];
        analysis.combineRows(samples, coefficients);
        coefficients[0] += middle;
        return Arrays.copyOf(coefficients, polynomials.size());
    }

    /** The series at z in [−1, 1]. */
    public double sum(double[] coefficients, double z) {
        double[] values = new double[polynomials.size()];
        polynomials.evaluate(z, values);
        return IntStream.range(0, values.length)
                .mapToDouble(n -> coefficients[n] * values[n])
                .sum();
    }

    /** Row n holds the Chebyshev series of an antiderivative of polynomial n. Row 0, the constant's, is left zero. */
    static Matrix antiderivatives(double lambda, int terms) {
        double[] points = IntStream.range(0, terms)
                .mapToDouble(k -> StrictMath.cos(Math.PI * (k + 0.5) / terms))
                .toArray();
        Matrix cosines = new Matrix(terms, terms + 2);
        for (int k = 0; k < terms; k++) {
            for (int degree = 0; degree < terms; degree++) {
                cosines.set(k, degree, 2 * StrictMath.cos(Math.PI * degree * (k + 0.5) / terms) / terms);
            }
        }
        Matrix series = Polynomials.gegenbauer(lambda).first(terms).at(points).transposeTimes(cosines);
        Matrix integrals = new Matrix(terms, terms + 1);
        for (int n = 1; n < terms; n++) {
            for (int degree = 1; degree <= n + 1; degree++) {
                integrals.set(n, degree, (series.get(n, degree - 1) - series.get(n, degree + 1)) / (2 * degree));
            }
        }
        return integrals;
    }
}
