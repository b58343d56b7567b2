package org.shockuq.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.model.LevelSolver;
import org.shockuq.model.Model;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.SolveFailure;

/**
 * A problem's quantities at a few inputs, from up to three grids that each have twice the cells of the last along an axis. Maps
 * lie on the problem's own cells.
 *
 * @param levels from the coarsest, with a row for each input; the values are as a solve gives them
 * @param caseLevel which of them is the problem's grid
 */
public record QuantityGrids(double[][] points, List<double[][]> levels, int caseLevel) {
    /** Three grids show the rate at which a quantity converges. */
    private static final int GRIDS = 3;

    private record KnownSolves(Model model, double[][] points, double[][] values) {}

    /**
     * Those of solves on the problem's grid and on any finer ones. Coarser grids make up the number, as far as they can be
     * solved, and {@code updates} is told of their work.
     */
    static QuantityGrids completed(
            Model model, Problem problem, double[][] points, List<double[][]> solved, LongConsumer updates) {
        List<double[][]> levels = new ArrayList<>(solved);
        int coarser = problem.quantities().size() == 0
                ? 0
                : Math.min(GRIDS - solved.size(), LevelSolver.levels(problem.domain()) - 1);
        try {
            for (int level = 1; level <= coarser; level++) {
                LevelSolver solver = new LevelSolver(model, problem, level);
                levels.add(0, partOf(problem, solver.solve(points, 0)));
                updates.accept(solver.cellUpdates());
            }
        } catch (SolveFailure | BadSetting tooCoarse) {
            // An inlet or a gauge may have no open cell there. The grids so far serve.
        }
        return new QuantityGrids(points, levels, levels.size() - solved.size());
    }

    /** Where no finer grid is affordable: from solutions that a run has anyway, and coarser grids alone. */
    public static QuantityGrids below(Model model, Workers workers, double[][] points, double[][] values) {
        return joined(workers.map(
                new KnownSolves(model, points, values),
                points.length,
                (problem, known, index) -> completed(
                        known.model,
                        problem,
                        new double[][] {known.points[index]},
                        List.<double[][]>of(new double[][] {known.values[index]}),
                        updates -> {})));
    }

    /** The quantities' part of some solutions on a problem's own grid. */
    public static double[][] partOf(Problem problem, Solutions solved) {
        return partOf(problem, solved, 1);
    }

    /** The same for a grid that is {@code factor} times as fine. */
    static double[][] partOf(Problem problem, Solutions solved, int factor) {
        int first = solved.shape().size();
        int maps = problem.quantities().slots().stream()
                .filter(slot -> slot.quantity().isMap())
                .mapToInt(slot -> slot.end() - slot.start())
                .sum();
        int numbers = first + maps * (solved.shape().cells() / problem.shape().cells());
        return Arrays.stream(solved.values())
                .map(values -> {
                    double[] coarse = Arrays.copyOf(
                            Solutions.coarsened(Arrays.copyOfRange(values, first, numbers), problem.domain(), factor),
                            problem.quantities().size());
                    System.arraycopy(values, numbers, coarse, maps, coarse.length - maps);
                    return coarse;
                })
                .toArray(double[][]::new);
    }

    /** All the inputs of some parts, on the grids that every part has. */
    static QuantityGrids joined(List<QuantityGrids> parts) {
        int below = parts.stream().mapToInt(QuantityGrids::caseLevel).min().orElseThrow();
        int above = parts.stream()
                .mapToInt(part -> part.levels.size() - part.caseLevel)
                .min()
                .orElseThrow();
        Function<Function<QuantityGrids, double[][]>, double[][]> all =
                rows -> parts.stream().map(rows).flatMap(Arrays::stream).toArray(double[][]::new);
        return new QuantityGrids(
                all.apply(QuantityGrids::points),
                IntStream.range(-below, above)
                        .mapToObj(level -> all.apply(part -> part.levels.get(part.caseLevel + level)))
                        .toList(),
                below);
    }
}
