package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.model.ReportedQuantities;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.Moments;

/**
 * The quantities of some full solves, to which a surrogate's are fitted directly. A greatest value or a first time cannot be read off the
 * states at the output times, and is often much smoother in the inputs than they are.
 *
 * @param rows one per point, in the layout of {@link Quantities}
 */
public record QuantityValues(Problem problem, double[][] points, double[][] rows) {
    /** Those within whole solutions. */
    public static QuantityValues in(Problem problem, double[][] points, double[][] solutions) {
        return new QuantityValues(
                problem, points, columns(solutions, problem.shape().size(), problem.solutionSize()));
    }

    private static double[][] columns(double[][] rows, int from, int to) {
        return Arrays.stream(rows).map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
    }

    double[][] columns(int from, int count) {
        return columns(rows, from, from + count);
    }

    /** As a run reports them. */
    private double[][] reported() {
        ReportedQuantities reporter = new ReportedQuantities(problem);
        double[][] reported = columns(0, rows[0].length);
        IntStream.range(0, rows.length).forEach(row -> reporter.report(reported[row], 0, points[row]));
        return reported;
    }

    /** For each level, with a row for each point: 1 where it is dry, and 0 where it is wet. These are fitted after all the values. */
    Stream<double[][]> dryness() {
        return problem.quantities().slots().stream()
                .filter(slot -> slot.quantity().isLevel())
                .map(slot -> Arrays.stream(reported())
                        .map(row -> Doubles.of(slot.count(), entry -> 1 - row[slot.existence() + entry]))
                        .toArray(double[][]::new));
    }

    /** The same ensemble, in which a speed, a depth or a square stays at 0 or more. */
    static Ensemble keepingSigns(Problem problem, Ensemble fitted) {
        Set<String> depth = problem.equation().dryDepth().isPresent()
                ? Set.of(problem.equation().variables().get(0))
                : Set.of();
        int[] neverNegative = problem.quantities().slots().stream()
                .filter(slot -> !slot.quantity().isSection()
                        && slot.quantity().formula().isNeverNegative(depth))
                .flatMapToInt(slot -> IntStream.range(slot.start(), slot.start() + slot.count()))
                .map(entry -> problem.shape().size() + entry)
                .toArray();
        return (inputs, solutions) -> {
            fitted.evaluate(inputs, solutions);
            for (int sample = 0; sample < inputs.length; sample++) {
                for (int entry : neverNegative) {
                    solutions[sample][entry] = Math.max(0, solutions[sample][entry]);
                }
            }
        };
    }

    /**
     * Each quantity's root-mean-square error in a surrogate that was not fitted to these, over its standard deviation among them. A
     * first time that does not come counts as the end of the run.
     */
    public Map<String, Double> errorsOf(Surrogate surrogate) {
        if (problem.quantities().size() == 0) {
            return Map.of();
        }
        double[][] truth = reported();
        double[][] fitted = in(problem, points, surrogate.quantities(problem).solve(problem, points))
                .reported();
        double[] mean = Moments.of(truth).mean();
        Map<String, Double> errors = new LinkedHashMap<>();
        for (Quantities.Slot slot : problem.quantities().slots()) {
            double missed = 0;
            double spread = Double.MIN_NORMAL;
            for (int sample = 0; sample < truth.length; sample++) {
                for (int at = slot.start(); at < slot.start() + slot.count(); at++) {
                    missed += Math.pow(fitted[sample][at] - truth[sample][at], 2);
                    // A quantity that is certain is judged against its size, well above round-off.
                    spread += Math.pow(truth[sample][at] - mean[at], 2) + Math.pow(1e-9 * mean[at], 2) + 1e-24;
                }
            }
            errors.put(slot.quantity().name(), Math.sqrt(missed / spread));
        }
        return errors;
    }
}
