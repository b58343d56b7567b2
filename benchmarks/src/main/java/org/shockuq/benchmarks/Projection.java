package org.shockuq.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.run.sampling.TaskCosts;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Overlapping;

/** What Monte Carlo would reach on 1000 cores, from the costs of its tasks and the sizes of its messages here. */
final class Projection {
    private static final int CORES = 1000;

    /** Assumed, not measured: what one task can send or receive, and the time to start one stage across a cluster. */
    private static final double BYTES_PER_SECOND = 1e8;

    private static final double STAGE_SECONDS = 0.5;

    /** The requests that it takes to write a file, to read a part of one, or to delete one. */
    private static final int REQUESTS = 3;

    /** Assumed too: a request's time, and how many the file system answers in a second. */
    private record Store(double seconds, double mostPerSecond) {}

    private static final Store NEAR = new Store(0.002, 50_000);
    private static final Store OBJECTS = new Store(0.02, 5500);

    private Projection() {}

    static void report() throws IOException {
        double launch = TaskCosts.secondsPerEmptyTask();
        Benchmarks.row("ms per empty task", 1e3 * launch);
        Benchmarks.row(
                "case",
                "cells",
                "samples per unit",
                "s per unit",
                "MB per unit",
                "shards",
                "ms per sample to fold",
                "MB per shard",
                "efficiency on HDFS",
                "limit",
                "efficiency on an object store",
                "limit");
        for (Map.Entry<String, Integer> ensemble : List.of(
                Map.entry("riemann-2d", 256),
                Map.entry("riemann-2d", 512),
                Map.entry("kelvin-helmholtz", 256),
                Map.entry("kelvin-helmholtz", 512))) {
            TaskCosts costs = TaskCosts.of(
                    Problems.plan(
                            ensemble.getKey(), "methods=mc", "mc.samples=1e5", "domain.cells=" + ensemble.getValue()),
                    CORES,
                    Path.of("benchmarks/target/shards"));
            Map.Entry<String, Double> near = efficiency(costs, launch, NEAR);
            Map.Entry<String, Double> far = efficiency(costs, launch, OBJECTS);
            Benchmarks.row(
                    ensemble.getKey(),
                    ensemble.getValue(),
                    costs.unit(),
                    costs.solveSeconds(),
                    costs.unitBytes() / 1e6,
                    costs.shards(),
                    1e3 * costs.foldSeconds() * costs.shards(),
                    costs.tallyBytes() / 1e6,
                    near.getValue(),
                    near.getKey(),
                    far.getValue(),
                    far.getKey());
        }
        onLine(launch);
    }

    /** The share of the cores' time that goes into solves, and what limits it. A round is folded while the next is solved. */
    private static Map.Entry<String, Double> efficiency(TaskCosts costs, double launch, Store store) {
        double units = (double) costs.round() / costs.unit();
        double request = REQUESTS * store.seconds;
        double solving = units * (costs.solveSeconds() + request + costs.unitBytes() / BYTES_PER_SECOND);
        double folding = costs.round() * costs.foldSeconds()
                + units * request / Overlapping.AT_ONCE
                + (units * costs.unitBytes() / costs.shards() + 2 * costs.tallyBytes()) / BYTES_PER_SECOND;
        // The driver reads a small part of each unit before the fold, and deletes the units after it.
        double between = 2 * units * request / Overlapping.AT_ONCE + 2 * STAGE_SECONDS;
        Map<String, Double> seconds = Map.of(
                "cores",
                (solving + costs.shards() * folding) / CORES,
                "folding",
                folding + between,
                "driver",
                (units + costs.shards()) * launch,
                "requests",
                REQUESTS * units * (costs.shards() + 1) / store.mostPerSecond);
        Map.Entry<String, Double> longest =
                seconds.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
        return Map.entry(longest.getKey(), units * costs.solveSeconds() / CORES / longest.getValue());
    }

    /** The paper's case, whose statistics are merged. A wave has four tasks a core, each a whole subtree of the tally. */
    private static void onLine(double launch) {
        Problem problem = Problems.paper(200);
        Sampler sampler = new Sampler(problem.inputs(), Sampler.Kind.RANDOM, 1);
        FullSolver solver = new FullSolver(problem);
        int samples = 512 * Tally.BLOCK;
        List<Benchmarks.Timed<Tally>> tasks = IntStream.range(0, 6)
                .mapToObj(task -> Benchmarks.Timed.of(() -> Problems.tally(
                        problem,
                        solver,
                        sampler,
                        (long) task * samples,
                        (task + 1L) * samples,
                        problem.budgets().sketchRows())))
                .toList()
                .subList(2, 6);
        double perSample =
                tasks.stream().mapToDouble(Benchmarks.Timed::seconds).average().orElseThrow() / samples;
        double bytes = tasks.get(0).value().branches().stream()
                .mapToDouble(branch -> Double.BYTES * (branch.sketch().values().length + 4.0 * problem.solutionSize()))
                .sum();
        double merge = Benchmarks.Timed.of(() ->
                                tasks.stream().map(Benchmarks.Timed::value).reduce(Tally::then))
                        .seconds()
                / (tasks.size() - 1);
        Benchmarks.row("µs per sample", 1e6 * perSample, "MB per result", bytes / 1e6, "ms per merge", 1e3 * merge);
        double passing = 2 * bytes / BYTES_PER_SECOND + merge;
        // 4000 results become 250, 16 and one, while the next wave is drawn.
        double merging = 3 * (STAGE_SECONDS + 16 * passing);
        Benchmarks.row("seconds per wave", "projected efficiency");
        for (double wave : new double[] {10, 60}) {
            Benchmarks.row(wave, wave / Math.max(wave + 4 * passing, Math.max(merging, 4.3 * CORES * launch)));
        }
    }
}
