package org.shockuq.verify;

import java.util.Arrays;
import java.util.List;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Moments;

/**
 * One number for how far realisations lie from the truth, by which surrogates are tuned and compared. Each variable's error
 * counts in units of the grid's own, so full solves score about 1. Oscillation and a poor region raise it.
 *
 * @param error the mean over the variables of those errors
 * @param worst the largest of them
 * @param variance the largest error in a variable's variance, in units of the grid's and a twentieth of that variance
 * @param variation as {@link Comparison#variation}
 * @param local the share of the {@link Comparison#worstRegion}
 */
public record Score(double error, double worst, double variance, double variation, double local) {
    /** A region is as good as in full solves if its error is within these shares of its spread and of the grid's error. */
    private static final double OF_SPREAD = 0.05;

    private static final double OF_GRID = 0.7;

    /** An error of this share of the uncertainty itself does not matter, however small the grid's is. */
    private static final double NEGLIGIBLE = 1e-3;

    /** A variable that the grid gets right is allowed this share of the relative error of the worst. */
    private static final double LEAST_UNIT = 0.01;

    /** One per cent of excess variation raises the value by this many per cent. */
    private static final double OSCILLATION = 20;

    public static Score of(Comparison comparison) {
        List<Comparison.Distances> sums = comparison.sums().stream()
                .filter(distances -> distances.size() > 0)
                .toList();
        double[] units = Doubles.of(
                sums.size(),
                k -> Math.max(sums.get(k).grid(), NEGLIGIBLE * sums.get(k).spread())
                        / sums.get(k).size());
        double least = LEAST_UNIT * Arrays.stream(units).max().orElse(0) + 1e-12;
        double[] errors =
                Doubles.of(units.length, k -> sums.get(k).total() / sums.get(k).size() / Math.max(units[k], least));
        return new Score(
                Arrays.stream(errors).average().orElse(0),
                Arrays.stream(errors).max().orElse(0),
                varianceError(comparison),
                comparison.variation(),
                comparison.worstRegion(OF_SPREAD, OF_GRID).share());
    }

    private static double varianceError(Comparison comparison) {
        Shape shape = comparison.truth().shape();
        Moments drawn = Moments.of(comparison.drawn().values());
        Moments solves = Moments.of(comparison.solves().values());
        Moments truth = Moments.of(comparison.truth().values());
        double[][] sums = new double[shape.variables()][2];
        for (int i = 0; i < shape.size(); i++) {
            sums[shape.variableOf(i)][0] += Math.abs(drawn.variance(i) - truth.variance(i));
            sums[shape.variableOf(i)][1] += Math.abs(solves.variance(i) - truth.variance(i))
                    + truth.variance(i) / 20
                    + Math.pow(1e-6 * truth.mean()[i], 2);
        }
        return Arrays.stream(sums)
                .filter(pair -> pair[1] > 0)
                .mapToDouble(pair -> pair[0] / pair[1])
                .max()
                .orElse(0);
    }

    /** Whether it is as near the truth as full solves are, within the noise of so few. */
    public boolean matchesFullSolves() {
        return worst <= 1.07 && variance <= 1 && variation <= 1.02 && local <= 1;
    }

    /** Lower is better. It is never 0, so that the penalties can tell results apart. */
    public double value() {
        double value = (error + 1e-3)
                * Math.max(1, variance)
                * (1 + OSCILLATION * Math.max(0, variation - 1))
                * Math.max(1, Math.sqrt(2 * local));
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }
}
