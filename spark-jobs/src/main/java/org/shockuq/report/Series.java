package org.shockuq.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.casefile.Method;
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
        /** A closed outline, filled. */
        BAND,
        BARS
    }

    /** The most points in a curve. */
    static final int POINTS = 400;

    static int colourOf(Method method) {
        return switch (method) {
            case MC -> 0;
            case DBFE -> 1;
            case DBFE_RAW -> 2;
            case COLLOCATION -> 3;
            case GPC -> 4;
            case EXACT -> 5;
            case MLMC -> 6;
        };
    }

    /** All the points as they are. */
    static Series exactly(String name, Style style, int colour, double[] x, double[] y) {
        return new Series(name, "", style, colour, x, y);
    }

    /** A curve, thinned to at most {@code most} points. */
    static Series curve(String name, Style style, int colour, double[] x, double[] y, int most) {
        if (Arrays.stream(y).allMatch(Double::isNaN)) {
            return exactly(name, style, colour, new double[0], new double[0]);
        }
        int[] kept = Thinning.keep(x, y, most);
        return exactly(name, style, colour, Thinning.rounded(x, kept, 7), Thinning.rounded(y, kept, 5));
    }

    /** The same for a logarithmic axis, where small values matter as much as large ones. */
    static Series logCurve(String name, Style style, int colour, double[] x, double[] y, int most) {
        Series logs = curve(
                name,
                style,
                colour,
                x,
                Arrays.stream(y)
                        .map(value -> value > 0 ? Math.log10(value) : Double.NaN)
                        .toArray(),
                most);
        return exactly(
                name,
                style,
                colour,
                logs.x,
                Arrays.stream(logs.y)
                        .map(log -> Double.parseDouble(Numbers.brief(Math.pow(10, log), 3)))
                        .toArray());
    }

    /** The region between the 5% and 95% quantiles of statistics.csv's rows. */
    static Series band(String name, int colour, Rows statistics, int most) {
        Series lower = curve(name, Style.BAND, colour, statistics.numbers("x"), statistics.numbers("q05"), most);
        Series upper = curve(name, Style.BAND, colour, statistics.numbers("x"), statistics.numbers("q95"), most);
        return exactly(name, Style.BAND, colour, thereAndBack(lower.x, upper.x), thereAndBack(lower.y, upper.y));
    }

    private static double[] thereAndBack(double[] there, double[] back) {
        return DoubleStream.concat(
                        DoubleStream.concat(
                                Arrays.stream(there),
                                IntStream.range(0, back.length).mapToDouble(i -> back[back.length - 1 - i])),
                        Arrays.stream(there).limit(1))
                .toArray();
    }

    /** A histogram's outline, from its bins' edges and heights. */
    static Series steps(String name, Style style, int colour, double[] edges, double[] heights) {
        double[] x = IntStream.range(0, 2 * edges.length)
                .mapToDouble(i -> edges[i / 2])
                .toArray();
        double[] y = IntStream.range(0, x.length)
                .mapToDouble(i -> i == 0 || i == x.length - 1 ? 0 : heights[(i - 1) / 2])
                .toArray();
        int[] all = IntStream.range(0, x.length).toArray();
        return exactly(name, style, colour, Thinning.rounded(x, all, 5), Thinning.rounded(y, all, 4));
    }

    Series of(Method owner) {
        return new Series(name, owner.label(), style, colour, x, y);
    }
}
