package org.shockuq.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/** The least and the greatest value that each column has had. A mean that is estimated from differences must lie between them. */
public record Range(double[] least, double[] greatest) {
    /** Of no rows. It holds no arrays. */
    public static final Range NONE = new Range(new double[0], new double[0]);

    /** Of columns [from, to) of one or more rows. */
    public static Range of(double[][] rows, int from, int to) {
        Range range = new Range(Arrays.copyOfRange(rows[0], from, to), Arrays.copyOfRange(rows[0], from, to));
        for (double[] row : rows) {
            for (int i = from; i < to; i++) {
                range.least[i - from] = row[i] < range.least[i - from] ? row[i] : range.least[i - from];
                range.greatest[i - from] = row[i] > range.greatest[i - from] ? row[i] : range.greatest[i - from];
            }
        }
        return range;
    }

    /** The columns of some ranges, side by side. */
    public static Range joined(List<Range> parts) {
        DoubleStream least = parts.stream().flatMapToDouble(part -> Arrays.stream(part.least));
        DoubleStream greatest = parts.stream().flatMapToDouble(part -> Arrays.stream(part.greatest));
        return new Range(least.toArray(), greatest.toArray());
    }

    /** Those of columns [from, to) that it has. */
    public Range part(int from, int to) {
        int end = Math.min(to, least.length);
        return from >= end
                ? NONE
                : new Range(Arrays.copyOfRange(least, from, end), Arrays.copyOfRange(greatest, from, end));
    }

    /** Of both sets of rows. */
    public Range plus(Range other) {
        if (least.length == 0 || other.least.length == 0) {
            return least.length == 0 ? other : this;
        }
        return new Range(
                Doubles.of(least.length, i -> Math.min(least[i], other.least[i])),
                Doubles.of(least.length, i -> Math.max(greatest[i], other.greatest[i])));
    }

    /** The nearest values within it. */
    public double[] holding(double[] values) {
        return Doubles.of(values.length, i -> Numbers.clamp(values[i], least[i], greatest[i]));
    }
}
