package org.shockuq.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.api.Surrogates;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.NodeDesign;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.Regression;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.PlaneSurrogate;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;
import org.shockuq.surrogate.plane.FieldEvaluator;
import org.shockuq.surrogate.plane.FieldFit;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Discrepancy;
import org.shockuq.verify.Reference;

/** Aligned surrogates: their errors and costs in a plane, and how they compare with the reprojection on a line. */
final class Alignments {
    private static final int SAMPLES = 64;
    private static final int NODES_ON_LINE = 256;

    private Alignments() {}

    /** Through the launcher, against full solves at fresh inputs. The fixed grid is collocation with as many nodes. */
    static void planes() throws IOException {
        Benchmarks.row(
                "case | nodes | solves in all | fixed grid | collocation | variation | estimate",
                "dbfe | variation | estimate | dbfe-raw");
        Stream<Path> examples = Stream.of("riemann-2d", "explosion", "radial-dam-break", "flood")
                .map(name -> Path.of("conf/cases", name + ".conf"));
        try (Stream<Path> more = Files.list(Path.of("benchmarks/planes"))) {
            Stream.concat(examples, more.sorted()).forEach(Alignments::plane);
        }
    }

    private static void plane(Path file) {
        List<String> common =
                List.of("mc.samples=" + SAMPLES, "mc.sampler=random", "output.sobol=false", "quantities=null");
        Function<Stream<String>, JsonNode> run = settings ->
                Jobs.methods(file, Stream.concat(common.stream(), settings).toList());
        JsonNode methods = run.apply(Stream.of("methods=mc,collocation,dbfe"));
        int nodes = methods.at("/collocation/details/nodes").asInt();
        JsonNode fixed = run.apply(Stream.of(
                "methods=mc,collocation",
                "surrogate.alignment=never",
                "collocation.nodes=" + nodes,
                "estimate.refinement=1"));
        Stream<Object> both = Stream.of("collocation", "dbfe")
                .map(methods::path)
                .flatMap(method -> {
                    double error = method.at("/errors/mc/l1").asDouble();
                    return Stream.of(
                            Accuracy.error(error),
                            fixed(method.at("/errors/mc/variation").asDouble(), 3),
                            fixed(method.path("estimated_l1_error").asDouble() / error, 2));
                });
        Benchmarks.row(Stream.concat(
                        Stream.of(
                                file.getFileName().toString().replace(".conf", ""),
                                nodes,
                                Math.round(methods.at("/collocation/cost/full_solves")
                                        .asDouble()),
                                Accuracy.error(
                                        fixed.at("/collocation/errors/mc/l1").asDouble())),
                        Stream.concat(
                                both,
                                Stream.of(Accuracy.error(
                                        methods.at("/dbfe-raw/errors/mc/l1").asDouble()))))
                .toArray());
    }

    private static String fixed(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    /** On one core and 256² cells, after a first round that compiles the code. */
    static void costs() {
        Benchmarks.row("case", "a solve over a draw", "aligning and fitting over the nodes' solves");
        for (String name : List.of("riemann-2d", "explosion", "radial-dam-break")) {
            Problem problem = Problems.example(name, "domain.cells=256").problem();
            Nodes nodes = problem.nodes(NodeDesign.NESTED.firstCount(problem.inputs()), 1);
            double[][] points = problem.sampler(Sampler.Kind.RANDOM, 1).points(0, 8);
            FullSolver solver = new FullSolver(problem);
            double[][] states = Solutions.of(solver, problem, nodes.points(), "nodes", 0)
                    .at(0)
                    .values();
            Solutions solved = Solutions.of(solver, problem, points, "check", 0);
            double[][] room = solved.values();
            FieldFitter.Check check = new FieldFitter.Check(points, solved.at(0).values());
            Benchmarks.Timed<FieldFit> fit = Accuracy.fastest(() -> fitter(problem, nodes, FieldFitter.Aligning.AUTO)
                    .ofStates(states, 0, check)
                    .best());
            Ensemble surrogate = new PlaneSurrogate(List.of(fit.value()), List.of()).ensemble(problem);
            double[] ratios = new double[7];
            double solve = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ratios.length; round++) {
                double draws = seconds(() -> IntStream.range(0, 30).forEach(k -> surrogate.evaluate(points, room)));
                double solves = seconds(() -> solver.evaluate(points, room));
                ratios[round] = 30 * solves / draws;
                solve = Math.min(solve, solves / points.length);
            }
            Arrays.sort(ratios);
            Benchmarks.row(name, ratios[ratios.length / 2], fit.seconds() / solve / nodes.count());
        }
    }

    private static double seconds(Runnable work) {
        return Benchmarks.Timed.of(() -> {
                    work.run();
                    return work;
                })
                .seconds();
    }

    private static FieldFitter fitter(Problem problem, Nodes nodes, FieldFitter.Aligning aligning) {
        return new FieldFitter(
                problem,
                Workers.local(problem),
                new Regression(problem.inputs(), nodes, null, ChaosBasis.MAX_DEGREE),
                aligning);
    }

    /** The L1 error at the last output time, against finer grids. Alignment gets the better of the case's cells and twice as many. */
    static void lines() throws IOException {
        Benchmarks.row("case", "full solves", "collocation", "aligned");
        for (String line : Files.readAllLines(Path.of("benchmarks/cases.txt"))) {
            String[] parts = line.split("\\s*\\|\\s*", -1);
            Problem problem = Problems.example(parts[1], Arrays.copyOfRange(parts, 2, parts.length))
                    .problem();
            Reference.Settings settings =
                    new Reference.Settings(256, 4, problem.equation().variables());
            Reference truth =
                    Reference.of(new FullSolves(), problem, Workers.local(problem), settings, 99, Seeds.Use.CHECK);
            double[][] points = truth.solves().points();
            int last = problem.times().length - 1;
            Solutions wanted = truth.truth().at(last);
            Function<double[][], Double> error =
                    states -> Discrepancy.of(new Solutions(wanted.shape(), points, states), wanted)
                            .l1();
            double[][] drawn =
                    Surrogates.collocation(problem, 1).ensemble(problem).solve(problem, points);
            Benchmarks.row(
                    parts[0],
                    Accuracy.error(error.apply(truth.solves().at(last).values())),
                    Accuracy.error(error.apply(new Solutions(problem.shape(), points, drawn)
                            .at(last)
                            .values())),
                    Accuracy.error(Math.min(
                            error.apply(aligned(problem, 1, points)), error.apply(aligned(problem, 2, points)))));
        }
    }

    private static double[][] aligned(Problem coarse, int refinement, double[][] points) {
        Problem problem = coarse.refined(refinement);
        Nodes nodes = NodeDesign.NESTED.nodes(problem.inputs(), NODES_ON_LINE, 1);
        double[][] states = Solutions.of(new FullSolver(problem), problem, nodes.points(), "nodes", 0)
                .at(problem.times().length - 1)
                .values();
        FieldFit fit = fitter(problem, nodes, FieldFitter.Aligning.ALWAYS)
                .ofStates(states, 0, new FieldFitter.Check(new double[0][], new double[0][]))
                .best();
        return Arrays.stream(FieldEvaluator.ensemble(problem, List.of(fit), 0).solve(problem, points))
                .map(fine -> Solutions.coarsened(Arrays.copyOf(fine, fit.size()), 1, refinement))
                .toArray(double[][]::new);
    }
}
