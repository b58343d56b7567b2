package org.shockuq.verify;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;

/**
 * Full solves at a few inputs, and the true solution there as finer grids show it. The finer solves lose their smear at
 * shocks and contacts, and what error is left is removed by Richardson's extrapolation at the rate that they converge.
 *
 * @param variables those that are checked: the conserved ones, then any others that are reported
 * @param reported those of them that a run reports
 * @param solves on the problem's grid, in the conserved variables and with their quantities
 * @param truth in the checked variables; without a finer grid it is the solves
 * @param jumps the true shocks and contacts, in the rows of {@link FrontProfiles#addRow}
 * @param quantities from several grids if it is a refined check, and else from the problem's alone
 * @param refinement the finest grid's cells over the problem's along an axis: 1, 2 or 4
 * @param updates the cell updates of one full solve
 * @param cost of all this, in full solves
 * @param failure why the finer solves could not be made, or empty
 */
public record Reference(
        List<String> variables,
        List<String> reported,
        Solutions solves,
        Solutions truth,
        SampleRows jumps,
        QuantityGrids quantities,
        int refinement,
        double updates,
        double cost,
        String failure) {
    /** The error falls by this ratio from grid to grid where two grids cannot measure it: between first order and second. */
    private static final double USUAL_RATIO = 0.4;

    /** A ratio above this one is too near 1 to be extrapolated. */
    private static final double SLOWEST_RATIO = 0.7;

    /**
     * What to solve.
     *
     * @param reported the variables that a run reports
     */
    public record Settings(int solves, int refinement, List<String> reported) {
        /** For a surrogate of a problem whose solves cost no more than is usual for its dimension. */
        public static Settings standard(Problem problem) {

            return new Settings(
                    problem.budgets().checkSolves(),
                    problem.budgets().checkRefinement(),
                    problem.equation().variables());
        }

        /** Those on which a surrogate is tuned, which can be fewer than it is checked on. */
        public Settings forTuning() {
            return new Settings(Math.max(solves / 2, Math.min(solves, LANES)), refinement, reported);
        }
    }

    /** Solves on the workers, at the inputs that a seed has for this use. */
    public static Reference of(
            Model model, Problem problem, Workers workers, Settings settings, long seed, Seeds.Use use) {
        double[][] points = Sampler.evenCover(problem.inputs(), settings.solves, Seeds.derive(seed, use));
        List<GridSequence> parts = workers.map(
                new GridSequence.GridRequest(
                        model,
                        points,
                        settings.refinement,
                        use == Seeds.Use.CHECK && settings.refinement > 1,
                        use.name().toLowerCase(Locale.ROOT)),
                (points.length - 1) / problem.domain().batch() + 1,
                GridSequence::solve);
        Function<Function<GridSequence, Solutions>, Solutions> joined = part -> new Solutions(
                problem.shape(),
                points,
                parts.stream()
                        .map(part)
                        .flatMap(some -> Arrays.stream(some.values()))
                        .toArray(double[][]::new));
        List<String> variables = Stream.concat(problem.equation().variables().stream(), settings.reported.stream())
                .distinct()
                .toList();
        ReportedVariables checked = new ReportedVariables(problem, variables);
        Solutions solves = joined.apply(GridSequence::solves);
        int grids = parts.stream().mapToInt(part -> part.levels().size()).min().orElseThrow();
        Solutions truth = grids == 1
                ? checked.ofStates(solves, 0)
                : extrapolated(IntStream.range(0, grids)
                        .mapToObj(level -> checked.ofStates(
                                joined.apply(part -> part.levels().get(level)), 0))
                        .toList());
        double onCaseGrid =
                parts.stream().mapToDouble(part -> part.updates()[0]).sum();
        double all = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.updates()))
                .sum();
        return new Reference(
                variables,
                settings.reported,
                solves,
                truth,
                parts.stream().map(GridSequence::jumps).reduce(SampleRows::then).orElseThrow(),
                QuantityGrids.joined(
                        parts.stream().map(GridSequence::quantities).toList()),
                1 << (grids - 1),
                onCaseGrid / points.length,
                points.length * (onCaseGrid > 0 ? all / onCaseGrid : 1),
                parts.stream()
                        .map(GridSequence::failure)
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    /**
     * Where errors fall by a ratio r from grid to grid, the finest lacks r/(1 − r) times its last change. Each region has its
     * own r, from regressing that change on the one before; so noise, as behind a slow shock, is not extrapolated.
     */
    private static Solutions extrapolated(List<Solutions> levels) {
        Solutions finest = levels.get(levels.size() - 1);
        double[][] finer = levels.get(levels.size() - 2).values();
        Shape shape = finest.shape();
        double[] gains = new double[shape.size()];
        for (int[] region : Comparison.regions(shape)) {
            double ratio = levels.size() < 3 ? USUAL_RATIO : ratio(levels, region[0], region[1]);
            Arrays.fill(gains, region[0], region[1], ratio / (1 - ratio));
        }
        return finest.map(shape, sample -> {
            double[] values = finest.values()[sample];
            return Doubles.of(values.length, i -> values[i] + gains[i] * (values[i] - finer[sample][i]));
        });
    }

    /** In the L1 sense: the last change's part along the first one's sign, over the first one's size. */
    private static double ratio(List<Solutions> levels, int from, int to) {
        double along = 0;
        double size = Double.MIN_NORMAL;
        for (int sample = 0; sample < levels.get(0).values().length; sample++) {
            double[] middle = levels.get(1).values()[sample];
            for (int i = from; i < to; i++) {
                double first = middle[i] - levels.get(0).values()[sample][i];
                along += Math.signum(first) * (levels.get(2).values()[sample][i] - middle[i]);
                size += Math.abs(first);
            }
        }
        return Numbers.clamp(along / size, 0, SLOWEST_RATIO);
    }

    /** The total L1 error over the reported variables, from the sums of the checked ones. */
    public double relativeError(List<Comparison.Distances> sums) {
        Comparison.Distances all = reported.stream()
                .map(name -> sums.get(variables.indexOf(name)))
                .reduce(Comparison.Distances::plus)
                .orElseThrow();
        return all.relative(all.total());
    }

    /** Whether any finer grid stands behind {@link #truth}. */
    public boolean isRefined() {
        return refinement > 1;
    }

    /** The same with more full solves in its cost. */
    public Reference dearerBy(double more) {
        return new Reference(
                variables, reported, solves, truth, jumps, quantities, refinement, updates, cost + more, failure);
    }
}
