package org.shockuq.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.shockuq.api.Surrogates;
import org.shockuq.method.Workers;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Replicates;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;

/** Error against cost for each method's statistics, and how often its error bars hold. */
final class Efficiency {
    private static final int[] COUNTS = {256, 1024, 4096, 16_384, 65_536};
    private static final int SEEDS = 6;
    private static final long REFERENCE_SAMPLES = 1 << 21;
    private static final double TAIL = 0.999;
    private static final int SKETCH_ROWS = Sketch.rowsFor(new double[] {TAIL}, Sketch.STANDARD_ROWS);
    private static final List<String> STATISTICS = List.of("mean", "variance", "99.9% quantile");

    private Efficiency() {}

    private static double[][] statistics(Tally tally) {
        Moments moments = tally.moments();
        int columns = moments.mean().length;
        return new double[][] {
            moments.mean(),
            IntStream.range(0, columns).mapToDouble(moments::variance).toArray(),
            IntStream.range(0, columns)
                    .mapToDouble(column -> tally.marginal(column).quantile(TAIL))
                    .toArray()
        };
    }

    /** Sobol samples of full solves on the same grid, so that the grid's error does not hide the methods'. */
    private static double[][] reference(Problem problem) {
        Sampler sampler = new Sampler(problem.inputs(), Sampler.Kind.SOBOL, 1000);
        long part = REFERENCE_SAMPLES / 8;
        return statistics(LongStream.range(0, 8)
                .parallel()
                .mapToObj(k -> Problems.tally(
                        problem, new FullSolver(problem), sampler, k * part, (k + 1) * part, 2 * SKETCH_ROWS))
                .toList()
                .stream()
                .reduce(Tally::then)
                .orElseThrow());
    }

    private static Map<String, BiFunction<Integer, Long, double[][]>> methods(Problem problem) {
        Map<String, BiFunction<Integer, Long, double[][]>> methods = new LinkedHashMap<>();
        for (Sampler.Kind kind : Sampler.Kind.values()) {
            methods.put(
                    "mc, " + kind.name().toLowerCase(Locale.ROOT),
                    (count, seed) -> statistics(Problems.tally(
                            problem,
                            new FullSolver(problem),
                            new Sampler(problem.inputs(), kind, seed),
                            0,
                            count,
                            SKETCH_ROWS)));
        }
        methods.put("mlmc", (count, seed) -> {
            Multilevel.Result result = Multilevel.run(
                    problem,
                    Workers.local(problem),
                    List.of("u"),
                    new Multilevel.Target(count, 0, Sampler.Kind.RANDOM),
                    seed);
            return new double[][] {result.mean(), result.variance()};
        });
        BiConsumer<String, LongFunction<Surrogate>> surrogate = (name, build) -> methods.put(
                name + ", sobol",
                (count, seed) -> statistics(Problems.tally(
                        problem,
                        build.apply(seed).ensemble(problem),
                        new Sampler(problem.inputs(), Sampler.Kind.SOBOL, seed),
                        0,
                        4L * count,
                        SKETCH_ROWS)));
        surrogate.accept("dbfe", seed -> Surrogates.dbfe(problem, seed));
        surrogate.accept("collocation", seed -> Surrogates.collocation(problem, seed));
        surrogate.accept(
                "gpc", seed -> new Gpc(3, 0, 0).solve(problem, seed, (time, steps) -> {}).raw(problem));
        return methods;
    }

    static void report() throws IOException {
        Problem problem = Problems.paper(200);
        double[][] truth = reference(problem);
        double unit = Benchmarks.Timed.of(() -> new FullSolver(problem).solve(problem, new double[8192][3]))
                        .seconds()
                / 8192;
        List<XYChart> charts = STATISTICS.stream().map(Efficiency::chart).toList();
        Benchmarks.row("method", "cost in full solves", "mean", "variance", "99.9% quantile");
        methods(problem).forEach((name, method) -> {
            int estimated = method.apply(COUNTS[2], 0L).length;
            double[] costs = new double[COUNTS.length];
            double[][] errors = new double[estimated][COUNTS.length];
            for (int size = 0; size < COUNTS.length; size++) {
                int at = size;
                for (long seed : LongStream.rangeClosed(1, SEEDS).toArray()) {
                    Benchmarks.Timed<double[][]> run = Benchmarks.Timed.of(() -> method.apply(COUNTS[at], seed));
                    costs[at] += run.seconds() / unit / SEEDS;
                    IntStream.range(0, estimated)
                            .forEach(k -> errors[k][at] +=
                                    Discrepancy.of(Solutions.ofProfile(run.value()[k]), Solutions.ofProfile(truth[k]))
                                                    .l1()
                                            / SEEDS);
                }
                Benchmarks.row(Stream.concat(
                                Stream.of(name, costs[at]),
                                Arrays.stream(errors).map(error -> error[at]))
                        .toArray());
            }
            int index = charts.get(0).getSeriesMap().size();
            IntStream.range(0, estimated).forEach(k -> Charts.add(charts.get(k), index, name, costs, errors[k]));
        });
        Charts.save(charts, "error-against-cost");
    }

    private static XYChart chart(String statistic) {
        XYChart chart = Charts.of(statistic, "CPU time, in full solves");
        chart.getStyler().setXAxisMin(100.0).setXAxisMax(3e5).setYAxisMin(1e-6).setYAxisMax(1.0);
        return chart;
    }

    /** The share of 95% error bars that hold the true mean, over seeds: beside the shock, and over all cells. */
    static void coverage() {
        Problem problem = Problems.paper(200);
        double[] truth = reference(problem)[0];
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
            Multilevel.Result result = Multilevel.run(
                    problem,
                    Workers.local(problem),
                    List.of("u"),
                    new Multilevel.Target(count, 0, Sampler.Kind.RANDOM),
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
