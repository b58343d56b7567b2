package org.shockuq.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Numbers;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Series;
import org.shockuq.scheme.Domain;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/**
 * What an output draws from: a run's tables.
 *
 * @param times the output times that the report shows
 */
public record Plots(RunFolder run, Case runCase, double[] times) {
    /** The headings under which several outputs draw. */
    public static final String ANSWER = "The answer";

    public static final String QUANTITIES = "Quantities";
    public static final String MEASUREMENTS = "Measurements";
    public static final String DISTRIBUTIONS = "Their maps and distributions";
    public static final String REALISATIONS = "Realisations";
    public static final String TAILS = "Tails and sensitivities";
    public static final String ERRORS = "Errors";

    /** The points that one curve has in all views together, which bounds the page's size. */
    private static final int POINT_BUDGET = 2400;

    /** Figures for each time and variable that a reader can choose. */
    public List<Figure> perVariable(Function<View, Stream<Figure>> figures) {
        int points =
                Numbers.clamp(POINT_BUDGET / (times.length * runCase.variables().size()), 80, Series.POINTS);
        return perView(runCase.variables(), points, figures);
    }

    /** The same for figures against x, which a two-dimensional run does not have. */
    public List<Figure> alongX(Function<View, Stream<Figure>> figures) {
        return ofLine(() -> perVariable(figures));
    }

    /** Curves along x, in whose place a plane has its {@link #atlas}. */
    List<Figure> ofLine(Supplier<List<Figure>> figures) {
        return runCase.problem().domain().isPlane() ? List.of() : figures.get();
    }

    /** The maps of a plane. */
    public Atlas atlas(Supplier<List<Atlas.MapSource>> maps) {
        Domain domain = runCase.problem().domain();
        return domain.isPlane() ? Atlas.of(domain, maps.get()) : Atlas.EMPTY;
    }

    /** Figures for each time, which are shown for every variable. */
    public List<Figure> perTime(Function<View, Stream<Figure>> figures) {
        return perView(List.of(""), Series.POINTS, figures);
    }

    private List<Figure> perView(List<String> variables, int points, Function<View, Stream<Figure>> figures) {
        return Arrays.stream(times)
                .mapToObj(Text::of)
                .flatMap(time -> variables.stream().map(variable -> new View(this, time, variable, points)))
                .flatMap(view -> figures.apply(view).map(figure -> figure.shownAt(view.time, view.variable)))
                .toList();
    }

    /** One or more series per result, with the references drawn last. */
    public List<Series> each(Function<Result, Stream<Series>> series) {
        return runCase.results().stream()
                .sorted(Comparator.comparing(result -> !result.isSurrogate()))
                .flatMap(result -> series.apply(result).map(one -> one.of(result)))
                .toList();
    }

    /** The references are dashed, so that they show through what lies on them. */
    static Series.Style styleOf(Result result) {
        return result.isSurrogate() ? Series.Style.LINE : Series.Style.DASHED;
    }

    /** A curve in a result's own style. */
    static Series curve(Result result, String suffix, double[] x, double[] y, int points) {
        return Series.curve(result.label() + suffix, styleOf(result), result.colour(), x, y, points);
    }

    /** A result's 90% band and its mean; {@code column} gives each statistic by its name. */
    static Stream<Series> band(Result result, double[] x, Function<String, double[]> column, int points) {
        String name = result.label() + " 5% to 95%";
        return Stream.of(
                Series.band(name, result.colour(), x, column.apply("q05"), column.apply("q95"), points),
                curve(result, " mean", x, column.apply("mean"), points));
    }

    /** The same for a quantity against time. */
    List<Series> bands(String quantity, double[] at) {
        return each(result -> band(
                result, at, run.rows(result, QuantityTables.FILE).where("quantity", quantity)::numbers, Series.POINTS));
    }

    /** One time and one variable; {@code points} is the most that a curve may have. */
    public record View(Plots plots, String time, String variable, int points) {
        public Rows rows(Result result, String table) {
            return plots.run.rows(result, table).where("time", time).where("variable", variable);
        }

        public String titled(String title) {
            return title + " at t = " + time;
        }

        /** A column against x, with one curve per result, from the rows that {@code pick} keeps. */
        public Figure curves(String title, String label, String table, UnaryOperator<Rows> pick, String column) {
            return Figure.of(titled(title), "x", label, plots.each(result -> {
                Rows rows = pick.apply(rows(result, table));
                return Stream.of(curve(result, "", rows.numbers("x"), rows.numbers(column), points));
            }));
        }
    }
}
