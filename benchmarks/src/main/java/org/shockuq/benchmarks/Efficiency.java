package org.shockuq.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.multifidelity.Multifidelity;
import org.shockuq.method.multilevel.Multilevel;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;
import org.shockuq.verify.Discrepancy;

/**
 * Error against cost for each method's statistics on one problem.
 *
 * @param counts the numbers of full solves; a surrogate draws {@code draws} times as many
 * @param tail the quantile that is compared
 */
record Efficiency(Problem problem, int[] counts, int draws, int seeds, int referenceSamples, double tail) {
    /** For one seed: what is built once, and then the statistics that so much work gives. */
    private interface Method extends LongFunction<IntFunction<double[][]>> {}

    static Efficiency onLine() {
        return new Efficiency(Problems.paper(200), new int[] {256, 1024, 4096, 16_384, 65_536}, 4, 6, 1 << 21, 0.999);
    }

    static Efficiency inPlane() {
        return new Efficiency(Problems.example("riemann-2d").problem(), new int[] {64, 256, 1024}, 4, 2, 1 << 14, 0.95);
    }

    private int sketchRows() {
        return Sketch.rowsFor(new double[] {tail}, problem.budgets().sketchRows());
    }

    /** Only the first variable is compared. */
    private Tally tally(
            Ensemble ensemble, BiFunction<Integer, Integer, double[][]> points, int first, int end, int rows) {
        double[][] room = new double[Math.min(end, Tally.BLOCK)][problem.solutionSize()];
        Tally tally = new Tally(rows, List.of());
        for (int block = first; block < end; block += Tally.BLOCK) {
            ensemble.evaluate(points.apply(block, room.length), room);
            tally = tally.then(
                    Tally.ofBlock(block, problem.variables() > 1 ? firstVariable(room) : room, Map.of(), rows));
        }
        return tally;
    }

    private double[][] firstVariable(double[]... rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, problem.shape().cells()))
                .toArray(double[][]::new);
    }

    private double[][] statistics(Tally tally) {
        Moments moments = tally.moments();
        return new double[][] {
            moments.mean(),
            Doubles.of(tally.columns(), moments::variance),
            Doubles.of(tally.columns(), column -> tally.marginal(column).quantile(tail))
        };
    }

    private double[][] sampled(Ensemble ensemble, Sampler.Kind kind, long seed, int count) {
        return statistics(tally(ensemble, problem.sampler(kind, seed)::points, 0, count, sketchRows()));
    }

    /** Full solves at one Sobol design on the same grid, so that the grid's error does not hide the methods'. */
    double[][] reference() {
        int part = referenceSamples / 2;
        return statistics(IntStream.range(0, 2)
                .parallel()
                .mapToObj(k -> tally(
                        new FullSolver(problem),
                        (first, count) -> Sampler.evenCovers(problem.inputs(), 1, first, count, 1000)[0],
                        k * part,
                        (k + 1) * part,
                        2 * sketchRows()))
                .toList()
                .stream()
                .reduce(Tally::then)
                .orElseThrow());
    }

    private Map<String, Method> methods() {
        Map<String, Method> methods = new LinkedHashMap<>();
        for (Sampler.Kind kind : List.of(Sampler.Kind.RANDOM, Sampler.Kind.SOBOL)) {
            methods.put(
                    "mc, " + kind.name().toLowerCase(Locale.ROOT),
                    seed -> count -> sampled(new FullSolver(problem), kind, seed, count));
        }
        methods.put("mlmc", seed -> count -> {
            Multilevel.Telescoped result = Multilevel.run(
                    new FullSolves(),
                    problem,
                    term -> term.advance(problem, Workers.local(problem), PartialSum.NONE, (int) term.units()),
                    problem.equation().variables().subList(0, 1),
                    new Multilevel.Target(count, 0, Sampler.Kind.RANDOM, ""),
                    seed);
            return new double[][] {result.mean(), result.variance()};
        });
        methods.put("mfmc", seed -> {
            Correction.Controlled control =
                    Correction.Controlled.of(problem, Surrogates.collocation(problem, seed), seed);
            return count -> {
                Multifidelity.Corrected result = control.estimate(0, count, List.of(), seed);
                return firstVariable(result.mean().values(), result.variance().values());
            };
        });
        BiConsumer<String, LongFunction<Surrogate>> surrogate = (name, build) -> methods.put(name + ", sobol", seed -> {
            Ensemble ensemble = build.apply(seed).ensemble(problem);
            return count -> sampled(ensemble, Sampler.Kind.SOBOL, seed, draws * count);
        });
        surrogate.accept("dbfe", seed -> Surrogates.dbfe(problem, seed));
        surrogate.accept("collocation", seed -> Surrogates.collocation(problem, seed));
        if (!problem.domain().isPlane()) {
            surrogate.accept(
                    "gpc",
                    seed -> LineSurrogate.untuned(
                            problem, null, new Gpc(3, 0, 0).solve(problem, seed, (time, steps) -> {})));
        }
        return methods;
    }

    void report(String picture) throws IOException {
        double[][] truth = reference();
        double[][] points = problem.sampler(Sampler.Kind.RANDOM, 1).points(0, counts[1]);
        double unit = Accuracy.fastest(() -> new FullSolver(problem).solve(problem, points))
                        .seconds()
                / points.length;
        List<String> names = List.of("mean", "variance", Numbers.brief(100 * tail, 3) + "% quantile");
        List<XYChart> charts = names.stream().map(this::chart).toList();
        Benchmarks.row("method", "cost in full solves", String.join(" | ", names));
        methods().forEach((name, method) -> {
            // The first run compiles the code.
            int estimated = method.apply(0).apply(counts[counts.length / 3]).length;
            double[] costs = new double[counts.length];
            double[][] errors = new double[estimated][counts.length];
            for (long seed : LongStream.rangeClosed(1, seeds).toArray()) {
                Benchmarks.Timed<IntFunction<double[][]>> built = Benchmarks.Timed.of(() -> method.apply(seed));
                IntStream.range(0, counts.length).forEach(size -> {
                    Benchmarks.Timed<double[][]> run =
                            Benchmarks.Timed.of(() -> built.value().apply(counts[size]));
                    costs[size] += (built.seconds() + run.seconds()) / unit / seeds;
                    for (int k = 0; k < estimated; k++) {
                        errors[k][size] +=
                                Discrepancy.of(Solutions.ofProfile(run.value()[k]), Solutions.ofProfile(truth[k]))
                                                .l1()
                                        / seeds;
                    }
                });
            }
            IntStream.range(0, counts.length)
                    .forEach(size -> Benchmarks.row(Stream.concat(
                                    Stream.of(name, costs[size]),
                                    Arrays.stream(errors).map(error -> error[size]))
                            .toArray()));
            int index = charts.get(0).getSeriesMap().size();
            IntStream.range(0, estimated).forEach(k -> Charts.add(charts.get(k), index, name, costs, errors[k]));
        });
        Charts.save(charts, picture);
    }

    private XYChart chart(String statistic) {
        XYChart chart = Charts.of(statistic, "CPU time, in full solves");
        boolean plane = problem.domain().isPlane();
        chart.getStyler()
                .setXAxisMin(plane ? 10.0 : 100.0)
                .setXAxisMax(plane ? 1e4 : 3e5)
                .setYAxisMin(plane ? 1e-5 : 1e-6)
                .setYAxisMax(1.0);
        return chart;
    }
}
