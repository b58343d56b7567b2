package org.shockuq.page;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.TreeSet;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/** Keeps a report small: the points that shape a curve, to the digits that a plot can show. */
final class Thinning {
    /** A point this near the line through its kept neighbours, as a share of the curve's range, is left out. */
    private static final double TOLERANCE = 1e-4;

    private record Gap(int from, int to, int worst, double miss) {}

    private Thinning() {}

    /** Douglas and Peucker's method, worst point first, so that a shock keeps every cell and a plateau only two. */
    static int[] keep(double[] x, double[] y, int most) {
        double tolerance = TOLERANCE * range(y);
        SortedSet<Integer> kept = new TreeSet<>(List.of(0, x.length - 1));
        PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.miss));
        gaps.add(gap(x, y, 0, x.length - 1));
        while (kept.size() < most && gaps.element().miss > tolerance) {
            Gap gap = gaps.remove();
            kept.add(gap.worst);
            gaps.add(gap(x, y, gap.from, gap.worst));
            gaps.add(gap(x, y, gap.worst, gap.to));
        }
        return kept.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Gap gap(double[] x, double[] y, int from, int to) {
        Gap worst = new Gap(from, to, from, 0);
        for (int i = from + 1; i < to; i++) {
            double line = y[from] + (y[to] - y[from]) * (x[i] - x[from]) / (x[to] - x[from]);
            // Where values are missing, the edges of the hole matter most; the one nearest the middle is taken first.
            boolean edge = !Double.isNaN(y[i]) && (Double.isNaN(y[i - 1]) || Double.isNaN(y[i + 1]));
            boolean hole = Double.isNaN(y[i]) && !Double.isNaN(line);
            double miss = edge || hole ? 1e300 / (1 + Math.abs(2 * i - from - to)) : Math.abs(y[i] - line);
            worst = miss > worst.miss ? new Gap(from, to, i, miss) : worst;
        }
        return worst;
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics finite =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return finite.getCount() == 0
                ? 0
                : Math.max(finite.getMax() - finite.getMin(), 1e-9 * Math.abs(finite.getMax()));
    }

    /** The kept values, to so many digits of their range. */
    static double[] rounded(double[] values, int[] kept, int digits) {
        double range = range(values);
        int decimals = range > 0 ? digits - (int) Math.ceil(Math.log10(range)) : 0;
        return Doubles.of(kept.length, i -> Numbers.rounded(values[kept[i]], decimals));
    }
}
