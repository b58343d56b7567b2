package org.shockuq.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shockuq.method.multilevel.Multilevel;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Replicates;

/** How often the error bars of the sampling methods hold. */
final class Coverage {
    private Coverage() {}

    /** The share of 95% error bars that hold the true mean, over seeds: beside the shock, and over all cells. */
    static void report() {
        Problem problem = Problems.paper(200);
        double[] truth = Efficiency.onLine().reference()[0];
        int count = 2048;
        int seeds = 1000;
        Map<String, LongFunction<double[][]>> methods = new LinkedHashMap<>();
        for (Sampler.Kind kind : Sampler.Kind.values()) {
            methods.put(kind.name().toLowerCase(Locale.ROOT), seed -> {
                double[][] samples = new FullSolver(problem)
                        .solve(problem, new Sampler(problem.inputs(), kind, seed).points(0, count));
                Moments moments = Moments.of(samples);
                // Student's t for 32 replicates, or the normal law.
                return new double[][] {
                    moments.mean(),
                    kind == Sampler.Kind.RANDOM
                            ? IntStream.range(0, truth.length)
                                    .mapToDouble(i -> 1.96 * Math.sqrt(moments.variance(i) / count))
                                    .toArray()
                            : Arrays.stream(Replicates.meanErrors(design -> Replicates.sum(samples, design), count))
                                    .map(error -> 2.04 * error)
                                    .toArray()
                };
            });
        }
        methods.put("mlmc", seed -> {
            Multilevel.Telescoped result = Multilevel.run(
                    new FullSolves(),
                    problem,
                    term -> term.advance(problem, Workers.local(problem), PartialSum.NONE, (int) term.units()),
                    List.of("u"),
                    new Multilevel.Target(count, 0, Sampler.Kind.RANDOM, ""),
                    seed);
            return new double[][] {
                result.mean(),
                Arrays.stream(result.meanError()).map(error -> 1.96 * error).toArray()
            };
        });
        Benchmarks.row("sampler", "beside the shock", "all cells", "worst cell");
        methods.forEach((name, method) -> {
            List<double[][]> runs =
                    LongStream.range(0, seeds).parallel().mapToObj(method).toList();
            double[] held = IntStream.range(0, truth.length)
                    .mapToDouble(i -> runs.stream()
                                    .filter(run -> Math.abs(run[0][i] - truth[i]) <= run[1][i])
                                    .count()
                            / (double) seeds)
                    .toArray();
            Benchmarks.row(
                    name,
                    held[truth.length / 2],
                    Arrays.stream(held).average().orElseThrow(),
                    Arrays.stream(held).min().orElseThrow());
        });
    }
}
