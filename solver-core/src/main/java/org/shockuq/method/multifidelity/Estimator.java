package org.shockuq.method.multifidelity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Range;
import org.shockuq.statistics.Spread;
import org.shockuq.statistics.WithErrors;
import org.shockuq.surrogate.plane.FieldFit;

/** Makes statistics and their error bars from the two terms' designs, whose means of each feature are in the two spreads. */
record Estimator(Problem problem, Control control, Spread corrections, Spread draws, Range range, Allocation spent) {
    /** The square of Student's quantile for so many designs, over the normal one's. */
    static double widening(Spread designs) {
        double ratio = Numbers.student95(designs.count()) / Numbers.NORMAL_95;
        return ratio * ratio;
    }

    Multifidelity.Corrected result() {
        double[] centre = control.centre();
        int size = centre.length;
        double[] sums = Doubles.of(
                control.features(), i -> draws.mean()[i] + corrections.mean()[i]);
        double ofSolves = widening(corrections) / corrections.count();
        double ofDraws = widening(draws) / draws.count();
        double[] missed = pooled();
        double[] errors = Doubles.of(sums.length, i -> Math.sqrt(ofSolves * missed[i] + ofDraws * draws.variance(i)));
        double[] mean = range.holding(Doubles.of(size, i -> centre[i] + sums[i]));
        double[] variance = Doubles.of(size, i -> {
            // The square of an estimated mean is too large by that estimate's variance.
            double uncorrected = sums[size + i]
                    - sums[i] * sums[i]
                    + corrections.variance(i) / corrections.count()
                    + draws.variance(i) / draws.count();
            return Moments.isRoundOff(Math.max(0, uncorrected), mean[i]) ? 0 : uncorrected;
        });
        List<WithErrors> chances = new ArrayList<>();
        int at = 2 * size;
        for (Event event : control.events()) {
            int first = at;
            double[] shares = Doubles.of(event.count(), k -> Numbers.clamp(sums[first + k], 0, 1));
            chances.add(new WithErrors(shares, Doubles.of(shares.length, k -> {
                int value = event.from() + k;
                double unseen = unseen(shares[k], event.level() - mean[value], variance[value]);
                return Math.sqrt(errors[first + k] * errors[first + k] + unseen);
            })));
            at += event.count();
        }
        return new Multifidelity.Corrected(
                new WithErrors(mean, Arrays.copyOf(errors, size)),
                new WithErrors(variance, Arrays.copyOfRange(errors, size, 2 * size)),
                chances,
                spent.solves(),
                spent.draws());
    }

    /**
     * The solves may all have missed the few inputs at which the surrogate is on the wrong side of a level. So the squared error of
     * one such solve is added, or less if the event is rarer than that both by its share and for a normal law.
     */
    private double unseen(double share, double gap, double variance) {
        double normalTail = variance > 0 ? StrictMath.exp(-gap * gap / (2 * variance)) / 2 : 0;
        return Math.min(Math.max(share * (1 - share), normalTail), 1.0 / spent.solves()) / spent.solves();
    }

    /**
     * Each feature's variance over the correction's designs. A surrogate misses a front at few inputs in any one cell, and a cell
     * where the solves saw none of them would get too short a bar. So half of a field's variance is the mean around the cell.
     */
    private double[] pooled() {
        double[] variances = Doubles.of(corrections.mean().length, corrections::variance);
        int size = control.centre().length;
        for (int start : new int[] {0, size}) {
            double[] fields = Arrays.copyOfRange(
                    variances, start, start + size - problem.quantities().size());
            FieldFit.rasterOf(problem).blur(fields);
            for (int i = 0; i < fields.length; i++) {
                variances[start + i] = (variances[start + i] + fields[i]) / 2;
            }
        }
        return variances;
    }
}
