package org.shockuq.benchmarks;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Cores;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.realisation.Batch;
import org.shockuq.realisation.InitialState;
import org.shockuq.realisation.Operators;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.TimeStepper;
import org.shockuq.scheme.operator.Update;
import org.shockuq.statistics.Tally;

/** The JMH benchmarks, and the ratios that follow from them. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC"})
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Kernels {
    private static final List<String> KINDS =
            List.of("first-order", "burgers", "formula", "non-convex", "shallow-water", "euler", "fifth-order");

    /** The time for which a wave is followed. It would otherwise decay until only round-off is left. */
    private static final double LIFETIME = 10;

    /** One batch in mid-flight. */
    @State(Scope.Thread)
    public static class Stepping {
        @Param({"first-order", "burgers", "formula", "non-convex", "shallow-water", "euler", "fifth-order"})
        public String kind;

        @Param({"200", "20000"})
        public int cells;

        private final double[] clocks = new double[LANES];
        private double[][] state;
        private Runnable restart;
        private TimeStepper stepper;
        private TimeStepper.Dynamics dynamics;

        @Setup
        public void start() {
            Problem problem = Problems.wave(kind, cells);
            double[] initial = new double[problem.stateSize()];
            new InitialState(problem, problem.grid()).average(new double[0], initial);
            FiniteVolume operator = new Operators(problem).solving();
            state = operator.newBatch();
            stepper = new TimeStepper(new Operators(problem).pace(), state, Update.of(operator));
            restart = () -> {
                IntStream.range(0, LANES).forEach(lane -> operator.line().load(problem.shape(), initial, state, lane));
                Arrays.fill(clocks, 0);
                stepper.expect(0);
            };
            restart.run();
            Batch batch = new Batch.Factory(problem).batch(new double[1][0], 0);
            dynamics = new TimeStepper.Dynamics() {
                @Override
                public void rate(
                        double[][] values, double[] times, double[] steps, double[][] rate, double[] courantRate) {
                    operator.rate(values, batch.at(times), times, steps, null, rate, courantRate);
                }

                @Override
                public double firstBreak(int lane, double from, double to) {
                    return to;
                }
            };
        }
    }

    /** The paper's problem, with its solver and its default surrogate. */
    @State(Scope.Thread)
    public static class Paper {
        private final Problem problem = Problems.paper(200);
        private final Sampler sampler = new Sampler(problem.inputs(), Sampler.Kind.RANDOM, 1);
        private final double[][] points = sampler.points(0, Tally.BLOCK);
        private final double[][] solutions = new double[Tally.BLOCK][problem.solutionSize()];
        private final Ensemble solver = new FullSolver(problem);
        private final Ensemble surrogate = Surrogates.dbfe(problem, 1).ensemble(problem);
    }

    /** The paper's problem on finer grids. */
    @State(Scope.Thread)
    public static class Refined {
        @Param({"200", "800"})
        public int cells;

        private Problem problem;

        @Setup
        public void start() {
            problem = Problems.paper(cells);
        }
    }

    @Benchmark
    public void step(Stepping batch) {
        if (batch.clocks[0] > LIFETIME) {
            batch.restart.run();
        }
        batch.stepper.step(batch.dynamics, batch.state, batch.clocks, batch.clocks[0] + 1);
    }

    @Benchmark
    public void solve(Paper paper) {
        paper.solver.evaluate(paper.points, paper.solutions);
    }

    @Benchmark
    public void draw(Paper paper) {
        paper.surrogate.evaluate(paper.points, paper.solutions);
    }

    @Benchmark
    public Tally sample(Paper paper) {
        return Problems.tally(
                paper.problem,
                paper.solver,
                paper.sampler,
                0,
                2048,
                paper.problem.budgets().sketchRows());
    }

    @Benchmark
    public Dbfe.Evolution dbfeOnOneCore(Refined refined) {
        return Cores.confined(() -> dbfeOnAllCores(refined));
    }

    @Benchmark
    public Dbfe.Evolution dbfeOnAllCores(Refined refined) {
        return Dbfe.solve(refined.problem, DbfeSettings.automatic(), 1);
    }

    /** Results by the benchmark's name and its parameters' values. */
    private static Map<String, RunResult> run(UnaryOperator<ChainedOptionsBuilder> choice) throws RunnerException {
        return new Runner(choice.apply(new OptionsBuilder().addProfiler("gc").verbosity(VerboseMode.SILENT))
                        .build())
                .run().stream()
                        .collect(Collectors.toMap(
                                result -> result.getParams().getBenchmark().replaceFirst(".*\\.", "")
                                        + result.getParams().getParamsKeys().stream()
                                                .map(key ->
                                                        " " + result.getParams().getParam(key))
                                                .collect(Collectors.joining()),
                                result -> result));
    }

    /** The median iteration: a shared machine disturbs single ones. */
    private static double time(Map<String, RunResult> results, String name) {
        return Objects.requireNonNull(results.get(name), name)
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }

    static void report() throws RunnerException {
        Map<String, RunResult> results = run(options -> options.include(Kernels.class.getName()));
        Map<String, RunResult> plain = run(options -> options.include("Kernels.step")
                .param("cells", "200")
                .forks(1)
                .jvmArgsPrepend("-Dshockuq.kernel=plain"));
        Map<String, RunResult> narrow = run(options -> options.include("Kernels.step")
                .param("cells", "200")
                .param("kind", "euler")
                .jvmArgsPrepend("-XX:MaxVectorSize=16"));
        Benchmarks.row(
                "equation",
                "ns per cell and stage",
                "over Burgers",
                "20,000 cells over 200",
                "plain over vector",
                "bytes per step");
        for (String kind : KINDS) {
            double small = time(results, "step 200 " + kind);
            Benchmarks.row(
                    kind,
                    small
                            / 200
                            / LANES
                            / Problems.wave(kind, 200).scheme().integrator().stages(),
                    small / time(results, "step 200 burgers"),
                    time(results, "step 20000 " + kind) / 100 / small,
                    time(plain, "step 200 " + kind) / small,
                    Math.round(Objects.requireNonNull(Objects.requireNonNull(results.get("step 200 " + kind))
                                    .getSecondaryResults()
                                    .get("gc.alloc.rate.norm"))
                            .getScore()));
        }
        IntToDoubleFunction perCellStep = cells -> time(results, "dbfeOnOneCore " + cells)
                / cells
                / Dbfe.solve(Problems.paper(cells), DbfeSettings.automatic(), 1).steps();
        Benchmarks.row(
                "Euler's step with 128-bit vectors over the plain kernel",
                time(narrow, "step 200 euler") / time(plain, "step 200 euler"));
        Benchmarks.row(
                "DBFE solve over 10,000 samples",
                time(results, "dbfeOnOneCore 200") / (time(results, "sample") * 10_000 / 2048));
        Benchmarks.row("a solve over a draw", time(results, "solve") / time(results, "draw"));
        Benchmarks.row(
                "DBFE per cell and step, 800 cells over 200",
                perCellStep.applyAsDouble(800) / perCellStep.applyAsDouble(200));
        Benchmarks.row(
                "DBFE on one core over all, at 200 and 800 cells",
                time(results, "dbfeOnOneCore 200") / time(results, "dbfeOnAllCores 200"),
                time(results, "dbfeOnOneCore 800") / time(results, "dbfeOnAllCores 800"));
    }
}
