package org.shockuq.report;

import static org.shockuq.casefile.Result.MC;
import static org.shockuq.run.method.ExactMethod.EXACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.output.Plots;
import org.shockuq.output.QuantityDigest;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.page.TextTable;
import org.shockuq.run.KeySweep;
import org.shockuq.run.Study;
import org.shockuq.store.Csv;
import org.shockuq.store.Summary;

/** A sweep's tables and plots. */
public final class SweepReport {
    /** The table's file. */
    public static final String FILE = "sweep.csv";

    /** A number that is reported for each method, with its names in sweep.csv, in the table and in its plot. */
    private record Measure(String column, String heading, String label, DoubleFunction<String> format) {}

    private static final List<Measure> MEASURES = List.of(
            new Measure("l1_error", "L1 error", "L1 error", TextTable::error),
            new Measure("at_shock", "at the shock", "L1 error at the shock", TextTable::error),
            new Measure("variation", "variation", "variation", TextTable::ratio),
            new Measure("estimated_l1_error", "estimated L1 error", "estimated L1 error", TextTable::error),
            new Measure(
                    "largest_mean_stderr", "standard error", "largest standard error of the mean", TextTable::error),
            new Measure("cpu_seconds", "CPU seconds", "CPU seconds", TextTable::ratio),
            new Measure(
                    "estimated_total_l1_error", "estimated total error", "estimated total error", TextTable::error));

    /** The measures that stand before the column folder in sweep.csv. Later ones follow it, so that no column moves. */
    private static final int BEFORE_FOLDER = 6;

    /** One method of one run; a failed run has one line, whose measures are NaN. */
    private record RunLine(
            List<String> values, String method, String reference, List<Double> measures, String folder) {}

    private final KeySweep sweep;
    private final List<RunLine> lines = new ArrayList<>();
    /** By quantity and method, so that the runs' rows lie together. */
    private final Map<List<String>, List<List<String>>> quantities = new LinkedHashMap<>();

    private final List<String> failures = new ArrayList<>();
    private final Map<String, Result> results = new HashMap<>();

    public SweepReport(KeySweep sweep, List<Study.MemberRun> outcomes) {
        this.sweep = sweep;
        for (int index = 0; index < outcomes.size(); index++) {
            Study.MemberRun outcome = outcomes.get(index);
            List<String> values = sweep.combinations().get(index);
            String folder = "runs/" + outcome.member().name();
            Case runCase = outcome.member().plan().runCase();
            runCase.results().forEach(result -> results.put(result.label(), result));
            if (outcome.run().isPresent()) {
                Summary summary = outcome.run().get().summary();
                summary.methods().forEach((name, method) -> lines.add(line(values, name, method, folder)));
                for (List<String> line : new QuantityDigest(outcome.run().get(), runCase).lines()) {
                    List<String> row =
                            Stream.concat(values.stream(), line.stream()).toList();
                    quantities
                            .computeIfAbsent(line.subList(0, 2), unused -> new ArrayList<>())
                            .add(row);
                }
            } else {
                lines.add(new RunLine(values, "failed", "", Collections.nCopies(MEASURES.size(), Double.NaN), folder));
            }
            if (!outcome.failure().isEmpty()) {
                failures.add(outcome.member().name() + ": " + outcome.failure());
            }
        }
    }

    /** The exact solution is the better reference where there is one. */
    private static RunLine line(List<String> values, String name, Summary.MethodSummary method, String folder) {
        Stream<String> references = Stream.of(EXACT.label(), MC.label());
        String reference =
                references.filter(method.errors()::containsKey).findFirst().orElse("");
        Summary.Errors errors = method.errors().getOrDefault(reference, Summary.Errors.NONE);
        List<@Nullable Double> known =
                new ArrayList<>(Arrays.asList(errors.l1(), errors.atShock(), errors.variation()));
        Collections.addAll(
                known,
                method.estimatedL1Error(),
                method.largestMeanStderr(),
                method.cost().cpuSeconds(),
                method.estimatedTotalL1Error());
        List<Double> measures =
                known.stream().map(value -> value == null ? Double.NaN : value).toList();
        return new RunLine(values, name, reference, measures, folder);
    }

    public byte[] csv() {
        Csv csv = new Csv("");
        List<String> columns = MEASURES.stream().map(Measure::column).toList();
        csv.row(
                sweep.keys(),
                "method",
                "reference",
                columns.subList(0, BEFORE_FOLDER),
                "folder",
                columns.subList(BEFORE_FOLDER, columns.size()));
        lines.forEach(line -> csv.row(
                line.values,
                line.method,
                line.reference,
                line.measures.subList(0, BEFORE_FOLDER),
                line.folder,
                line.measures.subList(BEFORE_FOLDER, columns.size())));
        return csv.bytes();
    }

    private static List<String> row(List<String> values, String method, String reference, IntFunction<String> measure) {
        List<String> cells = new ArrayList<>(values);
        cells.addAll(List.of(method, reference.isEmpty() ? "-" : reference));
        IntStream.range(0, MEASURES.size()).mapToObj(measure).forEach(cells::add);
        return cells;
    }

    public TextTable table() {
        List<String> header = row(sweep.keys(), "method", "against", k -> MEASURES.get(k).heading);
        List<List<String>> rows = new ArrayList<>();
        for (RunLine line : lines) {
            IntFunction<String> cell = k -> MEASURES.get(k).format.apply(line.measures.get(k));
            rows.add(row(line.values, line.method, line.reference, cell));
        }
        return new TextTable(header, rows).withoutEmptyColumns();
    }

    /** The runs' quantities that are numbers; it has no rows if there are none. */
    public TextTable quantities() {
        return new TextTable(
                        Stream.concat(sweep.keys().stream(), QuantityDigest.HEADER.stream())
                                .toList(),
                        quantities.values().stream().flatMap(List::stream).toList())
                .withoutEmptyColumns();
    }

    public Page page(String title) {
        List<Figure> figures =
                IntStream.range(0, MEASURES.size()).mapToObj(this::figure).toList();
        Stream<String> labels = lines.stream().map(RunLine::method).distinct();
        List<String> methods = labels.filter(results::containsKey).toList();
        Page.Part part = Page.Part.of(
                        "Error and cost", "Each run has its own folder and report under runs/.", figures, table())
                .withWarnings(failures);
        String subtitle = "A sweep over " + String.join(" and ", sweep.keys());
        Page.Part numbers = Page.Part.of(Plots.QUANTITIES, "", List.of(), quantities());
        return Page.plain(title, subtitle, methods, quantities.isEmpty() ? List.of(part) : List.of(numbers, part));
    }

    /** The first key runs along the axis; each method has one curve for every combination of the others. */
    private Figure figure(int measure) {
        List<String> values =
                lines.stream().map(line -> line.values.get(0)).distinct().toList();
        Map<String, List<RunLine>> curves = new LinkedHashMap<>();
        lines.stream().filter(line -> line.measures.get(measure) > 0).forEach(line -> {
            String name = line.values.stream().skip(1).reduce(line.method, (start, value) -> start + ", " + value);
            curves.computeIfAbsent(name, unused -> new ArrayList<>()).add(line);
        });
        List<Series> series = new ArrayList<>();
        curves.forEach((name, ofMethod) -> {
            Result result = Objects.requireNonNull(results.get(ofMethod.get(0).method));
            double[] x = ofMethod.stream()
                    .mapToDouble(line -> values.indexOf(line.values.get(0)))
                    .toArray();
            double[] y = ofMethod.stream()
                    .mapToDouble(line -> Double.parseDouble(Numbers.brief(line.measures.get(measure), 4)))
                    .toArray();
            Series.Style style = result.isSurrogate() ? Series.Style.MARKED : Series.Style.MARKED_DASHED;
            series.add(Series.exactly(name, style, sweep.keys().size() == 1 ? result.colour() : series.size(), x, y)
                    .of(result));
        });
        String label = MEASURES.get(measure).label;
        String title = Character.toUpperCase(label.charAt(0)) + label.substring(1);
        Figure.PlotAxis y = "variation".equals(label) ? Figure.PlotAxis.linear(label) : Figure.PlotAxis.log(label);
        return Figure.of(title, Figure.PlotAxis.of(sweep.keys().get(0), values), y, series);
    }
}
