package org.shockuq.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shockuq.random.Sampler;

/** Error bars for stratified samples, which are dealt in turn to {@link Sampler#REPLICATES} independent designs. */
public final class Replicates {
    private Replicates() {}

    /** Each design's sum over a run of samples that begins with the first design. */
    public static double[][] sums(double[][] samples) {
        double[][] sums = new double[Sampler.REPLICATES][samples[0].length];
        for (int sample = 0; sample < samples.length; sample++) {
            double[] values = samples[sample];
            double[] totals = sums[sample % Sampler.REPLICATES];
            for (int i = 0; i < totals.length; i++) {
                totals[i] += values[i];
            }
        }
        return sums;
    }

    /** The standard error of each mean, from the designs' sums over {@code count} samples in all. */
    public static double[] meanErrors(double[][] sums, long count) {
        double[][] means = new double[sums.length][];
        for (int design = 0; design < sums.length; design++) {
            long members = (count + sums.length - 1 - design) / sums.length;
            means[design] =
                    Arrays.stream(sums[design]).map(sum -> sum / members).toArray();
        }
        Moments spread = Moments.of(means);
        return IntStream.range(0, sums[0].length)
                .mapToDouble(i -> Math.sqrt(spread.variance(i) / sums.length))
                .toArray();
    }
}
