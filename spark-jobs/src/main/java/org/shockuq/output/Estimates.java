package org.shockuq.output;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Numbers;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Wilson;

/**
 * The moments of quantities, among the samples in which they exist. A first time or a level is tallied with a fixed value where it
 * has none, and that part is taken out again here.
 *
 * @param totals the mean, the variance and the mean's error of every reported value, by the names of {@link Statistics}
 * @param count the samples; 0 for a method that has none of its own
 */
public record Estimates(Case runCase, Function<String, double[]> totals, long count) {
    /** NaN stands for what too few samples cannot tell; {@code probability} is that of the quantity's existence. */
    record Estimate(double mean, double variance, double error, double probability) {}

    /** A total of a quantity's value number {@code entry}, over all the samples. */
    double total(String name, Quantities.Slot slot, int entry) {
        return totals.apply(name)[runCase.start(slot) + entry];
    }

    /** That of a quantity's value number {@code entry}. */
    Estimate of(Quantities.Slot slot, int entry) {
        int at = runCase.start(slot) + entry;
        double[] means = totals.apply("mean");
        double[] errors = totals.apply(Statistics.MEAN_ERROR);
        Estimate whole = new Estimate(means[at], totals.apply("variance")[at], errors[at], 1);
        int exists = at - slot.start() + slot.existence();
        double share = slot.mayBeAbsent() ? Numbers.clamp(means[exists], 0, 1) : 1;
        double probability = count > 0 ? Math.rint(share * count) / count : share;
        // A difference of solves, or a control variate, leaves in a level's moments much of the value that stands for
        // dry land.
        if (count == 0 && slot.quantity().isLevel() && (probability < 1 || errors[exists] > 0)) {
            return new Estimate(Double.NaN, Double.NaN, Double.NaN, probability);
        }
        if (probability == 1 || probability == 0) {
            return probability == 1 ? whole : new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);
        }
        double absent = slot.absent();
        double lead = slot.lead(whole.mean, probability);
        double squares =
                whole.variance * (count > 0 ? 1 - 1.0 / count : 1) - probability * (1 - probability) * lead * lead;
        double spread = squares > 1e-14 * Math.max(absent * absent, lead * lead) ? squares / probability : 0;
        if (count == 0) {
            return new Estimate(
                    absent - lead, spread, (whole.error + Math.abs(lead) * errors[exists]) / probability, probability);
        }
        double existing = Math.rint(share * count);
        double variance = existing > 1 ? spread * existing / (existing - 1) : Double.NaN;
        return new Estimate(absent - lead, variance, Math.sqrt(variance / existing), probability);
    }

    /** Half the 95% interval of a mean, from sampling alone. A single sample stands for itself. */
    double halfWidth(Quantities.Slot slot, int entry) {
        Estimate estimate = of(slot, entry);
        long existing = Math.round(estimate.probability * count);
        boolean designs = runCase.sampling().sampler() != Sampler.Kind.RANDOM
                && estimate.probability == 1
                && count >= 2L * Sampler.REPLICATES;
        if (count == 0 || existing < 2) {
            return count == 1 ? 0 : Numbers.NORMAL_95 * estimate.error;
        }
        // Samples of a skewed quantity that miss its tail have too small a spread as well (Johnson, 1978).
        double skewness = estimate.probability == 1 ? total("skewness", slot, entry) : 0;
        double shift = Math.abs(skewness)
                * (2 * Numbers.NORMAL_95 * Numbers.NORMAL_95 + 1)
                / (6 * Math.sqrt((double) existing));
        return estimate.error * (Numbers.student95(designs ? Sampler.REPLICATES : existing) + (shift > 0 ? shift : 0));
    }

    /** The 95% interval, from sampling alone, if a value's chance of existing were {@code share}. */
    Wilson existence(Quantities.Slot slot, int entry, double share, long solves) {
        double half = Numbers.NORMAL_95
                * totals.apply(Statistics.MEAN_ERROR)[runCase.shape().size() + slot.existence() + entry];
        return count > 0 || (solves > 0 && (share == 0 || share == 1))
                ? Wilson.of(share, (double) solves)
                : new Wilson(Math.max(0, share - half), Math.min(1, share + half));
    }

    /** The largest standard error of the means at which {@code mc.tolerance} aims. */
    public double aimedError() {
        Quantities quantities = runCase.problem().quantities();
        return quantities
                .named(runCase.sampling().quantity())
                .map(slot -> IntStream.range(0, slot.count())
                        .mapToDouble(entry -> of(slot, entry).error)
                        .filter(Double::isFinite)
                        .max()
                        // A first time that has not come twice yet needs more samples, and counts as wholly unknown.
                        .orElse(quantities.horizon()))
                .orElseGet(this::largestError);
    }

    /** The same of the reported variables. */
    double largestError() {
        double[] errors = totals.apply(Statistics.MEAN_ERROR);
        return Arrays.stream(errors, 0, runCase.shape().size()).max().orElseThrow();
    }
}
