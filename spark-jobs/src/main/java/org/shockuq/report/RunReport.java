package org.shockuq.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.casefile.Text;
import org.shockuq.job.Progress;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.store.ResultFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** The report of one run: first the answer, then the evidence for it. */
public final class RunReport {
    /** The most output times that are shown. */
    private static final int TIMES = 12;
    /** The points that one curve has in all views together, which bounds the page's size. */
    private static final int POINT_BUDGET = 2400;

    private final RunRows run;
    private final Case runCase;
    private final Summary summary;
    private final double[] times;

    private RunReport(RunFolder folder) {
        this.run = new RunRows(folder);
        this.runCase = run.runCase();
        this.summary = folder.summary();
        double[] all = runCase.problem().times();
        int shown = Math.min(TIMES, all.length);
        this.times = IntStream.range(0, shown)
                .mapToDouble(index -> all[shown == 1 ? 0 : index * (all.length - 1) / (shown - 1)])
                .toArray();
    }

    /** The content of report.html. */
    public static byte[] html(RunFolder folder) {
        return new RunReport(folder).page().html();
    }

    private List<Page.Part> parts() {
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Part(
                "The answer", trust(), SummaryTables.warnings(summary), figures(RunFigures::band), List.of(), ""));
        parts.add(new Page.Part(
                "Shocks",
                List.of("From the first "
                        + Math.min(summary.samples(), runCase.output().shockSamples())
                        + " samples. Contacts count as shocks; strength is the size of the jump in "
                        + runCase.problem().equation().variables().get(0) + "."),
                List.of(),
                shockFigures(),
                shockTables(),
                ""));
        parts.add(Page.Part.of(
                "Realisations", "Each plot shows every method at the same inputs.", figures(RunFigures::realisations)));
        parts.add(Page.Part.of(
                "Moments",
                "Kurtosis is 3 for a normal law. Where the variance is tiny, a surrogate's skewness and kurtosis mostly show its error.",
                figures(RunFigures::moments)));
        parts.add(Page.Part.of(
                "Tails and sensitivities",
                "A total Sobol index is the share of the variance in which an input takes part.",
                figures(RunFigures::requested)));
        parts.add(new Page.Part(
                "Errors",
                Stream.concat(
                                Stream.of(
                                        "L1 is the sum of |u − reference| over samples and cells, divided by that of |reference|; the local error is the same over two neighbouring cells. "
                                                + "A variation above 1 means oscillation."),
                                SummaryTables.notes(summary).stream())
                        .toList(),
                List.of(),
                figures(RunFigures::errors),
                List.of(SummaryTables.errors(summary, name -> "-")),
                ""));
        parts.add(Page.Part.of(
                "Modes",
                "The DBFE expansion before reprojection. In a moving frame the modes live on cells that follow the fronts, drawn here at their mean positions.",
                Stream.concat(
                                figures(RunFigures::modes).stream(),
                                Stream.of(RunFigures.modeVariances(run, "Variance of each mode"))
                                        .filter(figure -> !figure.series().isEmpty()))
                        .toList()));
        parts.add(new Page.Part(
                "Cost",
                List.of("CPU time on the driver and all executors. The run took "
                        + Progress.duration(summary.wallSeconds()) + " on the clock."),
                List.of(),
                List.of(),
                List.of(SummaryTables.costs(summary)),
                ""));
        parts.add(new Page.Part(
                "Settings",
                List.of("shockuq " + summary.versions().get("shockuq") + " on Spark "
                        + summary.versions().get("spark") + " and Java "
                        + summary.versions().get("java") + "."),
                List.of(),
                List.of(),
                List.of(),
                runCase.text().settings()));
        parts.removeIf(part -> part.figures().isEmpty()
                && part.tables().isEmpty()
                && part.listing().isEmpty());
        return parts;
    }

    private Page page() {
        Problem problem = runCase.problem();
        String subtitle = problem.grid().cells() + " cells, " + problem.inputs().dimension()
                + (problem.inputs().dimension() == 1 ? " random input" : " random inputs")
                + (summary.samples() > 0 ? ", " + summary.samples() + " samples" : "")
                + (times.length < problem.times().length
                        ? "; " + times.length + " of " + problem.times().length + " output times are shown"
                        : "");
        return new Page(
                Summary.FORMAT,
                summary.title(),
                subtitle,
                runCase.methods().stream().map(Method::label).toList(),
                List.of(Method.DBFE_RAW.label()),
                Arrays.stream(times).mapToObj(Text::of).toList(),
                runCase.output().variables(),
                parts());
    }

    private List<Figure> figures(Function<RunFigures, Stream<Figure>> kind) {
        List<String> variables = runCase.output().variables();
        int points = Numbers.clamp(POINT_BUDGET / (times.length * variables.size()), 80, Series.POINTS);
        return Arrays.stream(times)
                .boxed()
                .flatMap(time -> variables.stream()
                        .flatMap(variable -> kind.apply(new RunFigures(run, time, variable, points))
                                .map(figure -> figure.shownAt(Text.of(time), variable))))
                .filter(figure -> !figure.series().isEmpty())
                .toList();
    }

    private List<Figure> shockFigures() {
        return Arrays.stream(times)
                .boxed()
                .flatMap(time -> new RunFigures(run, time, "", Series.POINTS)
                        .shocks()
                        .map(figure -> figure.shownAt(Text.of(time), "")))
                .filter(figure -> !figure.series().isEmpty())
                .toList();
    }

    /** The method whose answer is put first: full solves if there are any. */
    private Method leading() {
        return runCase.methods().stream()
                .filter(method -> method != Method.DBFE_RAW)
                .min(Comparator.comparing(method -> method == Method.MLMC))
                .orElseThrow();
    }

    private List<String> trust() {
        List<String> sentences = new ArrayList<>();
        double end = times[times.length - 1];
        Rows shocks = run.rows(leading(), ResultFile.SHOCKS)
                .where("time", Text.of(end))
                .where("quantity", "position");
        double[] means = shocks.numbers("mean");
        for (int shock = 0; shock < means.length; shock++) {
            double probability = shocks.numbers("probability")[shock];
            sentences.add("At t = " + Text.of(end) + ", "
                    + (means.length == 1
                            ? "the shock"
                            : "shock " + shocks.distinct("shock").get(shock))
                    + (probability < 0.995
                            ? " exists in " + Numbers.brief(100 * probability, 3) + "% of the samples, and"
                            : "")
                    + " lies between x = " + position(shocks.numbers("q05")[shock]) + " and "
                    + position(shocks.numbers("q95")[shock]) + " with 90% probability (mean " + position(means[shock])
                    + ").");
        }
        List<String> trust = new ArrayList<>();
        summary.methods().forEach((name, method) -> {
            Double error = method.estimatedL1Error();
            if (error != null && !name.equals(Method.DBFE_RAW.label())) {
                trust.add("Realisations of " + name + " differ from full solves by about "
                        + Numbers.brief(100 * error, 2) + "%.");
            }
        });
        trust.add("Sampling leaves a standard error of at most "
                + TextTable.error(
                        Objects.requireNonNull(summary.methods().get(leading().label()))
                                .largestMeanStderr())
                + " in the mean. The grid's own error comes on top: a sweep over domain.cells shows it.");
        return Stream.of(String.join(" ", sentences), String.join(" ", trust))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** To a tenth of a cell or so. */
    private String position(double x) {
        return BigDecimal.valueOf(x)
                .setScale(
                        1 - (int) Math.floor(Math.log10(runCase.problem().grid().width()) + 1e-9),
                        RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    private List<TextTable> shockTables() {
        List<List<String>> lines = new ArrayList<>();
        for (double time : times) {
            for (Method method : runCase.methods()) {
                Rows all = run.rows(method, ResultFile.SHOCKS).where("time", Text.of(time));
                for (String shock : all.distinct("shock")) {
                    Rows rows = all.where("shock", shock);
                    lines.add(List.of(
                            Text.of(time),
                            shock,
                            method.label(),
                            Numbers.brief(100 * rows.numbers("probability")[0], 3) + "%",
                            position(rows.numbers("mean")[0]),
                            position(rows.numbers("q05")[0]) + " to " + position(rows.numbers("q95")[0]),
                            Numbers.brief(rows.numbers("mean")[1], 3),
                            Numbers.brief(rows.numbers("q05")[1], 3) + " to "
                                    + Numbers.brief(rows.numbers("q95")[1], 3)));
                }
            }
        }
        lines.sort(Comparator.<List<String>>comparingDouble(line -> Double.parseDouble(line.get(0)))
                .thenComparing(line -> line.get(1)));
        return lines.isEmpty()
                ? List.of()
                : List.of(new TextTable(
                        List.of(
                                "t",
                                "shock",
                                "method",
                                "present in",
                                "mean position",
                                "90% of positions",
                                "mean strength",
                                "90% of strengths"),
                        lines));
    }
}
