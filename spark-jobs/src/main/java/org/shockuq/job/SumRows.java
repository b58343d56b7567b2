package org.shockuq.job;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Replicates;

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

        double[][] sums = new double[EXCEEDANCES + thresholds.length + replicates][0];
        if (block.size() > 1) {
            sums[STEPS] = Discrepancy.steps(shaped(values));
            sums[MAGNITUDES] = method.isSurrogate() ? sums[MAGNITUDES] : Discrepancy.magnitudes(shaped(values));
        }
        for (Method reference : runCase.referencesOf(method)) {
            sums[differences(reference)] =
                    Discrepancy.differences(shaped(values), shaped(Objects.requireNonNull(block.get(reference))));
        }
        Arrays.setAll(
                sums,
                row -> row >= EXCEEDANCES && row < EXCEEDANCES + thresholds.length
                        ? countAbove(values, thresholds[row - EXCEEDANCES])
                        : sums[row]);
        if (replicates > 0) {
            System.arraycopy(Replicates.sums(values), 0, sums, EXCEEDANCES + thresholds.length, replicates);
        }
        return sums;
    }

    private Solutions shaped(double[][] values) {
        return new Solutions(runCase.shape(), new double[values.length][0], values);
    }

    private static double[] countAbove(double[][] values, double threshold) {
        double[] counts = new double[values[0].length];
        for (double[] row : values) {
            for (int i = 0; i < counts.length; i++) {
                counts[i] += row[i] > threshold ? 1 : 0;
            }
        }
        return counts;
    }

    private static int differences(Method reference) {
        return DIFFERENCES + (reference == Method.MC ? 0 : 1);
    }

    Discrepancy discrepancy(Tallies own, Method reference, Tallies theirs) {
        return new Discrepancy(
                runCase.shape(),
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
        double[] errors = Replicates.meanErrors(
                IntStream.range(0, replicates)
                        .mapToObj(replicate -> tallies.sum(EXCEEDANCES + thresholds.length + replicate))
                        .toArray(double[][]::new),
                count);
        Arrays.setAll(errors, i -> variances[i] == 0 ? 0 : errors[i]);
        return errors;
    }
}
