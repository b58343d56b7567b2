package org.shockuq.fit;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.random.InputSpace;

/**
 * Chaos series that are held near their data, so that they stay sound in the inputs' tails.
 *
 * @param trustedNorm as in {@link Response#fade}
 * @param lower each value is held between this and {@code upper}
 */
public record ChaosSeries(Response series, double trustedNorm, double[] lower, double[] upper, NearNodes near) {

    /**
     * Fits one row of values per node, with the number of terms that cross-validation prefers.
     *
     * @param beyond how far a value may leave the nodes' range, as a multiple of that range. An end that several nodes share is a
     *     floor or a ceiling, such as a depth of 0, and is never passed.
     */
    public static ChaosSeries fit(InputSpace inputs, Nodes nodes, double[][] rows, double beyond) {
        Matrix data = Matrix.ofRows(rows);
        Response series = new Regression(inputs, nodes).series(data);
        double[][] ends = new double[2][data.columns()];
        for (int column = 0; column < data.columns(); column++) {
            double[] sorted = Arrays.stream(data.column(column)).sorted().toArray();
            int last = sorted.length - 1;
            double range = sorted[last] - sorted[0];
            ends[0][column] = sorted[0] - (sorted[Math.min(2, last)] - sorted[0] > 1e-9 * range ? beyond * range : 0);
            ends[1][column] =
                    sorted[last] + (sorted[last] - sorted[Math.max(0, last - 2)] > 1e-9 * range ? beyond * range : 0);
        }
        double trustedNorm = Response.trustedNorm(inputs, series.basis().size());
        return new ChaosSeries(series, trustedNorm, ends[0], ends[1], NearNodes.of(inputs, nodes, rows));
    }

    /** The values at a point, for one thread. */
    public UnaryOperator<double[]> evaluator(InputSpace inputs) {
        ChaosBasis.Evaluator polynomials = new ChaosBasis.Evaluator(series.basis(), inputs);
        double[] sums = new double[Simd.padded(lower.length)];
        BiConsumer<double[], double[]> limiter = near.limiter(inputs);
        int firstCurved = 1 + inputs.varying().length;
        return point -> {
            double[] terms = polynomials.at(point);
            Response.fade(terms, firstCurved, terms.length, trustedNorm);
            series.coefficients().combineRows(terms, sums);
            double[] values = Doubles.of(lower.length, i -> Numbers.clamp(sums[i], lower[i], upper[i]));
            limiter.accept(point, values);
            return values;
        };
    }
}
