package org.shockuq.method.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.statistics.Moments;

/**
 * The parts of each reported value's variance that each input explains, by picking and freezing (Saltelli et al.,
 * 2010). With independent points A and B, and C equal to A but for one input from B, the first-order part is E[u(B)
 * (u(C) − u(A))] and the total is ½ E[(u(C) − u(A))²]. An index is such a part over {@code variance}.
 *
 * @param inputs each coordinate, or each named input where there are many coordinates
 * @param firstOrder by input, then value: Var E[u | input]
 * @param total by input, then value: E Var[u | all other inputs]
 */
public record SobolIndices(List<String> inputs, double[] variance, double[][] firstOrder, double[][] total) {
    private static final int TASKS = 8;
    private static final int PER_TASK = 256;
    /** A plane has fewer points, and a task holds only some of them at a time. */
    private static final int PER_TASK_IN_PLANE = 64;

    private static final int AT_ONCE_IN_PLANE = 16;

    /** Beyond this many coordinates, a field counts as one input. */
    private static final int MOST_SEPARATE = 12;

    private record Request(@Nullable Surrogate surrogate, QuantityFit quantities, List<String> variables, long seed) {}

    /** Estimates the indices from a surrogate, or from full solves if there is none. */
    public static SobolIndices of(
            Workers workers, @Nullable Surrogate surrogate, QuantityFit quantities, List<String> variables, long seed) {
        return mean(workers.map(new Request(surrogate, quantities, variables, seed), TASKS, SobolIndices::estimate));
    }

    /** The same for a cheap function of the inputs, on this thread. */
    public static SobolIndices of(InputSpace inputs, UnaryOperator<double[]> function, long seed) {
        return mean(IntStream.range(0, TASKS)
                .mapToObj(task -> estimate(
                        inputs,
                        points -> Arrays.stream(points).map(function).toArray(double[][]::new),
                        seed,
                        task * PER_TASK,
                        PER_TASK))
                .toList());
    }

    private static SobolIndices mean(List<SobolIndices> parts) {
        double[] variance = mean(parts, part -> new double[][] {part.variance})[0];
        return new SobolIndices(
                parts.get(0).inputs, variance, mean(parts, SobolIndices::firstOrder), mean(parts, SobolIndices::total));
    }

    /** The inputs that get an index, with their coordinates. Correlated ones share one, since only independent parts add up. */
    public static Map<String, List<Integer>> groups(InputSpace space) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        int[] varying = space.varying();
        for (int axis : varying) {
            String column = space.columns().get(axis);
            String name = varying.length > MOST_SEPARATE ? column.replaceFirst("\\..*", "") : column;
            groups.computeIfAbsent(
                            space.correlated().stream()
                                    .filter(set -> set.contains(column))
                                    .findFirst()
                                    .map(set -> String.join("+", set))
                                    .orElse(name),
                            unused -> new ArrayList<>())
                    .add(axis);
        }
        return groups;
    }

    private static double[][] mean(List<SobolIndices> parts, Function<SobolIndices, double[][]> rows) {
        int columns = parts.get(0).variance.length;
        Matrix sum = new Matrix(rows.apply(parts.get(0)).length, columns);
        parts.forEach(part -> sum.add(1.0 / parts.size(), Matrix.ofRows(rows.apply(part), columns)));
        return sum.toRows();
    }

    private static SobolIndices estimate(Problem problem, Request request, int task) {
        Ensemble ensemble = request.surrogate == null
                ? new FullSolver(problem)
                : request.quantities.after(request.surrogate.ensemble(problem), problem);
        ReportedVariables outputs = new ReportedVariables(problem, request.variables);
        UnaryOperator<double[][]> solve = points -> outputs.of(new Solutions(problem, points)
                        .solvedBy(ensemble, problem, "sensitivity", task * (long) PER_TASK))
                .values();
        if (!problem.domain().isPlane()) {
            return estimate(problem.inputs(), solve, request.seed, task * PER_TASK, PER_TASK);
        }
        return mean(IntStream.range(0, PER_TASK_IN_PLANE / AT_ONCE_IN_PLANE)
                .map(part -> task * PER_TASK_IN_PLANE + part * AT_ONCE_IN_PLANE)
                .mapToObj(first -> estimate(problem.inputs(), solve, request.seed, first, AT_ONCE_IN_PLANE))
                .toList());
    }

    private static SobolIndices estimate(
            InputSpace space, UnaryOperator<double[][]> solve, long seed, int first, int count) {
        double[][][] covers = Sampler.evenCovers(space, 2, first, count, Seeds.derive(seed, Seeds.Use.SENSITIVITY));
        double[][] base = solve.apply(covers[0]);
        double[][] other = solve.apply(covers[1]);
        Moments moments = Moments.of(base).plus(Moments.of(other));
        Map<String, List<Integer>> groups = groups(space);
        double[] variance =
                Doubles.of(base[0].length, column -> moments.variance(column) * (1 - 1.0 / moments.count()));
        double[][] firstOrder = new double[groups.size()][variance.length];
        double[][] total = new double[groups.size()][variance.length];
        int input = 0;
        for (List<Integer> axes : groups.values()) {
            double[][] points = Arrays.stream(covers[0]).map(double[]::clone).toArray(double[][]::new);
            for (int sample = 0; sample < count; sample++) {
                for (int axis : axes) {
                    points[sample][axis] = covers[1][sample][axis];
                }
            }
            double[][] mixed = solve.apply(points);
            for (int sample = 0; sample < count; sample++) {
                for (int i = 0; i < variance.length; i++) {
                    double change = mixed[sample][i] - base[sample][i];
                    firstOrder[input][i] += (other[sample][i] - moments.mean()[i]) * change / count;
                    total[input][i] += change * change / (2 * count);
                }
            }
            input++;
        }
        return new SobolIndices(List.copyOf(groups.keySet()), variance, firstOrder, total);
    }
}
