package org.shockuq.method.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.ChunkSums;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.sampling.Summation;
import org.shockuq.model.LevelSolver;
import org.shockuq.model.Model;
import org.shockuq.preflight.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.Domain;
import org.shockuq.statistics.Range;

/**
 * Multilevel Monte Carlo (Giles, 2008): E[u] = E[u on the coarsest grid] + Σ E[u on a grid − u on the next coarser],
 * and the same sum for the variance. A pilot measures each term's variance and work; levels and samples follow from them.
 * Stratified samples (Giles and Waterhouse, 2009) are planned as if they were independent.
 */
public final class Multilevel {

    /** The work of drawing a sample and summing it up, in updates of each cell of the problem's own grid. */
    private static final double OVERHEAD = 20;

    /** The least work of a unit in cell updates, and per cell, which hides the cost of sending its sums. */
    private static final double UNIT_WORK = 3e7;

    private static final double UNIT_WORK_PER_CELL = 500;

    /** A term with more units than this has larger ones, by up to a factor of 8. */
    private static final int MANY_UNITS = 4096;

    /**
     * What was done on one level.
     *
     * @param variance of this level's term, averaged over the values
     * @param work cell updates per sample
     */
    public record Level(int cells, long samples, double variance, double work) {}

    /**
     * The estimates for each reported value, and the levels from the finest.
     *
     * @param replaced the values whose sum of variances was not positive beyond its noise; see {@link LevelVariances}
     */
    public record Telescoped(
            double[] mean, double[] variance, double[] meanError, List<Level> levels, int[] replaced) {}

    /**
     * The accuracy wanted.
     *
     * @param tolerance the largest standard error of the mean, or 0 to match that of {@code samples} plain samples
     * @param quantity the one whose error is meant, or empty for that of the reported variables
     */
    public record Target(long samples, double tolerance, Sampler.Kind sampler, String quantity) {}

    /** The pilot's variances on one level alone and less the next coarser, and the work per sample of each. */
    private record PilotLevel(double[] fine, double[] difference, double fineWork, double work) {}

    private final Model model;
    private final Problem problem;
    private final Function<Summation, PartialSum> sampling;
    private final List<String> variables;
    private final double steps;
    private final int fewest;
    private final int levels;
    private final List<PilotLevel> pilots = new ArrayList<>();

    private Multilevel(Model model, Problem problem, Function<Summation, PartialSum> sampling, List<String> variables) {
        this.model = model;
        this.problem = problem;
        this.sampling = sampling;
        this.variables = variables;
        this.steps = Preflight.check(problem);
        this.fewest = problem.budgets().pilot();
        this.levels = LevelSolver.levels(problem.domain());
    }

    /** Estimates the mean and variance of the reported variables; {@code sampling} sums all the units of a term. */
    public static Telescoped run(
            Model model,
            Problem problem,
            Function<Summation, PartialSum> sampling,
            List<String> variables,
            Target target,
            long seed) {
        return new Multilevel(model, problem, sampling, variables).run(target, seed);
    }

    private Telescoped run(Target target, long seed) {
        int fields = problem.shape().withVariables(variables.size()).size();
        UnaryOperator<double[]> aimed = all -> problem.quantities()
                .named(target.quantity)
                .map(slot -> Arrays.copyOfRange(all, fields + slot.start(), fields + slot.start() + slot.count()))
                .orElseGet(() -> Arrays.copyOf(all, fields));
        for (int level = 0; level < levels; level++) {
            PartialSum pilot = sample(
                    "pilot", level, levels - 1, Sampler.Kind.RANDOM, Seeds.derive(seed, Seeds.Use.PILOT), fewest);
            ChunkSums any = pilot.chunks().get(0);
            pilots.add(new PilotLevel(
                    aimed.apply(pilot.each((sums, i) -> sums.fine().variance(i))),
                    aimed.apply(pilot.each((sums, i) -> sums.difference().variance(i))),
                    any.fineWork() / fewest,
                    any.work() / fewest));
        }
        List<Level> plan = plan(Doubles.order(levels, last -> effort(plan(last)))[0]);
        double effort = effort(plan);
        // With N(l) = c √(V(l)/W(l)), the mean variance of the estimate is effort/c.
        double scale = effort == 0 ? 0 : effort * target.samples / mean(pilots.get(0).fine);
        if (target.tolerance > 0) {
            scale = Math.min(scale, largestVariance(plan) / (target.tolerance * target.tolerance));
        }
        pilots.clear();
        return estimate(plan, scale, target.sampler, Seeds.derive(seed, Seeds.Use.LEVELS));
    }

    private Telescoped estimate(List<Level> plan, double scale, Sampler.Kind kind, long seed) {
        int columns = problem.shape().withVariables(variables.size()).size()
                + problem.quantities().size();
        double[] mean = new double[columns];
        LevelVariances variances = new LevelVariances(columns);
        double[] error = new double[columns];

        List<Level> done = new ArrayList<>();
        Range seen = Range.NONE;
        for (int level = plan.size() - 1; level >= 0; level--) {
            long samples = rounded(kind, scale * Math.sqrt(plan.get(level).variance / plan.get(level).work));
            PartialSum term = sample("level", level, plan.size() - 1, kind, seed, samples);
            add(mean, term.each((sums, i) -> sums.difference().mean()[i]));
            variances.add(term, samples);
            seen = seen.plus(term.range());
            add(error, term.each(ChunkSums::meanVariance));

            done.add(
                    0,
                    new Level(
                            plan.get(level).cells,
                            samples,
                            mean(term.each((sums, i) -> sums.difference().variance(i))),
                            term.chunks().get(0).work() / samples));
        }
        return new Telescoped(
                seen.holding(mean), variances.variances(), Doubles.map(error, Math::sqrt), done, variances.replaced());
    }

    /** A stratified design is at its best with a power of two of points; the nearest is taken. */
    private long rounded(Sampler.Kind kind, double wanted) {
        long samples = Math.max(fewest, (long) Math.ceil(wanted));
        return kind == Sampler.Kind.RANDOM
                ? samples
                : Math.min(Sampler.MAX_SOBOL_SAMPLES, Long.highestOneBit((long) (Math.sqrt(2) * samples)));
    }

    private static void add(double[] sum, double[] more) {
        Arrays.setAll(sum, i -> sum[i] + more[i]);
    }

    /** The pilot's figures for the levels down to {@code depth}, the last of which has no coarser one to subtract. */
    private List<Level> plan(int depth) {
        List<Level> plan = new ArrayList<>();
        for (int level = 0; level <= depth; level++) {
            double work = level < depth ? pilots.get(level).work : pilots.get(level).fineWork;
            plan.add(new Level(
                    LevelSolver.domain(problem.domain(), level).cells(),
                    fewest,
                    mean(pilot(level, depth)),
                    work + OVERHEAD * problem.domain().cells()));
        }
        return plan;
    }

    private double[] pilot(int level, int depth) {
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
                .mapToDouble(level -> pilot(level, plan.size() - 1)[column]
                        * Math.sqrt(plan.get(level).work / plan.get(level).variance))
                .sum();
        return Arrays.stream(Doubles.of(pilots.get(0).fine.length, variance))
                .max()
                .orElse(0);
    }

    private static double mean(double[] values) {
        return Doubles.mean(values.length, i -> values[i]);
    }

    private PartialSum sample(String purpose, int level, int depth, Sampler.Kind kind, long seed, long samples) {
        Domain finest = problem.domain();
        double share = (double) LevelSolver.domain(finest, level).cells() / finest.cells();
        double sweeps = steps
                * problem.scheme().integrator().stages()
                * finest.dimensions()
                * StrictMath.pow(share, 1.0 / finest.dimensions());
        double work = finest.cells() * (share * sweeps + OVERHEAD);
        double least = Math.max(UNIT_WORK, UNIT_WORK_PER_CELL * finest.cells());
        double unitWork = Numbers.clamp(work * samples / MANY_UNITS, least, 8 * least);
        long unit = Long.highestOneBit(Math.max(problem.domain().batch(), (long) (unitWork / work)));
        return sampling.apply(new LevelTerm(
                purpose + " " + level,
                model,
                variables,
                level,
                level < depth,
                kind,
                Seeds.derive(seed, level),
                samples,
                unit));
    }
}
