package org.shockuq.page;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.store.Rows;

/**
 * One curve, band or set of bars. Series of one name share an entry in the legend.
 *
 * @param method the method whose switch shows it, or empty
 * @param colour an index into the Okabe-Ito palette of report.js
 */
public record Series(String name, String method, Style style, int colour, double[] x, double[] y) {
    /** How a series is drawn. */
    public enum Style {
        LINE,
        DASHED,
        THIN,
        MARKED,
        MARKED_DASHED,
        /** Marks with no line between them. */
        POINTS,
        /** A closed outline, filled. */
        BAND,
        BARS
    }

    /** The most points in a curve. */
    public static final int POINTS = 400;

    /** All the points as they are. */
    public static Series exactly(String name, Style style, int colour, double[] x, double[] y) {
        return new Series(name, "", style, colour, x, y);
    }

    /** A curve, thinned to at most {@code most} points. */
    public static Series curve(String name, Style style, int colour, double[] x, double[] y, int most) {
        if (Arrays.stream(y).allMatch(Double::isNaN)) {
            return exactly(name, style, colour, new double[0], new double[0]);
        }
        int[] kept = Thinning.keep(x, y, most);
        return exactly(name, style, colour, Thinning.rounded(x, kept, 7), Thinning.rounded(y, kept, 5));
    }

    /** A column of a table against its column x. */
    public static Series curve(String name, Style style, int colour, Rows rows, String column, int most) {
        return curve(name, style, colour, rows.numbers("x"), rows.numbers(column), most);
    }

    /** A curve for a logarithmic axis, where small values matter as much as large ones. */
    public static Series logCurve(String name, Style style, int colour, double[] x, double[] y, int most) {
        double[] exponents = Doubles.map(y, value -> value > 0 ? Math.log10(value) : Double.NaN);
        Series logs = curve(name, style, colour, x, exponents, most);
        Arrays.setAll(logs.y, i -> Double.parseDouble(Numbers.brief(Math.pow(10, logs.y[i]), 3)));
        return logs;
    }

    /** The region between two curves, where they exist. */
    public static Series band(String name, int colour, double[] x, double[] below, double[] above, int most) {
        int[] known = Doubles.where(x.length, i -> !Double.isNaN(below[i]));
        Function<double[], Series> edge = y -> curve(
                name,
                Style.BAND,
                colour,
                Doubles.of(known.length, k -> x[known[k]]),
                Doubles.of(known.length, k -> y[known[k]]),
                most);
        Series lower = edge.apply(below);
        Series upper = edge.apply(above);
        return exactly(name, Style.BAND, colour, thereAndBack(lower.x, upper.x), thereAndBack(lower.y, upper.y));
    }

    private static double[] thereAndBack(double[] there, double[] back) {
        double[] outline = Arrays.copyOf(there, there.length + back.length + Math.min(1, there.length));
        for (int i = there.length; i < outline.length; i++) {
            outline[i] = i - there.length < back.length ? back[back.length - 1 - (i - there.length)] : there[0];
        }
        return outline;
    }

    /** A histogram's outline, from its bins' edges and heights. */
    public static Series steps(String name, Style style, int colour, double[] edges, double[] heights) {
        int[] all = IntStream.range(0, 2 * edges.length).toArray();
        double[] x = Doubles.of(all.length, i -> edges[i / 2]);
        double[] y = Doubles.of(all.length, i -> i == 0 || i == all.length - 1 ? 0 : heights[(i - 1) / 2]);
        return exactly(name, style, colour, Thinning.rounded(x, all, 5), Thinning.rounded(y, all, 4));
    }

    public Series of(Result owner) {
        return new Series(name, owner.label(), style, colour, x, y);
    }
}
