package org.shockuq.statistics;

/**
 * The count, the mean and the sums of the second to fourth powers of deviations, for each column. Merging follows
 * Pébay (2008), and stays accurate where the variance is tiny beside the mean.
 */
public record Moments(long count, double[] mean, double[] second, double[] third, double[] fourth) {
    /** Deviations within this share of the mean are round-off. */
    private static final double ROUND_OFF = 8 * Math.ulp(1.0);

    /** The moments of one or more rows, in two passes. */
    public static Moments of(double[][] rows) {
        double[] first = rows[0];
        int columns = first.length;
        double[] mean = new double[columns];
        for (double[] row : rows) {
            for (int i = 0; i < columns; i++) {
                mean[i] += row[i] - first[i];
            }
        }
        for (int i = 0; i < columns; i++) {
            mean[i] = first[i] + mean[i] / rows.length;
        }
        Moments moments = zeros(rows.length, mean);
        for (double[] row : rows) {
            addPowers(row, mean, moments.second, moments.third, moments.fourth);
        }
        return moments;
    }

    private static Moments zeros(long count, double[] mean) {
        return new Moments(count, mean, new double[mean.length], new double[mean.length], new double[mean.length]);
    }

    private static void addPowers(double[] row, double[] mean, double[] second, double[] third, double[] fourth) {
        for (int i = 0; i < row.length; i++) {
            double deviation = row[i] - mean[i];
            double square = deviation * deviation;
            second[i] += square;
            third[i] += square * deviation;
            fourth[i] += square * square;
        }
    }

    /** The moments of both sets of rows. */
    public Moments plus(Moments other) {
        int columns = mean.length;
        Moments both = zeros(count + other.count, new double[columns]);
        double a = (double) count / both.count;
        double b = (double) other.count / both.count;
        double cross = count * b;
        for (int i = 0; i < columns; i++) {
            double gap = other.mean[i] - mean[i];
            double square = gap * gap;
            both.mean[i] = mean[i] + b * gap;
            both.second[i] = second[i] + other.second[i] + cross * square;
            both.third[i] = third[i]
                    + other.third[i]
                    + cross * (a - b) * square * gap
                    + 3 * gap * (a * other.second[i] - b * second[i]);
            both.fourth[i] = fourth[i]
                    + other.fourth[i]
                    + cross * (a * a - a * b + b * b) * square * square
                    + 6 * square * (a * a * other.second[i] + b * b * second[i])
                    + 4 * gap * (a * other.third[i] - b * third[i]);
        }
        return both;
    }

    /** The unbiased variance; NaN for a single row. */
    public double variance(int column) {
        return count < 2 ? Double.NaN : isConstant(column) ? 0 : second[column] / (count - 1);
    }

    /** The skewness; NaN where the variance is zero. */
    public double skewness(int column) {
        return isConstant(column) ? Double.NaN : third[column] / second[column] / Math.sqrt(second[column] / count);
    }

    /** The kurtosis, 3 for a normal law; NaN where the variance is zero. */
    public double kurtosis(int column) {
        return isConstant(column) ? Double.NaN : fourth[column] / second[column] / (second[column] / count);
    }

    private boolean isConstant(int column) {
        return isRoundOff(second[column] / count, mean[column]);
    }

    /** Below 1e-70, fourth powers underflow. */
    public static boolean isRoundOff(double variance, double mean) {
        return Math.sqrt(variance) <= Math.max(1e-70, ROUND_OFF * Math.abs(mean));
    }
}
