package org.shockuq.run.cost;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.model.CostForecast;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Method;
import org.shockuq.run.method.Plan;
import org.shockuq.run.sampling.SamplingJob;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.spark.Cluster;
import org.shockuq.statistics.Tally;
import org.shockuq.verify.Reference;

/**
 * The rough size of a case, known before anything is solved. Making one also refuses a case that is bound to fail.
 *
 * @param steps time steps in one solve, which takes {@code solveSeconds}
 * @param secondsPerSample CPU time on one core, for one sample of every result
 * @param cpuSeconds the same for the whole of each result, sampling included
 * @param sharded whether the statistics stay in the run folder, where the executors work on them
 * @param estimate the solves from which errors are estimated, which take {@code estimateSeconds} of CPU time
 */
public record Workload(
        double steps,
        double solveSeconds,
        double secondsPerSample,
        Map<Result, Double> cpuSeconds,
        boolean sharded,
        Needs needs,
        SavedReferences.Allowance estimate,
        double estimateSeconds) {

    /** The most values in all the solves of the error estimates together, at first and when more are made. */
    private static final double MOST_VALUES = 4e6;

    private static final double MOST_VALUES_WHEN_GROWN = 5e5;
    private static final double MOST_SPARE_PER_SAMPLE = 10;

    /** Statistics are sharded if a block of samples takes longer than this, or if full sketches take more bytes. */
    private static final double LONGEST_BLOCK = 4;

    private static final double LARGEST_SKETCHES = 100e6;

    /** A one-dimensional run that is shorter than this is not worth timing first. */
    private static final double SHORT_SECONDS = 30;

    /** The memory for one way of sampling: with a surrogate's first nodes, and with the most that refinement can come to. */
    public record MemoryRange(Memory least, Memory most) {}

    record Needs(MemoryRange merged, MemoryRange sharded) {}

    public MemoryRange memory() {
        return memory(sharded);
    }

    /** The same for either way of sampling. */
    public MemoryRange memory(boolean inShards) {
        return inShards ? needs.sharded : needs.merged;
    }

    /** How its samples are to be tallied on a cluster, which is refused if it is too small. One that has no room to merge them shards them. */
    public SamplingJob.Manner on(Plan plan, Cluster cluster) {
        Memory merged = needs.merged.least;
        boolean cramped = !merged.fits(cluster)
                && needs.sharded.least.driver() < merged.driver()
                && (needs.sharded.least.fits(cluster) || !Memory.fits(merged.driver()));
        Memory least = memory(sharded || cramped).least;
        least.require(cluster);
        cluster.expect(least.ofTasks(cluster));
        double merging = CostModel.of(plan.runCase().problem()).canMerge
                ? Memory.OF_SPARK + Memory.ofMergedTallies(plan)
                : Double.POSITIVE_INFINITY;
        return new SamplingJob.Manner(
                sharded || cramped,
                merging,
                secondsPerSample,
                inShards -> memory(inShards).least.ofTasks(cluster));
    }

    /** Checks a case and sizes it, with the same result on every machine. */
    public static Workload of(Plan plan) {
        return of(plan, SolveCost.of(plan));
    }

    /** The same, but its steps and CPU times come from pilot solves that are timed on this machine. */
    public static Workload timed(Plan plan) {
        SolveCost solve = SolveCost.of(plan);
        Workload model = of(plan, solve);
        double total = model.cpuSeconds.values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        if (CostModel.of(plan.runCase().problem()).steady && total < SHORT_SECONDS) {
            return model;
        }
        Workload timed = of(plan, solve.timed(plan), model.estimate);
        return new Workload(
                timed.steps,
                model.solveSeconds,
                model.secondsPerSample,
                timed.cpuSeconds,
                model.sharded,
                model.needs,
                model.estimate,
                timed.estimateSeconds);
    }

    private static Workload of(Plan plan, SolveCost solve) {
        return of(plan, solve, allowance(plan, solve.seconds()));
    }

    /** What the case gives, and else what is affordable. */
    private static SavedReferences.Allowance allowance(Plan plan, double secondsPerSolve) {
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double values = Math.max(problem.solutionSize(), runCase.size());
        Reference.Settings usual = CostModel.of(problem)
                .estimate(plan, secondsPerSolve, Integer.highestOneBit((int) Math.max(2, MOST_VALUES / values)));
        Case.EstimateSettings given = runCase.estimate();
        Reference.Settings first = new Reference.Settings(
                given.solves() > 0 ? given.solves() : usual.solves(),
                given.refinement() > 0 ? given.refinement() : usual.refinement(),
                usual.reported());
        double most = Math.min(
                CostModel.FREE_SECONDS / secondsPerSolve / CostModel.solvesOnAllGrids(problem, first.refinement()),
                MOST_VALUES_WHEN_GROWN / values);
        return new SavedReferences.Allowance(
                first,
                given.solves() > 0 ? given.solves() : (int) Math.min(most, Case.EstimateSettings.MAX_SOLVES),
                CostModel.of(problem).referenceInputs(first, plan.buildsSurrogate()) == 0);
    }

    /** The full solves that can be spared for Sobol indices, however cheap they are; {@code check} shows what one takes. */
    public static double spareSolves(Case runCase, Optional<Reference> check) {
        double samples = (double) runCase.sampling().samples();
        double free = check.map(
                        solved -> CostModel.FREE_SECONDS / SolveCost.ofUpdates(runCase.problem(), solved.updates()))
                .orElse(0.0);
        return Math.max(
                Math.min(free, MOST_SPARE_PER_SAMPLE * samples),
                runCase.sampled().contains(Result.MC) ? CostModel.SHARE * samples : 0);
    }

    private static Workload of(Plan plan, SolveCost solve, SavedReferences.Allowance budget) {
        Reference.Settings estimate = budget.first();
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double samples = (double) runCase.sampling().samples();
        double perSample = 0;
        double nodes = 0;
        double mostNodes = 0;
        Map<Result, Double> seconds = new LinkedHashMap<>();
        for (Method method : plan.methods()) {
            CostForecast cost =
                    method.cost(runCase, solve.seconds(), problem.solutionSize() * CostModel.of(problem).drawSeconds);
            method.results.forEach(result -> seconds.put(result, samples * cost.perSample()));
            seconds.merge(method.answer, cost.build(), Double::sum);
            perSample += method.results.size() * cost.perSample();
            nodes = Math.max(nodes, cost.nodes());
            mostNodes = Math.max(mostNodes, cost.mostNodes());
        }
        boolean sharded = !runCase.sampled().isEmpty()
                && (!CostModel.of(problem).canMerge
                        || Tally.BLOCK * perSample > LONGEST_BLOCK
                        || runCase.sampleBytes() * plan.outputs().sketchRows() > LARGEST_SKETCHES);
        int inputs = CostModel.of(problem).referenceInputs(estimate, nodes > 0);
        double solves = inputs * CostModel.solvesOnAllGrids(problem, estimate.refinement());
        Sizes sizes = new Sizes(plan, perSample, nodes, mostNodes, inputs, estimate.refinement());
        Needs needs =
                new Needs(sizes.range(false), sizes.range(!runCase.sampled().isEmpty()));
        return new Workload(
                solve.steps(), solve.seconds(), perSample, seconds, sharded, needs, budget, solves * solve.seconds());
    }

    /** What the memory follows from; the last two are those of the error estimates. */
    private record Sizes(Plan plan, double perSample, double nodes, double mostNodes, int inputs, int refinement) {
        MemoryRange range(boolean sharded) {
            return new MemoryRange(memory(sharded, nodes), memory(sharded, mostNodes));
        }

        private Memory memory(boolean sharded, double held) {
            return CostModel.of(plan.runCase().problem())
                    .withSurrogates(Memory.of(plan, sharded, perSample), plan.runCase(), held)
                    .withEstimates(plan.runCase().problem(), inputs, refinement);
        }
    }
}
