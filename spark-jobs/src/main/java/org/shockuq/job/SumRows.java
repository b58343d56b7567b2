package org.shockuq.job;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Moments;

/** The rows of sums that each method's {@link Tally} carries beside its moments. A row that is not needed is empty. */
final class SumRows {
    private static final int STEPS = 0;
    private static final int MAGNITUDES = 1;
    /** The differences from mc, then from exact. */
    private static final int DIFFERENCES = 2;

    private static final int EXCEEDANCES = 4;

    private final Case runCase;
    private final double[] thresholds;
    private final int replicates;

    SumRows(Case runCase) {
        this.runCase = runCase;
        this.thresholds = runCase.output().thresholds().stream()
                .mapToDouble(Case.Threshold::value)
                .sorted()
                .distinct()
                .toArray();
        this.replicates = runCase.sampling().sampler() == Sampler.Kind.RANDOM ? 0 : Sampler.REPLICATES;
    }

    /** The sums of one block of one method, given every method's values. */
    double[][] of(Method method, Map<Method, double[][]> block) {
        double[][] values = Objects.requireNonNull(block.get(method));
        int columns = values[0].length;
        double[][] sums = new double[EXCEEDANCES + thresholds.length + replicates][0];
        if (block.size() > 1) {
            sums[STEPS] = Discrepancy.steps(values, runCase.problem().grid().cells());
            sums[MAGNITUDES] = method.isSurrogate() ? sums[MAGNITUDES] : Discrepancy.magnitudes(values);
        }
        for (Method reference : runCase.referencesOf(method)) {
            sums[differences(reference)] =
                    Discrepancy.differences(values, Objects.requireNonNull(block.get(reference)));
        }
        for (int row = EXCEEDANCES; row < sums.length; row++) {
            sums[row] = new double[columns];
        }
        for (int sample = 0; sample < values.length; sample++) {
            double[] row = values[sample];
            for (int level = 0; level < thresholds.length; level++) {
                double[] counts = sums[EXCEEDANCES + level];
                for (int i = 0; i < columns; i++) {
                    counts[i] += row[i] > thresholds[level] ? 1 : 0;
                }
            }
            if (replicates > 0) {
                double[] totals = sums[EXCEEDANCES + thresholds.length + sample % replicates];
                for (int i = 0; i < columns; i++) {
                    totals[i] += row[i];
                }
            }
        }
        return sums;
    }

    private static int differences(Method reference) {
        return DIFFERENCES + (reference == Method.MC ? 0 : 1);
    }

    Discrepancy discrepancy(Tallies own, Method reference, Tallies theirs) {
        return new Discrepancy(
                runCase.problem().grid().cells(),
                own.sum(differences(reference)),
                theirs.sum(MAGNITUDES),
                own.sum(STEPS),
                theirs.sum(STEPS));
    }

    double[] exceedances(Tallies tallies, double threshold) {
        return tallies.sum(EXCEEDANCES + Arrays.binarySearch(thresholds, threshold));
    }

    /** The standard error of each mean. Stratified samples are not independent, so theirs comes from the replicates. */
    double[] meanErrors(Tallies tallies) {
        long count = tallies.count();
        double[] variances = tallies.each(Moments::variance);
        if (replicates == 0 || count < 2L * replicates) {
            return Arrays.stream(variances)
                    .map(variance -> Math.sqrt(variance / count))
                    .toArray();
        }
        double[][] means = new double[replicates][];
        for (int replicate = 0; replicate < replicates; replicate++) {
            long members = (count + replicates - 1 - replicate) / replicates;
            means[replicate] = Arrays.stream(tallies.sum(EXCEEDANCES + thresholds.length + replicate))
                    .map(sum -> sum / members)
                    .toArray();
        }
        Moments spread = Moments.of(means);
        return IntStream.range(0, variances.length)
                .mapToDouble(i -> variances[i] == 0 ? 0 : Math.sqrt(spread.variance(i) / replicates))
                .toArray();
    }
}
