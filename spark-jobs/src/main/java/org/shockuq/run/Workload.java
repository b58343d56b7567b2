package org.shockuq.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.spark.Cluster;
import org.shockuq.statistics.Tally;

/**
 * The rough size of a case, known before anything is solved. Making one also refuses a case that is bound to fail.
 *
 * @param steps time steps in one solve
 * @param secondsPerSample CPU time on one core, for one sample of every result
 * @param cpuSeconds the same for the whole of each result, sampling included
 * @param sharded whether the statistics stay in the run folder, where the executors work on them
 * @param estimate the solves from which errors are estimated, which take {@code estimateSeconds} of CPU time
 */
public record Workload(
        double steps,
        double secondsPerSample,
        Map<Result, Double> cpuSeconds,
        boolean sharded,
        Needs needs,
        References.Budget estimate,
        double estimateSeconds) {
    /** Seconds per value for one draw from a surrogate, with its statistics. */
    private static final double DRAW = 100e-9;

    /** The same in a plane, which has no shock tables. */
    private static final double TALLY = 50e-9;

    /** Statistics are sharded if a block of samples takes longer than this, or if full sketches take more bytes. */
    private static final double LONGEST_BLOCK = 4;

    private static final double LARGEST_SKETCHES = 100e6;

    /** A one-dimensional run that is shorter than this is not worth timing first. */
    private static final double SHORT_SECONDS = 30;

    /** The memory for one way of sampling: with a surrogate's first nodes, and with the most that refinement can come to. */
    public record Range(Memory least, Memory most) {}

    record Needs(Range merged, Range sharded) {}

    public Range memory() {
        return memory(sharded);
    }

    /** The same for either way of sampling. */
    public Range memory(boolean inShards) {
        return inShards ? needs.sharded : needs.merged;
    }

    /** Refuses a cluster that is too small. On one that has no room to merge the statistics, they are sharded. */
    Workload on(Cluster cluster) {
        Memory merged = needs.merged.least;
        boolean cramped = !merged.fits(cluster)
                && needs.sharded.least.driver() < merged.driver()
                && (needs.sharded.least.fits(cluster) || !Memory.fits(merged.driver()));
        Workload fitted =
                new Workload(steps, secondsPerSample, cpuSeconds, sharded || cramped, needs, estimate, estimateSeconds);
        fitted.memory().least.require(cluster);
        cluster.expect(fitted.memory().least.ofTasks(cluster));
        return fitted;
    }

    /** Checks a case and sizes it, with the same result on every machine. */
    public static Workload of(Plan plan) {
        return of(plan, SolveCost.of(plan.runCase()));
    }

    /** The same, but its steps and CPU times come from pilot solves that are timed on this machine. */
    public static Workload timed(Plan plan) {
        SolveCost solve = SolveCost.of(plan.runCase());
        Workload model = of(plan, solve);
        double total = model.cpuSeconds.values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        if (!plan.runCase().problem().domain().isPlane() && total < SHORT_SECONDS) {
            return model;
        }
        Workload timed = of(plan, solve.timed(plan.runCase()), model.estimate);
        return new Workload(
                timed.steps,
                model.secondsPerSample,
                timed.cpuSeconds,
                model.sharded,
                model.needs,
                model.estimate,
                timed.estimateSeconds);
    }

    private static Workload of(Plan plan, SolveCost solve) {
        return of(plan, solve, References.budgetFor(plan, solve.seconds()));
    }

    private static Workload of(Plan plan, SolveCost solve, References.Budget budget) {
        Reference.Settings estimate = budget.first();
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double samples = (double) runCase.sampling().samples();
        double perSample = 0;
        double nodes = 0;
        double mostNodes = 0;
        Map<Result, Double> seconds = new LinkedHashMap<>();
        for (Method method : plan.methods()) {
            Method.Cost cost = method.cost(
                    runCase,
                    solve.seconds(),
                    problem.solutionSize() * (problem.domain().isPlane() ? TALLY : DRAW));
            method.results.forEach(result -> seconds.put(result, samples * cost.perSample()));
            seconds.merge(method.answer, cost.build(), Double::sum);
            perSample += method.results.size() * cost.perSample();
            nodes = Math.max(nodes, cost.nodes());
            mostNodes = Math.max(mostNodes, cost.mostNodes());
        }
        boolean sharded = !runCase.sampled().isEmpty()
                && (problem.domain().isPlane()
                        || Tally.BLOCK * perSample > LONGEST_BLOCK
                        || Memory.ofSample(runCase) * plan.sketchRows() > LARGEST_SKETCHES);
        int inputs = estimate.solves()
                + (nodes > 0 && !problem.domain().isPlane()
                        ? estimate.forTuning().solves()
                        : 0);
        double solves = problem.domain().isPlane() && estimate.refinement() == 1 && nodes == 0
                ? 0
                : inputs * References.costOfOne(problem, estimate.refinement());
        Sizes sizes = new Sizes(plan, perSample, nodes, mostNodes, solves > 0 ? inputs : 0, estimate.refinement());
        Needs needs =
                new Needs(sizes.range(false), sizes.range(!runCase.sampled().isEmpty()));
        return new Workload(solve.steps(), perSample, seconds, sharded, needs, budget, solves * solve.seconds());
    }

    /** What the memory follows from; the last two are those of the error estimates. */
    private record Sizes(Plan plan, double perSample, double nodes, double mostNodes, int inputs, int refinement) {
        Range range(boolean sharded) {
            return new Range(memory(sharded, nodes), memory(sharded, mostNodes));
        }

        private Memory memory(boolean sharded, double held) {
            return Memory.of(plan, sharded, perSample, held)
                    .orThatOf(plan.runCase().problem(), inputs, refinement);
        }
    }
}
