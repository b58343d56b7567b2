package org.shockuq.statistics;

import java.util.function.IntFunction;
import org.shockuq.math.Doubles;
import org.shockuq.random.Sampler;

/** Error bars for stratified samples, which are dealt in turn to {@link Sampler#REPLICATES} independent designs. */
public final class Replicates {
    private Replicates() {}

    /** One design's sum over a run of samples that begins with the first design. */
    public static double[] sum(double[][] samples, int design) {
        double[] totals = new double[samples[0].length];
        for (int sample = design; sample < samples.length; sample += Sampler.REPLICATES) {
            double[] values = samples[sample];
            for (int i = 0; i < totals.length; i++) {
                totals[i] += values[i];
            }
        }
        return totals;
    }

    /** Each mean's standard error: the spread of the designs' means, over {@code count} samples in all. */
    public static double[] meanErrors(IntFunction<double[]> sumOfDesign, long count) {
        double[][] means = new double[Sampler.REPLICATES][];
        for (int design = 0; design < means.length; design++) {
            long members = (count + means.length - 1 - design) / means.length;
            means[design] = Doubles.map(sumOfDesign.apply(design), sum -> sum / members);
        }
        Moments spread = Moments.of(means);
        return Doubles.of(means[0].length, i -> Math.sqrt(spread.variance(i) / means.length));
    }
}
