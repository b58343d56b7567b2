package org.shockuq.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Numbers;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.verify.Discrepancy;
import org.shockuq.verify.Reference;

/** The surrogates' errors with default settings, at inputs that they have not seen. */
final class Accuracy {
    private static final int SAMPLES = 2000;

    private Accuracy() {}

    /** Through the launcher: each line of benchmarks/cases.txt is a name, a case file and settings. */
    static void cases() throws IOException {
        Benchmarks.row(
                "case", "against", "mc", "estimate", "dbfe", "estimate", "cells", "collocation", "estimate", "cells");
        for (String line : Files.readAllLines(Path.of("benchmarks/cases.txt"))) {
            List<String> parts = List.of(line.split("\\s*\\|\\s*", -1));
            List<String> settings = new ArrayList<>(List.of(
                    "mc.samples=" + SAMPLES,
                    "methods=mc,dbfe,collocation" + (parts.get(1).startsWith("burgers") ? ",exact" : "")));
            settings.addAll(parts.subList(2, parts.size()));
            JsonNode methods = Jobs.methods(Path.of("conf/cases", parts.get(1) + ".conf"), settings);
            List<Object> cells = new ArrayList<>(List.of(parts.get(0), methods.has("exact") ? "exact" : "finer grids"));
            for (String name : List.of("mc", "dbfe", "collocation")) {
                JsonNode method = methods.path(name);
                double estimate = method.path("estimated_total_l1_error").asDouble();
                double exact = method.at("/errors/exact/l1").asDouble();
                cells.addAll(
                        methods.has("exact")
                                ? List.of(error(exact), String.format(Locale.ROOT, "%.2f", estimate / exact))
                                : List.of(error(estimate), "-"));
                if (method.path("details").has("cells")) {
                    cells.add(method.at("/details/cells").asInt()
                            + (method.at("/details/reprojection")
                                            .findValuesAsText("reprojected")
                                            .contains("true")
                                    ? " G"
                                    : ""));
                }
            }
            Benchmarks.row(cells.toArray());
        }
    }

    static String error(double value) {
        return String.format(Locale.ROOT, "%.1e", value).replace("e-0", "e-");
    }

    /** The error beside x = 0 against the exact solution; in brackets, the CPU time of 10,000 realisations in full solves on 200 cells. */
    static void grids() {
        Problem coarsest = Problems.paper(200);
        double[][] points = new Sampler(coarsest.inputs(), Sampler.Kind.SOBOL, 99).points(0, 2 * SAMPLES);
        DoubleSupplier solve = () -> Benchmarks.Timed.of(() -> new FullSolver(coarsest).solve(coarsest, points))
                        .seconds()
                / points.length;
        Map<String, Function<Problem, Surrogate>> methods = new LinkedHashMap<>();
        methods.put("dbfe", problem -> Surrogates.dbfe(problem, 1));
        methods.put("collocation", problem -> Surrogates.collocation(problem, 1));
        methods.put("collocation, lean", Accuracy::lean);
        IntStream.range(0, 3)
                .forEach(warmUp -> methods.values()
                        .forEach(method -> method.apply(coarsest).ensemble(coarsest)));
        double unit = DoubleStream.generate(solve).limit(5).min().orElseThrow();
        Benchmarks.row(Stream.concat(Stream.of("cells", "mc, 10,000 samples"), methods.keySet().stream())
                .toArray());
        for (int cells : new int[] {200, 260, 290, 400, 800}) {
            Problem problem = Problems.paper(cells);
            Solutions exact = Solutions.of(new HopfLax(problem), problem, points, "exact", 0);
            BiFunction<double[][], Double, String> entry = (drawn, seconds) ->
                    error(Discrepancy.of(new Solutions(problem.shape(), points, drawn), exact)
                                    .localL1(cells / 2)) + " (" + Numbers.brief(seconds / unit, 2) + ")";
            Benchmarks.Timed<double[][]> full = fastest(() -> new FullSolver(problem).solve(problem, points));
            Benchmarks.row(Stream.concat(
                            Stream.of(cells, entry.apply(full.value(), full.seconds() * 10_000 / points.length)),
                            methods.values().stream().map(method -> {
                                Benchmarks.Timed<Surrogate> built = fastest(() -> method.apply(problem));
                                Benchmarks.Timed<double[][]> drawn = fastest(
                                        () -> built.value().ensemble(problem).solve(problem, points));
                                return entry.apply(
                                        drawn.value(), built.seconds() + drawn.seconds() * 10_000 / points.length);
                            }))
                    .toArray());
        }
    }

    /** Of three runs, since a shared machine's slow spells only ever add time. */
    static <T> Benchmarks.Timed<T> fastest(Supplier<T> work) {
        return Stream.generate(() -> Benchmarks.Timed.of(work))
                .limit(3)
                .min(Comparator.comparingDouble(Benchmarks.Timed::seconds))
                .orElseThrow();
    }

    /** 192 nodes on twice the cells, with a reprojection that is given and so needs no tuning; and the smallest check. */
    private static Surrogate lean(Problem problem) {
        Workers workers = Workers.local(problem);
        Reference.of(
                new FullSolves(), problem, workers, new Reference.Settings(8, 4, List.of("u")), 1, Seeds.Use.CHECK);
        return LineSurrogate.untuned(
                problem,
                new ReprojectionSettings(0.5, 47, 0, ReprojectionSettings.Edges.AUTO, false),
                new Collocation(192, 0).solve(new FullSolves(), problem, 1, new Effort(192, 2, 0, false)));
    }
}
