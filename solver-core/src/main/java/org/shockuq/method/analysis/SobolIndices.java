package org.shockuq.method.analysis;

import static org.shockuq.method.sampling.ChunkSums.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.method.analysis.PickFreeze.Subtree;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;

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

    /** Beyond this many coordinates, a field counts as one input. */
    private static final int MOST_SEPARATE = 12;

    private record Sampled(Model model, List<String> variables, long seed, int tasks) {}

    /** Solves at some points, of which the first has a number. */
    private interface Solver {
        double[][] solve(double[][] points, int first);
    }

    /** Those of a model's reported values. */
    public static SobolIndices of(Model model, Problem problem, Workers workers, List<String> variables, long seed) {
        int tasks = Math.min(
                problem.budgets().sensitivityPoints() / problem.budgets().sensitivityLeaf(),
                Integer.highestOneBit(2 * workers.width() - 1));
        int values = problem.shape().withVariables(variables.size()).size()
                + problem.quantities().size();
        return of(
                problem.inputs(),
                workers.fold(
                        new Sampled(model, variables, seed, tasks),
                        tasks,
                        (values + WIDTH - 1) / WIDTH,
                        SobolIndices::task,
                        PickFreeze::then));
    }

    /** The most arrays of a solution's size that a task holds: a leaf's solves, and sums for each level of the tree. */
    public static int arraysHeld(Problem problem) {
        int levels = 1
                + Integer.numberOfTrailingZeros(problem.budgets().sensitivityPoints()
                        / problem.budgets().sensitivityLeaf());
        return 4 * problem.budgets().sensitivityLeaf()
                + levels * (2 + 3 * groups(problem.inputs()).size());
    }

    private static SobolIndices of(InputSpace space, List<PickFreeze> chunks) {
        List<Subtree> sums =
                chunks.stream().map(chunk -> chunk.subtrees().get(0)).toList();
        int values =
                sums.stream().mapToInt(chunk -> chunk.spread().mean().length).sum();
        double points = sums.get(0).spread().count() / 2.0;
        List<String> inputs = List.copyOf(groups(space).keySet());
        double[][] firstOrder = new double[inputs.size()][];
        double[][] total = new double[inputs.size()][];
        Arrays.setAll(
                firstOrder, input -> Doubles.of(values, i -> sums.get(i / WIDTH).product()[input][i % WIDTH] / points));
        Arrays.setAll(
                total, input -> Doubles.of(values, i -> sums.get(i / WIDTH).square()[input][i % WIDTH] / (2 * points)));
        double[] variance =
                Doubles.of(values, i -> sums.get(i / WIDTH).spread().variance(i % WIDTH) * (1 - 0.5 / points));
        return new SobolIndices(inputs, variance, firstOrder, total);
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

    private static List<PickFreeze> task(Problem problem, Sampled request, int task) {
        Ensemble ensemble = request.model.ensemble(problem);
        ReportedVariables outputs = new ReportedVariables(problem, request.variables);
        Solver solver = (points, first) -> outputs.of(Solutions.of(ensemble, problem, points, "sensitivity", first))
                .values();
        int count = problem.budgets().sensitivityPoints() / request.tasks;
        return sums(
                problem.inputs(),
                solver,
                request.seed,
                task * count,
                count,
                problem.budgets().sensitivityLeaf());
    }

    /** Chunk by chunk, for the points [first, first + count). */
    private static List<PickFreeze> sums(InputSpace space, Solver solver, long seed, int first, int count, int leaf) {
        double[][][] covers = Sampler.evenCovers(space, 2, first, count, Seeds.derive(seed, Seeds.Use.SENSITIVITY));
        List<List<Integer>> groups = List.copyOf(groups(space).values());
        SortedMap<Integer, PickFreeze> chunks = new TreeMap<>();
        for (int at = 0; at < count; at += leaf) {
            List<Subtree> sums = leafSums(
                    Arrays.copyOfRange(covers[0], at, at + leaf),
                    Arrays.copyOfRange(covers[1], at, at + leaf),
                    groups,
                    solver,
                    first + at);
            for (int chunk = 0; chunk < sums.size(); chunk++) {
                chunks.merge(chunk, new PickFreeze(List.of(sums.get(chunk))), PickFreeze::then);
            }
        }
        return List.copyOf(chunks.values());
    }

    private static List<Subtree> leafSums(
            double[][] frozen, double[][] picked, List<List<Integer>> groups, Solver solver, int first) {
        double[][] base = solver.solve(frozen, first);
        double[][] other = solver.solve(picked, first);
        int values = base[0].length;
        List<Subtree> chunks = IntStream.iterate(0, from -> from < values, from -> from + WIDTH)
                .mapToObj(from -> Subtree.of(base, other, from, Math.min(values, from + WIDTH), groups.size()))
                .toList();
        for (int input = 0; input < groups.size(); input++) {
            double[][] points = Arrays.stream(frozen).map(double[]::clone).toArray(double[][]::new);
            for (int point = 0; point < points.length; point++) {
                for (int axis : groups.get(input)) {
                    points[point][axis] = picked[point][axis];
                }
            }
            double[][] mixed = solver.solve(points, first);
            for (int chunk = 0; chunk < chunks.size(); chunk++) {
                chunks.get(chunk).add(input, base, other, mixed, chunk * WIDTH);
            }
        }
        return chunks;
    }
}
