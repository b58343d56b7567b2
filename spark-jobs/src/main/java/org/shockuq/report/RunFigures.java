package org.shockuq.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.casefile.Text;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.ResultFile;
import org.shockuq.store.Rows;

/** The plots of one run at one output time, for one variable. */
final class RunFigures {
    private static final int MODES = 4;
    private static final int REALISATIONS = 3;
    private static final int SOBOL_INPUTS = 7;

    private final RunRows run;
    private final Case runCase;
    private final double time;
    private final String variable;
    private final int points;

    /** {@code points} is the most that a curve may have. */
    RunFigures(RunRows run, double time, String variable, int points) {
        this.run = run;
        this.runCase = run.runCase();
        this.time = time;
        this.variable = variable;
        this.points = points;
    }

    private Rows rows(Method method, ResultFile file) {
        return run.rows(method, file).at(time, variable);
    }

    /** The references are dashed, so that they show through what lies on them. */
    static Series.Style styleOf(Method method) {
        return method.isSurrogate() ? Series.Style.LINE : Series.Style.DASHED;
    }

    /** One or more series per method, with the references drawn last. */
    private List<Series> each(Function<Method, Stream<Series>> series) {
        return runCase.methods().stream()
                .sorted(Comparator.comparing(method -> !method.isSurrogate()))
                .flatMap(method -> series.apply(method).map(one -> one.of(method)))
                .toList();
    }

    private Series curve(Method method, String name, Rows rows, String column) {
        return Series.curve(
                name, styleOf(method), Series.colourOf(method), rows.numbers("x"), rows.numbers(column), points);
    }

    private String titled(String title) {
        return title + " at t = " + Text.of(time);
    }

    Stream<Figure> band() {
        return Stream.of(Figure.along(titled("Mean and 90% band of " + variable), variable, each(method -> {
                    Rows rows = rows(method, ResultFile.STATISTICS);
                    return Stream.of(
                            Series.band(method.label() + " 5% to 95%", Series.colourOf(method), rows, points),
                            curve(method, method.label() + " mean", rows, "mean"));
                }))
                .widened());
    }

    Stream<Figure> realisations() {
        return IntStream.range(0, REALISATIONS)
                .mapToObj(sample -> Figure.along(
                        titled("Sample " + sample),
                        variable,
                        each(method -> Stream.of(curve(
                                method,
                                method.label(),
                                rows(method, ResultFile.REALISATIONS).where("sample", Integer.toString(sample)),
                                "value")))));
    }

    Stream<Figure> moments() {
        return Stream.of("variance", "skewness", "kurtosis")
                .map(moment -> Figure.along(
                        titled(Character.toUpperCase(moment.charAt(0)) + moment.substring(1)),
                        moment + " of " + variable,
                        each(method -> Stream.of(
                                curve(method, method.label(), rows(method, ResultFile.STATISTICS), moment)))));
    }

    Stream<Figure> errors() {
        Stream<Figure> local = Stream.of(Method.MC, Method.EXACT)
                .map(reference -> Figure.of(
                        titled("Local L1 error against " + reference.label()),
                        Figure.Axis.linear("x"),
                        Figure.Axis.log("relative error in " + variable),
                        each(method -> {
                            Rows rows = rows(method, ResultFile.LOCAL_ERROR).where("reference", reference.label());
                            return Stream.of(Series.logCurve(
                                    method.label(),
                                    styleOf(method),
                                    Series.colourOf(method),
                                    rows.numbers("x"),
                                    rows.numbers("l1_error"),
                                    points));
                        })));
        return Stream.concat(
                local,
                Stream.of(Figure.along(
                        titled("Sampling error of the mean"),
                        "standard error of mean " + variable,
                        each(method -> Stream.of(
                                curve(method, method.label(), rows(method, ResultFile.STATISTICS), "mean_stderr"))))));
    }

    /** The quantiles, exceedances, densities and Sobol indices that the case asked for. */
    Stream<Figure> requested() {
        Stream<Figure> quantiles = Arrays.stream(runCase.output().quantiles())
                .mapToObj(Text::of)
                .map(level -> Figure.along(
                        titled("Quantile " + level),
                        variable,
                        each(method -> Stream.of(curve(
                                method,
                                method.label(),
                                rows(method, ResultFile.QUANTILES).where("probability", level),
                                "value")))));
        Stream<Figure> exceedances = runCase.output().thresholds().stream()
                .filter(threshold -> threshold.variable().equals(variable))
                .map(threshold -> Text.of(threshold.value()))
                .map(level -> Figure.along(
                        titled("Chance that " + variable + " > " + level),
                        "probability",
                        each(method -> Stream.of(curve(
                                method,
                                method.label(),
                                rows(method, ResultFile.EXCEEDANCE).where("threshold", level),
                                "probability")))));
        Stream<Figure> densities = runCase.methods().stream()
                .flatMap(method -> rows(method, ResultFile.DENSITY).distinct("x").stream())
                .distinct()
                .map(x -> Figure.of(
                        titled("Density at x = " + x),
                        Figure.Axis.linear(variable),
                        Figure.Axis.linear("probability density"),
                        each(method ->
                                density(method, rows(method, ResultFile.DENSITY).where("x", x)))));
        return Stream.of(quantiles, exceedances, densities, sobol()).flatMap(figures -> figures);
    }

    private static Stream<Series> density(Method method, Rows bins) {
        double[] to = bins.numbers("to");
        if (to.length < 2) {
            return Stream.empty();
        }
        double[] edges = DoubleStream.concat(Arrays.stream(bins.numbers("from")), DoubleStream.of(to[to.length - 1]))
                .toArray();
        return Stream.of(
                Series.steps(method.label(), styleOf(method), Series.colourOf(method), edges, bins.numbers("density")));
    }

    private Stream<Figure> sobol() {
        return runCase.methods().stream().map(method -> {
            Rows rows = rows(method, ResultFile.SOBOL);
            List<String> inputs =
                    rows.distinct("input").stream().limit(SOBOL_INPUTS).toList();
            return Figure.along(
                    titled("Total Sobol indices from " + method.label()),
                    "share of the variance of " + variable,
                    IntStream.range(0, inputs.size())
                            .mapToObj(index -> {
                                Rows own = rows.where("input", inputs.get(index));
                                return Series.curve(
                                                inputs.get(index),
                                                Series.Style.LINE,
                                                index + 1,
                                                own.numbers("x"),
                                                own.numbers("total"),
                                                points)
                                        .of(method);
                            })
                            .toList());
        });
    }

    Stream<Figure> modes() {
        Rows rows = rows(Method.DBFE, ResultFile.MODES);
        return Stream.of(Figure.along(
                titled("Leading modes"),
                "mode of " + variable,
                IntStream.rangeClosed(1, MODES)
                        .mapToObj(mode -> {
                            Rows own = rows.where("mode", Integer.toString(mode));
                            return Series.curve(
                                    "mode " + mode,
                                    Series.Style.LINE,
                                    mode,
                                    own.numbers("x"),
                                    own.numbers("value"),
                                    points);
                        })
                        .toList()));
    }

    /** The same for every variable. */
    Stream<Figure> shocks() {
        return Stream.of("position", "strength")
                .map(quantity -> Figure.of(
                        titled("Shock " + quantity),
                        Figure.Axis.linear(
                                "position".equals(quantity)
                                        ? "x"
                                        : "jump in "
                                                + runCase.problem()
                                                        .equation()
                                                        .variables()
                                                        .get(0)),
                        Figure.Axis.linear("probability density"),
                        each(method -> {
                            Rows rows =
                                    run.rows(method, ResultFile.SHOCK_SAMPLES).where("time", Text.of(time));
                            return rows.distinct("shock").stream()
                                    .map(shock -> Marginal.of(
                                                    rows.where("shock", shock).numbers(quantity))
                                            .histogram())
                                    .filter(histogram -> histogram.probabilities().length > 1)
                                    .map(histogram -> {
                                        double width =
                                                histogram.edges()[1] - histogram.edges()[0];
                                        return Series.steps(
                                                method.label(),
                                                styleOf(method),
                                                Series.colourOf(method),
                                                histogram.edges(),
                                                Arrays.stream(histogram.probabilities())
                                                        .map(probability -> probability / width)
                                                        .toArray());
                                    });
                        })));
    }

    /** Each leading mode's variance against time. */
    static Figure modeVariances(RunRows run, String title) {
        Rows rows = run.rows(Method.DBFE, ResultFile.MODE_VARIANCE);
        double floor = 1e-12 * Arrays.stream(rows.numbers("variance")).max().orElse(0);
        return Figure.of(
                title,
                Figure.Axis.linear("t"),
                Figure.Axis.log("variance"),
                IntStream.rangeClosed(1, 7)
                        .mapToObj(mode -> {
                            Rows own = rows.where("mode", Integer.toString(mode));
                            return Series.logCurve(
                                    "mode " + mode,
                                    Series.Style.LINE,
                                    mode,
                                    own.numbers("time"),
                                    Arrays.stream(own.numbers("variance"))
                                            .map(variance -> variance > floor ? variance : 0)
                                            .toArray(),
                                    Series.POINTS);
                        })
                        .toList());
    }
}
