package org.shockuq.statistics;

import java.util.Arrays;

/** The count, the mean and the sum of squared deviations of each column: the half of {@link Moments} that a variance needs. */
public record Spread(long count, double[] mean, double[] second) {
    /** Of no rows. It holds no arrays. */
    public static final Spread NONE = new Spread(0, new double[0], new double[0]);

    /** Of columns [from, to) of one or more rows. */
    public static Spread of(double[][] rows, int from, int to) {
        double[] first = Arrays.copyOfRange(rows[0], from, to);
        double[] mean = new double[first.length];
        double[] second = new double[first.length];
        for (double[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += row[from + i] - first[i];
            }
        }
        for (int i = 0; i < mean.length; i++) {
            mean[i] = first[i] + mean[i] / rows.length;
        }
        for (double[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                second[i] += (row[from + i] - mean[i]) * (row[from + i] - mean[i]);
            }
        }
        return new Spread(rows.length, mean, second);
    }

    /** Of both sets of rows (Chan, Golub and LeVeque, 1979). */
    public Spread plus(Spread other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        Spread both = new Spread(count + other.count, new double[mean.length], new double[mean.length]);
        double share = (double) other.count / both.count;
        double cross = count * share;
        for (int i = 0; i < mean.length; i++) {
            double gap = other.mean[i] - mean[i];
            both.mean[i] = mean[i] + share * gap;
            both.second[i] = second[i] + other.second[i] + cross * gap * gap;
        }
        return both;
    }

    /** The unbiased variance of two or more rows, without round-off; 0 for none. */
    public double variance(int column) {
        return count == 0 || Moments.isRoundOff(second[column] / count, mean[column])
                ? 0
                : second[column] / (count - 1);
    }
}
