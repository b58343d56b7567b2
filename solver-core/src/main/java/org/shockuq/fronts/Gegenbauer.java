package org.shockuq.fronts;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
import org.shockuq.math.Simd;

/**
 * Gegenbauer reprojection (Gottlieb and Shu, 1997) on one smooth piece, mapped to z in [−1, 1]: the coefficients
 * ∫ u p_n w dz by Gauss quadrature, where w ∝ (1 − z²)^(λ − ½) has integral 1 and the p_n are orthonormal for it.
 */
public final class Gegenbauer {
    final double lambda;
    private final Polynomials.Recurrence polynomials;
    private final double[] nodes;
    /** One row per node: its weight times each polynomial. */
    private final Matrix analysis;

    /** The polynomials of degree below {@code terms}, orthonormal for the weight (1 − z²)^(λ − ½). */
    public Gegenbauer(double lambda, int terms, int nodeCount) {
        Polynomials family = Polynomials.gegenbauer(lambda);
        Quadrature rule = family.gauss(nodeCount);
        this.lambda = lambda;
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

    /** Row n holds the Chebyshev series of an antiderivative of polynomial n. Row 0, the constant's, is left zero. */
    static Matrix antiderivatives(double lambda, int terms) {
        double[] points = Doubles.of(terms, k -> StrictMath.cos(Math.PI * (k + 0.5) / terms));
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
