package org.shockuq.method.multilevel;

import java.util.Arrays;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.PartialSum;

/**
 * Adds up the levels' variances, from the coarsest. The telescoping sum is unbiased, but beside a shock the coarse grids
 * have far more variance than the fine one, and their noise swamps it. There a regression estimator is used, which
 * trusts a coarser grid only as far as it explains the finer (Cochran, 1977, chapter 7) and is never negative.
 */
final class LevelVariances {
    /** The standard errors by which the sum must exceed 0. They assume a normal law, and the tails beside a shock are heavier. */
    private static final double MARGIN = 4;

    private final double[] sum;
    private final double[] squaredError;
    private final double[] regressed;

    LevelVariances(int columns) {
        this.sum = new double[columns];
        this.squaredError = new double[columns];
        this.regressed = new double[columns];
    }

    /** Takes in the next finer term. */
    void add(PartialSum term, long samples) {
        double[] fine = term.each((sums, i) -> sums.fine().variance(i));
        double[] coarse = term.each((sums, i) -> sums.coarse().variance(i));
        double[] difference = term.each((sums, i) -> sums.difference().variance(i));
        for (int i = 0; i < sum.length; i++) {
            double covariance = (fine[i] + coarse[i] - difference[i]) / 2;
            double slope = coarse[i] > 0 ? Numbers.clamp(covariance / coarse[i], -1, 1) : 0;
            sum[i] += fine[i] - coarse[i];
            // The variance of a difference of two sample variances, under a normal law.
            squaredError[i] += Math.max(
                    0, 2 * (fine[i] * fine[i] + coarse[i] * coarse[i] - 2 * covariance * covariance) / samples);
            regressed[i] = Math.max(0, fine[i] - slope * slope * coarse[i]) + slope * slope * regressed[i];
        }
    }

    /** The values whose sum is not positive beyond its noise, and has been replaced. */
    int[] replaced() {
        return Doubles.where(sum.length, i -> sum[i] <= MARGIN * Math.sqrt(squaredError[i]) && sum[i] != regressed[i]);
    }

    double[] variances() {
        double[] variances = sum.clone();
        Arrays.stream(replaced()).forEach(i -> variances[i] = regressed[i]);
        return variances;
    }
}
