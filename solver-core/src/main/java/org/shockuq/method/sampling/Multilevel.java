package org.shockuq.method.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.reprojection.Profile;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Tally;

/**
 * Multilevel Monte Carlo (Giles, 2008): E[u] = E[u on the coarsest grid] + Σ E[u on a grid − u on the next coarser],
 * and the same sum for the variance. A pilot measures each term's variance and work; levels and samples follow from
 * them.
 */
public final class Multilevel {
    private static final int COARSEST_CELLS = 12;
    private static final int PILOT = 64;
    private static final int MOST_TASKS = 256;
    /** The work of drawing a sample and summing it up, in updates of each cell of the problem's own grid. */
    private static final double OVERHEAD = 20;

    /**
     * What was done on one level.
     *
     * @param variance of this level's term, averaged over the values
     * @param work cell updates per sample
     */
    public record Level(int cells, long samples, double variance, double work) {}

    /** The estimates for each reported value, and the levels from the finest. */
    public record Result(double[] mean, double[] variance, double[] meanError, List<Level> levels) {}

    /**
     * The accuracy wanted.
     *
     * @param tolerance the largest standard error of the mean, or 0 to match that of {@code samples} plain samples
     */
    public record Target(long samples, double tolerance) {}

    /** Samples of one term; {@code coarse} is 0 on the coarsest level. */
    private record Request(List<String> variables, int fine, int coarse, long seed, long samples, int tasks) {}

    private record Term(Moments fine, Moments coarse, Moments difference, double fineWork, double work) {
        Term plus(Term other) {
            return new Term(
                    fine.plus(other.fine),
                    coarse.plus(other.coarse),
                    difference.plus(other.difference),
                    fineWork + other.fineWork,
                    work + other.work);
        }
    }

    private final Workers workers;
    private final List<String> variables;

    /** Each level's cells, from the finest. */
    private final int[] cells;

    private final List<Term> pilots = new ArrayList<>();

    private Multilevel(int finest, Workers workers, List<String> variables) {
        this.workers = workers;
        this.variables = variables;
        this.cells = IntStream.iterate(finest, n -> n >= COARSEST_CELLS || n == finest, n -> (n + 1) / 2)
                .toArray();
    }

    /** Estimates the mean and variance of the reported variables. */
    public static Result run(Problem problem, Workers workers, List<String> variables, Target target, long seed) {
        return new Multilevel(problem.grid().cells(), workers, variables).run(target, seed);
    }

    private Result run(Target target, long seed) {
        for (int level = 0; level < cells.length; level++) {
            pilots.add(sample(level, cells.length - 1, Seeds.derive(seed, Seeds.Use.PILOT), PILOT));
        }
        int depth = Doubles.order(cells.length, last -> effort(plan(last)))[0];
        List<Level> plan = plan(depth);
        double effort = effort(plan);
        // With N(l) = c √(V(l)/W(l)), the mean variance of the estimate is effort/c.
        double scale = effort == 0 ? 0 : effort * target.samples / meanVariance(pilots.get(0).fine);
        if (target.tolerance > 0) {
            scale = Math.min(scale, largestVariance(plan) / (target.tolerance * target.tolerance));
        }
        int columns = pilots.get(0).fine.mean().length;
        Result result = new Result(new double[columns], new double[columns], new double[columns], new ArrayList<>());
        for (int level = 0; level <= depth; level++) {
            long samples = Math.max(PILOT, (long)
                    Math.ceil(scale * Math.sqrt(plan.get(level).variance / plan.get(level).work)));
            Term term = sample(level, depth, Seeds.derive(seed, Seeds.Use.LEVELS), samples);
            for (int i = 0; i < columns; i++) {
                result.mean[i] += term.difference.mean()[i];
                result.variance[i] += term.fine.variance(i) - term.coarse.variance(i);
                result.meanError[i] += term.difference.variance(i) / samples;
            }
            result.levels.add(new Level(cells[level], samples, meanVariance(term.difference), term.work / samples));
        }
        Arrays.setAll(result.meanError, i -> Math.sqrt(result.meanError[i]));
        Arrays.setAll(result.variance, i -> Math.max(0, result.variance[i]));
        return result;
    }

    /** The pilot's figures for the levels down to {@code depth}, the last of which has no coarser one to subtract. */
    private List<Level> plan(int depth) {
        List<Level> plan = new ArrayList<>();
        for (int level = 0; level <= depth; level++) {
            double work = (level < depth ? pilots.get(level).work : pilots.get(level).fineWork) / PILOT;
            plan.add(new Level(cells[level], PILOT, meanVariance(pilot(level, depth)), work + OVERHEAD * cells[0]));
        }
        return plan;
    }

    private Moments pilot(int level, int depth) {
        return level < depth ? pilots.get(level).difference : pilots.get(level).fine;
    }

    /** Σ √(V W), whose square is the work for unit variance. */
    private static double effort(List<Level> plan) {
        return Doubles.sum(plan.size(), level -> Math.sqrt(plan.get(level).variance * plan.get(level).work));
    }

    /** The greatest variance of any value's estimate when c = 1. */
    private double largestVariance(List<Level> plan) {
        IntToDoubleFunction variance = column -> IntStream.range(0, plan.size())
                .filter(level -> plan.get(level).variance > 0)
                .mapToDouble(level -> pilot(level, plan.size() - 1).variance(column)
                        * Math.sqrt(plan.get(level).work / plan.get(level).variance))
                .sum();
        return Arrays.stream(Doubles.of(pilots.get(0).fine.mean().length, variance))
                .max()
                .orElse(0);
    }

    private static double meanVariance(Moments moments) {
        return Doubles.mean(moments.mean().length, moments::variance);
    }

    private Term sample(int level, int depth, long seed, long samples) {
        int tasks = (int) Math.min(MOST_TASKS, (samples + 4 * Tally.BLOCK - 1) / (4 * Tally.BLOCK));
        int coarse = level < depth ? cells[level + 1] : 0;
        Request request = new Request(variables, cells[level], coarse, Seeds.derive(seed, level), samples, tasks);
        return workers.map(request, tasks, Multilevel::share).stream()
                .reduce(Term::plus)
                .orElseThrow();
    }

    private static Term share(Problem problem, Request request, int task) {
        Sampler sampler = new Sampler(problem.inputs(), Sampler.Kind.RANDOM, request.seed);
        ReportedVariables outputs = new ReportedVariables(problem, request.variables);
        LevelSolver fine = new LevelSolver(problem, problem.withCells(request.fine));
        LevelSolver coarse =
                new LevelSolver(problem, problem.withCells(request.coarse == 0 ? request.fine : request.coarse));
        long end = request.samples * (task + 1) / request.tasks;
        Term total = null;
        for (long first = request.samples * task / request.tasks; first < end; first += Tally.BLOCK) {
            double[][] points = sampler.points(first, (int) Math.min(Tally.BLOCK, end - first));
            double[][] upper = outputs.of(fine.solve(points, first)).values();
            double[][] lower = request.coarse == 0
                    ? new double[points.length][upper[0].length]
                    : outputs.of(coarse.solve(points, first)).values();
            Moments differences = Moments.of(
                    Matrix.ofRows(upper).add(-1, Matrix.ofRows(lower)).toRows());
            Term term = new Term(Moments.of(upper), Moments.of(lower), differences, 0, 0);
            total = total == null ? term : total.plus(term);
        }
        Objects.requireNonNull(total);
        long work = fine.solver.cellUpdates();
        return new Term(total.fine, total.coarse, total.difference, work, work + coarse.solver.cellUpdates());
    }

    /** Solves on a coarser grid, and spreads the result over the problem's own. */
    private record LevelSolver(Problem problem, Problem coarse, FullSolver solver) {
        LevelSolver(Problem problem, Problem coarse) {
            this(problem, coarse, new FullSolver(coarse));
        }

        Solutions solve(double[][] points, long first) {
            int cells = coarse.grid().cells();
            Solutions solved =
                    new Solutions(coarse, points).solvedBy(solver, coarse, "mlmc's " + cells + "-cell", first);
            if (cells == problem.grid().cells()) {
                return solved;
            }
            double[] coarseFaces = coarse.grid().faces();
            double[] faces = problem.grid().faces();
            Solutions spread = new Solutions(problem, points);
            for (int sample = 0; sample < points.length; sample++) {
                // The remap treats all variables alike, so those of every time go through it as one state.
                new Profile(coarseFaces, solved.values()[sample], problem.isPeriodic())
                        .averageOver(faces, spread.values()[sample]);
            }
            return spread;
        }
    }
}
