package org.shockuq.statistics;

import java.util.Arrays;
import java.util.Optional;
import org.shockuq.math.Doubles;

/** The distribution of one quantity, as weighted values in rising order; {@code total} is the sum of the weights. */
public record Marginal(double[] values, double[] weights, double total) {

    /** The distribution of one or more samples. */
    public static Marginal of(double[] samples) {
        return ofSorted(Arrays.stream(samples).sorted().toArray(), 1);
    }

    static Marginal ofSorted(double[] sorted, double weight) {
        double[] weights = new double[sorted.length];
        Arrays.fill(weights, weight);
        return new Marginal(sorted, weights, weight * sorted.length);
    }

    Marginal plus(Marginal other) {
        int size = values.length + other.values.length;
        Marginal both = new Marginal(new double[size], new double[size], total + other.total);
        int mine = 0;
        for (int k = 0; k < size; k++) {
            int theirs = k - mine;
            boolean takeMine =
                    theirs == other.values.length || (mine < values.length && values[mine] <= other.values[theirs]);
            both.values[k] = takeMine ? values[mine] : other.values[theirs];
            both.weights[k] = takeMine ? weights[mine] : other.weights[theirs];
            mine += takeMine ? 1 : 0;
        }
        return both;
    }

    /** Linear between the values' middle ranks; for unweighted samples this is rule 7 of Hyndman and Fan (1996). */
    public double quantile(double probability) {
        double target = probability * (total - 1) + 0.5;
        double rank = weights[0] / 2;
        for (int k = 0; k + 1 < values.length; k++) {
            double gap = (weights[k] + weights[k + 1]) / 2;
            if (rank + gap > target) {
                return values[k] + (values[k + 1] - values[k]) * Math.max(0, target - rank) / gap;
            }
            rank += gap;
        }
        return values[values.length - 1];
    }

    /**
     * Equal bins from the least value to the greatest.
     *
     * @param edges one more than the bins; all equal if the quantity is certain
     * @param probabilities each bin's share of the samples
     */
    public record Histogram(double[] edges, double[] probabilities) {
        /** Each bin's probability over its width; NaN where it has no width. */
        public double[] densities() {
            double[] widths = Doubles.of(probabilities.length, bin -> edges[bin + 1] - edges[bin]);
            return Doubles.of(widths.length, bin -> widths[bin] > 0 ? probabilities[bin] / widths[bin] : Double.NaN);
        }
    }

    /** About 2 n^⅓ bins (Rice's rule), or a single one if the values differ by round-off alone. */
    public Histogram histogram() {
        double lowest = values[0];
        double range = values[values.length - 1] - lowest;
        boolean certain = range <= Math.max(1e-100, 1e-13 * Math.abs(lowest));
        int bins = certain ? 1 : (int) Math.min(64, Math.ceil(2 * Math.cbrt(total)));
        double[] probabilities = new double[bins];
        for (int k = 0; k < values.length; k++) {
            probabilities[certain ? 0 : Math.min(bins - 1, (int) ((values[k] - lowest) / range * bins))] += weights[k];
        }
        Arrays.setAll(probabilities, bin -> probabilities[bin] / total);
        return new Histogram(
                Doubles.of(bins + 1, edge -> certain ? lowest : lowest + range * edge / bins), probabilities);
    }

    /** The distribution of the values other than one; empty if there are none. */
    public Optional<Marginal> without(double value) {
        int[] kept = Doubles.where(values.length, k -> values[k] != value);
        double[] keptWeights = Doubles.of(kept.length, k -> weights[kept[k]]);
        Marginal rest = new Marginal(
                Doubles.of(kept.length, k -> values[kept[k]]),
                keptWeights,
                Arrays.stream(keptWeights).sum());
        return kept.length == 0 ? Optional.empty() : Optional.of(rest);
    }
}
