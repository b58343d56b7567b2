package org.shockuq.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.shockuq.math.Cholesky;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;

/**
 * Ordinary kriging of data with one row per node. The scale of each input and the nugget are those with the least
 * leave-one-out error, which is a node's weight over its entry on the diagonal of the inverse (Dubrule, 1983). From a few dozen
 * nodes it has about half the error of a chaos series where the response has kinks.
 */
public final class KrigingFit {
    /** A fit costs the cube of its nodes, so the scales are chosen on no more than these. */
    private static final int SEARCHED_NODES = 192;

    /** The most nodes. */
    public static final int MAX_NODES = 2048;

    /** Beyond this many inputs, a search for each one's scale would only fit noise. */
    private static final int SEARCHED_INPUTS = 16;

    private static final double[] LENGTHS = {0.5, 1, 2, 4, 8, 16};
    private static final double[] NUGGETS = {1e-10, 1e-7, 1e-5, 1e-3, 0.03, 1};
    private static final double[] FACTORS = {0.6, 1 / 0.6};
    private static final int PASSES = 5;

    private record Trial(double[] scales, double nugget, double error) {
        Trial orBetter(Trial other) {
            return other.error < 0.995 * error ? other : this;
        }
    }

    /** The weights of the terms and the constant, and each node's leave-one-out error. */
    private record Weights(Matrix coefficients, double[] errors) {}

    private KrigingFit() {}

    public static ScoredFit of(InputSpace inputs, Nodes nodes, Matrix data) {
        double[][] points = nodes.points();
        int searched = Math.min(points.length, SEARCHED_NODES);
        Trial best = search(
                inputs,
                Arrays.copyOf(points, searched),
                data.slice(0, searched),
                ChaosFit.importance(data, inputs, nodes));
        RadialTerms kriging = new RadialTerms(RadialTerms.Falloff.MATERN, points, best.scales);
        Weights all = withEnoughNugget(kriging, best.nugget, data);
        int half = points.length / 2;
        RadialTerms fewer = new RadialTerms(RadialTerms.Falloff.MATERN, Arrays.copyOf(points, half), best.scales);
        ChaosBasis constant = new ChaosBasis(new int[1][inputs.dimension()]);
        Matrix ofHalf = withEnoughNugget(fewer, best.nugget, data.slice(0, half)).coefficients;
        Matrix missed = new Response(constant, fewer, ofHalf)
                .at(inputs, Arrays.copyOfRange(points, half, points.length))
                .add(-1, data.slice(half, points.length));
        // Both errors are compared on the same nodes, which takes out most of their noise.
        double gain = Doubles.sum(missed.rows(), row -> Math.sqrt(missed.dot(row, missed, row)))
                / (Doubles.sum(missed.rows(), row -> all.errors[half + row]) + Double.MIN_NORMAL);
        double error = Doubles.mean(points.length, node -> all.errors[node]);
        return new ScoredFit(new Response(constant, kriging, all.coefficients), error, gain);
    }

    /** From the best of a coarse grid, one scale after another is changed while that helps. */
    private static Trial search(InputSpace inputs, double[][] points, Matrix data, double[] importance) {
        double[] variances = Doubles.of(
                importance.length,
                axis -> new Variance().evaluate(Doubles.of(points.length, node -> points[node][axis])));
        double most = Arrays.stream(importance).max().orElse(1);
        BiFunction<double[], Double, Trial> trial = (scales, nugget) -> new Trial(
                scales,
                nugget,
                solve(new RadialTerms(RadialTerms.Falloff.MATERN, points, scales), nugget, data)
                        .map(solved -> Arrays.stream(solved.errors).sum())
                        .orElse(Double.POSITIVE_INFINITY));
        Trial best = new Trial(new double[importance.length], 1, Double.POSITIVE_INFINITY);
        for (double length : LENGTHS) {
            double[] scales = Doubles.of(
                    importance.length,
                    axis -> variances[axis] > 0 ? Math.sqrt(importance[axis] / most / variances[axis]) / length : 0);
            for (double nugget : NUGGETS) {
                best = best.orBetter(trial.apply(scales, nugget));
            }
        }
        int[] axes = inputs.varying().length <= SEARCHED_INPUTS ? inputs.varying() : new int[0];
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < PASSES && best.error < before; pass++) {
            before = best.error;
            for (double factor : FACTORS) {
                for (int axis : axes) {
                    double[] scales = best.scales.clone();
                    scales[axis] *= factor;
                    best = best.orBetter(trial.apply(scales, best.nugget));
                }
                best = best.orBetter(trial.apply(best.scales, Math.max(NUGGETS[0], best.nugget * factor * factor)));
            }
        }
        return best;
    }

    /** Round-off can leave the correlations of many nodes indefinite, which a larger nugget mends. */
    private static Weights withEnoughNugget(RadialTerms kriging, double nugget, Matrix data) {
        return solve(kriging, nugget, data).orElseGet(() -> withEnoughNugget(kriging, 100 * nugget, data));
    }

    private static Optional<Weights> solve(RadialTerms kriging, double nugget, Matrix data) {
        int count = kriging.size();
        Matrix correlations = new Matrix(count, count);
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < row; column++) {
                correlations.set(row, column, kriging.between(kriging.centres()[row], kriging.centres()[column]));
            }
            correlations.set(row, row, 1 + nugget);
        }
        return Cholesky.inverse(correlations).map(inverse -> {
            Matrix ofOnes = Matrix.ofRow(Doubles.of(count, node -> 1)).times(inverse);
            double total = Doubles.sum(count, node -> ofOnes.get(0, node));
            Matrix constant = ofOnes.times(data).scaled(1 / total);
            Matrix departures = data.copy();
            IntStream.range(0, count).forEach(node -> departures.addToRow(node, -1, constant, 0));
            Matrix weights = inverse.times(departures);
            double[] errors = Doubles.of(count, node -> {
                double diagonal = inverse.get(node, node) - ofOnes.get(0, node) * ofOnes.get(0, node) / total;
                return Math.sqrt(weights.dot(node, weights, node)) / Math.abs(diagonal);
            });
            return new Weights(constant.stackedOn(weights), errors);
        });
    }
}
