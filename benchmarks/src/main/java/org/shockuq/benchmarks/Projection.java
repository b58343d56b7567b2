package org.shockuq.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;

/** What one wave of Monte Carlo on the paper's problem would take on 1000 cores, from costs measured here. */
final class Projection {
    private static final int CORES = 1000;
    private static final int FAN_IN = 16;
    /** Assumed, not measured: each node's network, and the time to start one stage across a cluster. */
    private static final double BYTES_PER_SECOND = 1.25e8;

    private static final double STAGE_SECONDS = 0.5;

    private Projection() {}

    static void report() {
        Problem problem = Problems.paper(200);
        Sampler sampler = new Sampler(problem.inputs(), Sampler.Kind.RANDOM, 1);
        FullSolver solver = new FullSolver(problem);
        // A task's range is seldom aligned with the tree, which is what makes its result large.
        int samples = 341 * Tally.BLOCK;
        List<Benchmarks.Timed<Tally>> tasks = IntStream.rangeClosed(0, 4)
                .mapToObj(task -> Benchmarks.Timed.of(() -> Problems.tally(
                        problem, solver, sampler, (long) task * samples, (task + 1L) * samples, Sketch.STANDARD_ROWS)))
                .skip(1)
                .toList();
        double perSample =
                tasks.stream().mapToDouble(Benchmarks.Timed::seconds).average().orElseThrow() / samples;
        double bytes = tasks.stream()
                        .flatMap(task -> task.value().branches().stream())
                        .mapToDouble(branch ->
                                Double.BYTES * (branch.sketch().values().length + 4.0 * problem.solutionSize()))
                        .sum()
                / tasks.size();
        double merge = Benchmarks.Timed.of(() ->
                                tasks.stream().map(Benchmarks.Timed::value).reduce(Tally::then))
                        .seconds()
                / (tasks.size() - 1);
        Benchmarks.row(
                "measured",
                "µs per sample",
                1e6 * perSample,
                "MB per task result",
                bytes / 1e6,
                "ms per merge",
                1e3 * merge);
        // 1000 results become 63 and then 4, which the driver merges.
        double overhead = 3 * STAGE_SECONDS + (2 * FAN_IN + 4) * (bytes / BYTES_PER_SECOND + merge);
        Benchmarks.row("seconds per wave", "projected efficiency", "projected samples per second");
        for (double wave : new double[] {10, 60, 300}) {
            Benchmarks.row(wave, 1 - overhead / wave, CORES * (1 - overhead / wave) / perSample);
        }
    }
}
