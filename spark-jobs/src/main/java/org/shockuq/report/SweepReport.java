package org.shockuq.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Method;
import org.shockuq.job.Study;
import org.shockuq.job.Sweep;
import org.shockuq.math.Numbers;
import org.shockuq.store.Csv;
import org.shockuq.store.Summary;

/** A sweep's one table and its plots. */
public final class SweepReport {
    /** The table's file. */
    public static final String FILE = "sweep.csv";

    private static final List<String> MEASURES =
            List.of("l1_error", "at_shock", "variation", "estimated_l1_error", "largest_mean_stderr", "cpu_seconds");
    private static final List<String> LABELS = List.of(
            "L1 error",
            "L1 error at the shock",
            "variation",
            "estimated L1 error",
            "largest standard error of the mean",
            "CPU seconds");
    private static final int VARIATION = 2;

    /** One method of one run; a failed run has one line with no measures. */
    private record Line(List<String> values, String method, String reference, double[] measures, String folder) {}

    private final Sweep sweep;
    private final List<Study.Outcome> outcomes;
    private final List<Line> lines = new ArrayList<>();

    public SweepReport(Sweep sweep, List<Study.Outcome> outcomes) {
        this.sweep = sweep;
        this.outcomes = outcomes;
        for (int index = 0; index < outcomes.size(); index++) {
            List<String> values = sweep.combinations().get(index);
            String folder = "runs/" + outcomes.get(index).member().name();
            outcomes.get(index)
                    .run()
                    .ifPresentOrElse(
                            run -> run.summary()
                                    .methods()
                                    .forEach((name, method) -> lines.add(line(values, name, method, folder))),
                            () -> lines.add(new Line(
                                    values,
                                    "failed",
                                    "",
                                    MEASURES.stream()
                                            .mapToDouble(measure -> Double.NaN)
                                            .toArray(),
                                    folder)));
        }
    }

    /** The exact solution is the better reference where there is one. */
    private static Line line(List<String> values, String name, Summary.MethodSummary method, String folder) {
        String reference = Stream.of(Method.EXACT, Method.MC)
                .map(Method::label)
                .filter(method.errors()::containsKey)
                .findFirst()
                .orElse("");
        Summary.Errors errors = method.errors().getOrDefault(reference, new Summary.Errors(null, null, null, Map.of()));
        @Nullable
        Double[] measures = {
            errors.l1(),
            errors.atShock(),
            errors.variation(),
            method.estimatedL1Error(),
            method.largestMeanStderr(),
            method.cost().cpuSeconds()
        };
        return new Line(
                values,
                name,
                reference,
                Arrays.stream(measures)
                        .mapToDouble(measure -> measure == null ? Double.NaN : measure)
                        .toArray(),
                folder);
    }

    private static <T> List<T> row(List<? extends T> values, T method, T reference, Stream<? extends T> measures) {
        return Stream.<Stream<? extends T>>of(values.stream(), Stream.of(method, reference), measures)
                .<T>flatMap(cells -> cells)
                .toList();
    }

    public byte[] csv() {
        Csv csv = new Csv("");
        csv.row(row(sweep.keys(), "method", "reference", Stream.concat(MEASURES.stream(), Stream.of("folder")))
                .toArray());
        lines.forEach(line -> csv.row(SweepReport.<Object>row(
                        line.values,
                        line.method,
                        line.reference,
                        Stream.concat(Arrays.stream(line.measures).boxed(), Stream.of(line.folder)))
                .toArray()));
        return csv.bytes();
    }

    public TextTable table() {
        return new TextTable(
                        row(
                                sweep.keys(),
                                "method",
                                "against",
                                Stream.of(
                                        "L1 error",
                                        "at the shock",
                                        "variation",
                                        "estimated L1 error",
                                        "standard error",
                                        "CPU seconds")),
                        lines.stream()
                                .map(line -> row(
                                        line.values,
                                        line.method,
                                        line.reference.isEmpty() ? "-" : line.reference,
                                        IntStream.range(0, MEASURES.size())
                                                .mapToObj(measure ->
                                                        measure == VARIATION || measure == MEASURES.size() - 1
                                                                ? TextTable.ratio(line.measures[measure])
                                                                : TextTable.error(line.measures[measure]))))
                                .toList())
                .withoutEmptyColumns();
    }

    public Page page(String title) {
        List<Figure> figures = IntStream.range(0, MEASURES.size())
                .mapToObj(this::figure)
                .filter(figure -> !figure.series().isEmpty())
                .toList();
        List<String> failures = outcomes.stream()
                .filter(outcome -> outcome.run().isEmpty())
                .map(outcome -> outcome.member().name() + ": " + outcome.failure())
                .toList();
        return new Page(
                Summary.FORMAT,
                title,
                "A sweep over " + String.join(" and ", sweep.keys()),
                lines.stream()
                        .map(Line::method)
                        .filter(method -> !"failed".equals(method))
                        .distinct()
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                List.of(new Page.Part(
                        "Error and cost",
                        List.of("Each run has its own folder and report under runs/."),
                        failures,
                        figures,
                        List.of(table()),
                        "")));
    }

    /** The first key runs along the axis; each method has one curve for every combination of the others. */
    private Figure figure(int measure) {
        List<String> values =
                lines.stream().map(line -> line.values.get(0)).distinct().toList();
        Map<String, List<Line>> curves = lines.stream()
                .filter(line -> line.measures[measure] > 0)
                .collect(Collectors.groupingBy(
                        line -> Stream.concat(
                                        Stream.of(line.method),
                                        line.values.stream().skip(1))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Series> series = new ArrayList<>();
        curves.forEach((name, own) -> {
            Method method = Method.named("method", own.get(0).method);
            series.add(Series.exactly(
                            name,
                            method.isSurrogate() ? Series.Style.MARKED : Series.Style.MARKED_DASHED,
                            sweep.keys().size() == 1 ? Series.colourOf(method) : series.size(),
                            own.stream()
                                    .mapToDouble(line -> values.indexOf(line.values.get(0)))
                                    .toArray(),
                            own.stream()
                                    .mapToDouble(line -> Double.parseDouble(Numbers.brief(line.measures[measure], 4)))
                                    .toArray())
                    .of(method));
        });
        String label = LABELS.get(measure);
        return Figure.of(
                Character.toUpperCase(label.charAt(0)) + label.substring(1),
                Figure.Axis.of(sweep.keys().get(0), values),
                measure == VARIATION ? Figure.Axis.linear(label) : Figure.Axis.log(label),
                series);
    }
}
