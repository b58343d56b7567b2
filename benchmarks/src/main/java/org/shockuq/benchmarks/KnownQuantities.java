package org.shockuq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shockuq.casefile.CaseReader;
import org.shockuq.casefile.Result;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.Folder;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** How often the total 95% intervals hold the truth. A case in benchmarks/known gives each quantity's in a line "# true NAME = FORMULA". */
final class KnownQuantities {
    private static final Pattern TRUE = Pattern.compile("# true (\\w+) = (.*)");
    private static final int POINTS = 1 << 20;

    /** An interval, and the errors of what lies in its middle. */
    private record Verdict(boolean holds, double halfWidth, double error) {}

    private KnownQuantities() {}

    static void report() throws IOException {
        Map<String, List<Verdict>> groups = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of("benchmarks/known"))) {
            for (Path file : files.sorted().toList()) {
                Problem problem = plan(file, List.of()).runCase().problem();
                for (int factor : new int[] {1, 4}) {
                    judge(file, problem, factor, groups);
                }
            }
        }
        Benchmarks.row("intervals", "count", "hold the truth", "median half-width over the error");
        groups.forEach((name, all) -> Benchmarks.row(
                name,
                all.size(),
                all.stream().filter(Verdict::holds).count(),
                Numbers.brief(
                        Marginal.of(all.stream()
                                        .mapToDouble(verdict -> verdict.halfWidth / verdict.error)
                                        .toArray())
                                .quantile(0.5),
                        2)));
    }

    private static Plan plan(Path file, List<String> settings) {
        return Catalogue.STANDARD.read(new CaseReader(new Location(file.toString()), settings, FileSource.DIRECT));
    }

    private static void judge(Path file, Problem problem, int factor, Map<String, List<Verdict>> groups)
            throws IOException {
        List<String> settings =
                List.of("domain.cells=" + factor * problem.grid().cells(), "methods=mc,collocation");
        RunFolder run = RunFolder.open(
                Folder.at(new Location(Jobs.folder(file, settings).toString())));
        for (String line : Files.readAllLines(file)) {
            Matcher truth = TRUE.matcher(line);
            if (!truth.matches()) {
                continue;
            }
            double[] values = values(problem.inputs(), Formula.parse(truth.group(2)));
            for (Result result : plan(file, settings).runCase().answers()) {
                BiConsumer<String, Verdict> add = (kind, verdict) -> {
                    System.err.println(
                            List.of(file.getFileName(), factor, result.label(), truth.group(1), kind, verdict));
                    Stream.of(
                                    result.label(),
                                    result.label() + (problem.domain().isPlane() ? ", in a plane" : ", on a line"),
                                    result.label() + ", " + kind)
                            .forEach(name -> groups.computeIfAbsent(name, unused -> new ArrayList<>())
                                    .add(verdict));
                };
                Rows mean = run.rows(result, "quantities.csv").where("quantity", truth.group(1));
                double error = Math.abs(mean.numbers("mean")[0]
                        - Arrays.stream(values).average().orElseThrow());
                add.accept(
                        "means",
                        new Verdict(error <= mean.numbers("total_error")[0], mean.numbers("total_error")[0], error));
                Rows tail = run.rows(result, "quantity-exceedance.csv").where("quantity", truth.group(1));
                for (int k = 0; k < tail.rows().size(); k++) {
                    double level = tail.numbers("threshold")[k];
                    double chance = Doubles.mean(POINTS, i -> values[i] > level ? 1 : 0);
                    double lower = tail.numbers("total_lower")[k];
                    double upper = tail.numbers("total_upper")[k];
                    add.accept(
                            "chances",
                            new Verdict(
                                    lower <= chance && chance <= upper,
                                    (upper - lower) / 2,
                                    Math.abs(tail.numbers("probability")[k] - chance)));
                }
            }
        }
    }

    private static double[] values(InputSpace inputs, Formula truth) {
        Program program = new Program(List.of(truth), inputs.columns());
        double[] registers = program.newRegisters();
        return Arrays.stream(Sampler.evenCover(inputs, POINTS, 99))
                .mapToDouble(point -> {
                    System.arraycopy(point, 0, registers, 0, point.length);
                    program.evaluate(registers);
                    return program.result(registers, 0);
                })
                .toArray();
    }
}
