package org.shockuq.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Numbers;
import org.shockuq.method.Workers;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Discrepancy;

/** The surrogates' errors with default settings, at inputs that they have not seen. */
final class Accuracy {
    private static final int SAMPLES = 2000;

    private Accuracy() {}

    /** Through the launcher: each line of benchmarks/cases.txt is a name, a case file and settings. */
    static void cases() throws IOException, InterruptedException {
        Benchmarks.row(
                "case",
                "against",
                "mc",
                "dbfe",
                "variation",
                "estimate over truth",
                "collocation",
                "variation",
                "estimate over truth");
        for (String line : Files.readAllLines(Path.of("benchmarks/cases.txt"))) {
            List<String> parts = List.of(line.split("\\s*\\|\\s*", -1));
            List<String> command = new ArrayList<>(List.of(
                    "submit-scripts/shockuq",
                    "run",
                    "conf/cases/" + parts.get(1) + ".conf",
                    "--force",
                    "--out",
                    "benchmarks/target/run",
                    "--set=mc.samples=" + SAMPLES,
                    "--set=methods=mc,dbfe,collocation" + (parts.get(1).startsWith("burgers") ? ",exact" : "")));
            parts.stream().skip(2).forEach(setting -> command.add("--set=" + setting));
            if (new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(new File("benchmarks/target/job.log"))
                            .start()
                            .waitFor()
                    != 0) {
                throw new IllegalStateException(parts.get(0) + " failed; see benchmarks/target/job.log");
            }
            JsonNode methods = new ObjectMapper()
                    .readTree(new File("benchmarks/target/run/summary.json"))
                    .path("methods");
            String against = methods.has("exact") ? "exact" : "mc";
            List<Object> cells = new ArrayList<>(List.of(
                    parts.get(0),
                    against,
                    methods.has("exact")
                            ? error(methods.at("/mc/errors/exact/l1").asDouble())
                            : "-"));
            for (String method : List.of("dbfe", "collocation")) {
                JsonNode errors = methods.path(method).path("errors");
                cells.addAll(List.of(
                        error(errors.path(against).path("l1").asDouble()),
                        String.format(
                                Locale.ROOT,
                                "%.3f",
                                errors.path(against).path("variation").asDouble()),
                        String.format(
                                Locale.ROOT,
                                "%.2f",
                                methods.path(method).path("estimated_l1_error").asDouble()
                                        / errors.at("/mc/l1").asDouble())));
            }
            Benchmarks.row(cells.toArray());
        }
    }

    private static String error(double value) {
        return String.format(Locale.ROOT, "%.1e", value).replace("e-0", "e-");
    }

    /** The error beside x = 0 against the exact solution; in brackets, the cost in full solves on 200 cells. */
    static void grids() {
        Problem coarsest = Problems.paper(200);
        double[][] points = new Sampler(coarsest.inputs(), Sampler.Kind.SOBOL, 99).points(0, 2 * SAMPLES);
        DoubleSupplier solve = () -> Benchmarks.Timed.of(() -> new FullSolver(coarsest).solve(coarsest, points))
                        .seconds()
                / points.length;
        Map<String, Function<Problem, Surrogate>> methods = new LinkedHashMap<>();
        methods.put("dbfe", problem -> Surrogates.dbfe(problem, 1));
        methods.put(
                "dbfe, crisp",
                problem -> crisp(
                        problem,
                        Dbfe.solve(problem, DbfeSettings.automatic(), 1).solution()));
        methods.put("collocation", problem -> Surrogates.collocation(problem, 1));
        methods.put(
                "collocation, crisp, 4096 nodes",
                problem -> crisp(problem, new Collocation(4096, 0).solve(problem, Workers.local(problem), 1)));
        IntStream.range(0, 3)
                .forEach(warmUp -> methods.values()
                        .forEach(method -> method.apply(coarsest).ensemble(coarsest)));
        double unit = DoubleStream.generate(solve).limit(5).min().orElseThrow();
        Benchmarks.row(Stream.concat(Stream.of("cells", "mc, 10,000 samples"), methods.keySet().stream())
                .toArray());
        for (int cells : new int[] {100, 200, 400, 800, 1600, 3200}) {
            Problem problem = Problems.paper(cells);
            Solutions exact = new Solutions(problem, points).solvedBy(new HopfLax(problem), problem, "exact", 0);
            BiFunction<double[][], Double, String> entry = (drawn, seconds) ->
                    error(Discrepancy.of(new Solutions(problem.shape(), points, drawn), exact)
                                    .localL1(cells / 2)) + " (" + Numbers.brief(seconds / unit, 2) + ")";
            Benchmarks.Timed<double[][]> full =
                    Benchmarks.Timed.of(() -> new FullSolver(problem).solve(problem, points));
            Benchmarks.row(Stream.concat(
                            Stream.of(cells, entry.apply(full.value(), full.seconds() * 10_000 / points.length)),
                            methods.values().stream().map(method -> {
                                Benchmarks.Timed<Surrogate> built = Benchmarks.Timed.of(() -> method.apply(problem));
                                return entry.apply(
                                        built.value().ensemble(problem).solve(problem, points), built.seconds());
                            }))
                    .toArray());
        }
    }

    private static Surrogate crisp(Problem problem, NodeSolution solution) {
        return new SurrogatePipeline(problem, Workers.local(problem), 1)
                .build(solution, new ReprojectionSettings(0, 0, 0, ReprojectionSettings.Edges.AUTO, true), stage -> {});
    }
}
