package org.shockuq.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/**
 * Polynomials orthonormal for a probability measure, given by their recurrence
 * b(n+1) p(n+1) = (x − a(n)) p(n) − b(n) p(n−1), with p(0) = 1.
 *
 * @param centre a(n)
 * @param spread b(n)
 */
public record Polynomials(IntToDoubleFunction centre, IntToDoubleFunction spread) {
    /** For the standard normal law. */
    public static Polynomials hermite() {
        return new Polynomials(n -> 0, Math::sqrt);
    }

    /** For the uniform law on [−1, 1]. */
    public static Polynomials legendre() {
        return jacobi(0, 0);
    }

    /** For the weight (1 − x²)^(λ − ½) on [−1, 1]. */
    public static Polynomials gegenbauer(double lambda) {
        return jacobi(lambda - 0.5, lambda - 0.5);
    }

    /** For the weight x^(shape − 1) exp(−x) on [0, ∞). */
    public static Polynomials laguerre(double shape) {
        return new Polynomials(n -> 2.0 * n + shape, n -> Math.sqrt(n * (n + shape - 1)));
    }

    /** For the weight (1 − x)^α (1 + x)^β on [−1, 1]. */
    public static Polynomials jacobi(double alpha, double beta) {
        double sum = alpha + beta;
        // The first terms stand apart because the general formulas are 0/0 there for some α + β.
        return new Polynomials(
                n -> n == 0
                        ? (beta - alpha) / (sum + 2)
                        : (beta - alpha) * sum / ((2.0 * n + sum) * (2.0 * n + sum + 2)),
                n -> {
                    double s = 2.0 * n + sum;
                    double last = n == 1 ? 1 : n * (n + sum) / (s - 1);
                    return 2 / s * Math.sqrt((n + alpha) * (n + beta) / (s + 1) * last);
                });
    }

    /** The first {@code count} for a measure on many points, by the discretised Stieltjes procedure (Gautschi, 1982). */
    public static Polynomials of(Quadrature measure, int count) {
        double[] x = measure.nodes();
        double[] centres = new double[count];
        double[] spreads = new double[count + 1];
        // The polynomials at the points, times the roots of the weights.
        double[] previous = new double[x.length];
        double[] current = Doubles.map(measure.weights(), Math::sqrt);
        for (int n = 0; n < count; n++) {
            double[] next = previous;
            for (int i = 0; i < x.length; i++) {
                centres[n] += x[i] * current[i] * current[i];
            }
            double squares = 0;
            for (int i = 0; i < x.length; i++) {
                next[i] = (x[i] - centres[n]) * current[i] - spreads[n] * previous[i];
                squares += next[i] * next[i];
            }
            spreads[n + 1] = squares > 0 ? Math.sqrt(squares) : 1;
            for (int i = 0; i < x.length; i++) {
                next[i] /= spreads[n + 1];
            }
            previous = current;
            current = next;
        }
        return new Polynomials(n -> centres[n], n -> spreads[n]);
    }

    /** The first {@code count} polynomials, ready for repeated evaluation. */
    public Recurrence first(int count) {
        double[] spreads = Doubles.of(count + 1, n -> n == 0 ? 0 : spread.applyAsDouble(n));
        return new Recurrence(Doubles.of(count, centre), spreads, Doubles.map(spreads, value -> 1 / value));
    }

    /** The Gauss rule (Golub and Welsch, 1969): the Jacobi matrix's eigenvalues, with Christoffel weights. */
    public Quadrature gauss(int size) {
        Recurrence table = first(size);
        SymmetricQrAlgorithm_DDRM solver = new SymmetricQrAlgorithm_DDRM();
        solver.setFastEigenvalues(true);
        if (!solver.process(size, table.centres.clone(), Arrays.copyOfRange(table.spreads, 1, size + 1))) {
            throw new ArithmeticException("no Gauss rule of " + size + " points");
        }
        double[] nodes = Doubles.of(size, solver::getEigenvalue);
        Arrays.sort(nodes);
        double[] weights = new double[size];
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            table.evaluate(nodes[i], values);
            double squares = 0;
            for (double value : values) {
                squares += value * value;
            }
            // Far in an unbounded law's tail the sum overflows, and the weight underflows.
            weights[i] = Double.isFinite(squares) ? 1 / squares : 0;
        }
        return new Quadrature(nodes, weights);
    }

    /** The recurrence's coefficients for a fixed number of polynomials. */
    public record Recurrence(double[] centres, double[] spreads, double[] inverseSpreads) {
        public int size() {
            return centres.length;
        }

        /** Writes p(0), p(1), … at x into {@code values}. */
        public void evaluate(double x, double[] values) {
            double previous = 0;
            double current = 1;
            for (int n = 0; n < centres.length; n++) {
                values[n] = current;
                double next = ((x - centres[n]) * current - spreads[n] * previous) * inverseSpreads[n + 1];
                previous = current;
                current = next;
            }
        }

        /** One row per point, one column per polynomial. */
        public Matrix at(double[] points) {
            Matrix table = new Matrix(points.length, size());
            double[] values = new double[size()];
            for (int i = 0; i < points.length; i++) {
                evaluate(points[i], values);
                table.setRow(i, values);
            }
            return table;
        }
    }
}
