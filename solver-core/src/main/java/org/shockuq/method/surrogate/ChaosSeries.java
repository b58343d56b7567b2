package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;

/**
 * Some values as chaos series that share a basis.
 *
 * @param coefficients one row per term
 * @param trustedNorm as in {@link Snapshot.Cleanup}
 * @param lower each value is held between this and {@code upper}
 */
public record ChaosSeries(
        ChaosBasis basis, double[][] coefficients, double trustedNorm, double[] lower, double[] upper, NearNodes near) {
    /** High terms are faded past this multiple of their mean square. By Markov, in at most 1 sample in 30. */
    static final double TRUSTED_MULTIPLE = 30;

    /**
     * Fits one row of values per node, with the number of terms that cross-validation prefers.
     *
     * @param beyond how far a value may leave the nodes' range, as a multiple of that range. An end that several nodes share is a
     *     floor or a ceiling, such as a depth of 0, and is never passed.
     */
    public static ChaosSeries fit(InputSpace inputs, Nodes nodes, double[][] rows, double beyond) {
        Matrix data = Matrix.ofRows(rows);
        ChaosFit fit = new ChaosFit(ChaosFit.basisFor(data, inputs, nodes, ChaosBasis.MAX_DEGREE), inputs, nodes);
        int terms = fit.bestLength(data).terms();
        double[][] ends = new double[2][data.columns()];
        for (int column = 0; column < data.columns(); column++) {
            double[] sorted = Arrays.stream(data.column(column)).sorted().toArray();
            int last = sorted.length - 1;
            double range = sorted[last] - sorted[0];
            ends[0][column] = sorted[0] - (sorted[Math.min(2, last)] - sorted[0] > 1e-9 * range ? beyond * range : 0);
            ends[1][column] =
                    sorted[last] + (sorted[last] - sorted[Math.max(0, last - 2)] > 1e-9 * range ? beyond * range : 0);
        }
        return new ChaosSeries(
                fit.basis().prefix(terms),
                fit.fit(data, terms).toRows(),
                inputs.isBounded() ? 0 : TRUSTED_MULTIPLE * terms,
                ends[0],
                ends[1],
                NearNodes.of(inputs, nodes, rows));
    }

    /** Damps the terms from {@code firstCurved} on far in an unbounded input's tail, where they magnify the fit's errors. */
    static void fade(double[] terms, int firstCurved, int end, double trustedNorm) {
        double norm = 0;
        for (int term = firstCurved; term < end && trustedNorm > 0; term++) {
            norm += terms[term] * terms[term];
            if (norm > trustedNorm) {
                terms[term] *= trustedNorm / norm;
            }
        }
    }

    /** The values at a point, for one thread. */
    public UnaryOperator<double[]> evaluator(InputSpace inputs) {
        ChaosBasis.Evaluator polynomials = new ChaosBasis.Evaluator(basis, inputs);
        Matrix series = Matrix.ofRows(coefficients);
        double[] sums = new double[Simd.padded(lower.length)];
        BiConsumer<double[], double[]> limiter = near.limiter(inputs);
        int firstCurved = 1 + inputs.varying().length;
        return point -> {
            double[] terms = polynomials.at(point);
            fade(terms, firstCurved, terms.length, trustedNorm);
            series.combineRows(terms, sums);
            double[] values = Doubles.of(lower.length, i -> Numbers.clamp(sums[i], lower[i], upper[i]));
            limiter.accept(point, values);
            return values;
        };
    }
}
