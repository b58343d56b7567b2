package org.shockuq.math;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;

/** Values joined by straight lines, and constant beyond the ends. The places do not fall; one that is given twice makes a jump. */
public record Polyline(double[] places, double[] values) {
    /** How many of the places lie at or before x. */
    public int segment(double x) {
        int low = 0;
        for (int high = places.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (places[middle] <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public double at(double x) {
        int above = segment(x);
        if (above == 0 || above == places.length) {
            return Double.isNaN(x) ? x : values[Math.max(0, above - 1)];
        }
        double share = (x - places[above - 1]) / (places[above] - places[above - 1]);
        return values[above - 1] + share * (values[above] - values[above - 1]);
    }

    /** The least and the greatest value on [from, to]. */
    public DoubleSummaryStatistics range(double from, double to) {
        DoubleSummaryStatistics range = Arrays.stream(values, segment(from), Math.max(segment(from), segment(to)))
                .summaryStatistics();
        range.accept(at(from));
        range.accept(at(to));
        return range;
    }

    /** Its derivative, which is 0 at a jump. */
    public Polyline slopes() {
        IntToDoubleFunction slope = above -> above == 0 || above == places.length || places[above] == places[above - 1]
                ? 0
                : (values[above] - values[above - 1]) / (places[above] - places[above - 1]);
        return new Polyline(
                Doubles.of(2 * places.length, k -> places[k / 2]),
                Doubles.of(2 * places.length, k -> slope.applyAsDouble((k + 1) / 2)));
    }
}
