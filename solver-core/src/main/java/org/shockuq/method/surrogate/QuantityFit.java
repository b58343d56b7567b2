package org.shockuq.method.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.method.field.FieldFit;
import org.shockuq.method.field.FieldFitter;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedQuantities;
import org.shockuq.problem.Solutions;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.Nodes;
import org.shockuq.statistics.Moments;

/**
 * A surrogate's quantities, fitted directly to full solves. A greatest value or a first time cannot be read off the states
 * at the output times, and is often much smoother in the inputs than they are.
 *
 * @param parts they give the values of {@link Quantities} in turn; a first time has one for each of its layers, and the dryness of each level comes last
 * @param fields what a plane has in their place; there a map may have one for each of its times
 */
public record QuantityFit(List<ChaosSeries> parts, List<FieldFit> fields) {
    /** For a problem that has no quantities. */
    public static final QuantityFit NONE = new QuantityFit(List.of(), List.of());

    /** A skewed quantity goes well beyond the nodes' range, but not this many times as far. */
    private static final double BEYOND = 4;

    /** The quantities' part of each solution. */
    public static double[][] valuesIn(Problem problem, Solutions solves) {
        return columns(solves.values(), problem.shape().size(), problem.solutionSize());
    }

    private static double[][] columns(double[][] rows, int from, int to) {
        return Arrays.stream(rows).map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
    }

    /** From the {@link #valuesIn} the solves at some nodes. */
    public static QuantityFit of(Problem problem, Nodes nodes, double[][] values) {
        List<ChaosSeries> parts = new ArrayList<>();
        for (Quantities.Slot slot : problem.quantities().slots()) {
            for (int from = slot.start(); from < slot.end(); from += slot.count()) {
                parts.add(ChaosSeries.fit(problem.inputs(), nodes, columns(values, from, from + slot.count()), BEYOND));
            }
        }
        dryness(problem, nodes, values)
                .forEach(rows -> parts.add(ChaosSeries.fit(problem.inputs(), nodes, rows, BEYOND)));
        return new QuantityFit(parts, List.of());
    }

    /** For each level, with a row for each node: 1 where it is dry, and 0 where it is wet. */
    private static Stream<double[][]> dryness(Problem problem, Nodes nodes, double[][] values) {
        ReportedQuantities reported = new ReportedQuantities(problem);
        return problem.quantities().slots().stream()
                .filter(slot -> slot.quantity().isLevel())
                .map(slot -> IntStream.range(0, values.length)
                        .mapToObj(node -> {
                            double[] row = values[node].clone();
                            reported.report(row, 0, nodes.points()[node]);
                            return Doubles.of(slot.count(), entry -> 1 - row[slot.existence() + entry]);
                        })
                        .toArray(double[][]::new));
    }

    /** The same in a plane. A map is aligned where the check's solves show that it helps, unless it is a long series. */
    public static QuantityFit inPlane(FieldFitter fitter, double[][] values, Solutions check) {
        Problem problem = fitter.problem();
        double[][] checked = valuesIn(problem, check);
        List<FieldFit> fields = new ArrayList<>();
        for (Quantities.Slot slot : problem.quantities().slots()) {
            boolean single = slot.quantity().isMap() && slot.times().length <= problem.times().length;
            int step = single ? slot.width() : slot.count();
            for (int from = slot.start(); from < slot.end(); from += step) {
                double[][] rows = columns(values, from, from + step);
                fields.add(
                        single
                                ? fitter.ofMap(
                                        rows,
                                        new FieldFitter.Check(check.points(), columns(checked, from, from + step)))
                                : fitter.ofValues(rows));
            }
        }
        dryness(problem, fitter.regression().nodes(), values)
                .map(fitter::ofValues)
                .forEach(fields::add);
        return new QuantityFit(List.of(), fields);
    }

    /** An ensemble that writes the quantities after the states of another. A speed, a depth or a square stays at 0 or more. */
    public Ensemble after(Ensemble states, Problem problem) {
        List<UnaryOperator<double[]>> evaluators =
                parts.stream().map(part -> part.evaluator(problem.inputs())).toList();
        Ensemble inPlane = fields.isEmpty()
                ? (inputs, solutions) -> {}
                : FieldFit.ensemble(problem, fields, problem.shape().size());
        Set<String> depth = problem.equation() instanceof Water ? Set.of("h") : Set.of();
        List<Quantities.Slot> neverNegative = problem.quantities().slots().stream()
                .filter(slot -> !slot.quantity().isSection()
                        && slot.quantity().formula().isNeverNegative(depth))
                .toList();
        return (inputs, solutions) -> {
            states.evaluate(inputs, solutions);
            inPlane.evaluate(inputs, solutions);
            for (int sample = 0; sample < inputs.length; sample++) {
                int at = problem.shape().size();
                for (UnaryOperator<double[]> evaluator : evaluators) {
                    double[] values = evaluator.apply(inputs[sample]);
                    System.arraycopy(values, 0, solutions[sample], at, values.length);
                    at += values.length;
                }
                for (Quantities.Slot slot : neverNegative) {
                    int first = problem.shape().size() + slot.start();
                    for (int entry = first; entry < first + slot.count(); entry++) {
                        solutions[sample][entry] = Math.max(0, solutions[sample][entry]);
                    }
                }
            }
        };
    }

    /**
     * Each quantity's root-mean-square error against solves that were not fitted, over its standard deviation among them. A
     * first time that does not come counts as the end of the run.
     */
    public Map<String, Double> errors(Problem problem, Solutions solves) {
        double[][] truth = valuesIn(problem, solves);
        double[][] fitted = columns(
                after((inputs, solutions) -> {}, problem).solve(problem, solves.points()),
                problem.shape().size(),
                problem.solutionSize());
        ReportedQuantities reported = new ReportedQuantities(problem);
        for (int sample = 0; sample < truth.length; sample++) {
            reported.report(truth[sample], 0, solves.points()[sample]);
            reported.report(fitted[sample], 0, solves.points()[sample]);
        }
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
