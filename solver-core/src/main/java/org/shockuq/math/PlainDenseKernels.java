package org.shockuq.math;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;

/** The dense kernels as plain loops. */
final class PlainDenseKernels implements DenseKernels {
    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int count) {
        for (int i = 0; i < count; i++) {
            y[yFrom + i] += x[xFrom + i] * factor;
        }
    }

    @Override
    public void addScaled(double[] base, double factor, double[] x, double[] result, int from, int count) {
        for (int i = from; i < from + count; i++) {
            result[i] = base[i] + x[i] * factor;
        }
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        double total = 0;
        for (int lane = 0; lane < Simd.LANES; lane++) {
            double sum = 0;
            for (int i = lane; i < count; i += Simd.LANES) {
                sum += x[xFrom + i] * y[yFrom + i];
            }
            total += sum;
        }
        return total;
    }

    @Override
    public void multiply(double[] a, int rowStep, int columnStep, Matrix b, Matrix c, int from, int to) {
        int width = Simd.padded(b.columns());
        for (int i = from; i < to; i++) {
            Arrays.fill(c.data(), c.start(i), c.start(i) + width, 0);
            for (int k = 0; k < b.rows(); k++) {
                addScaled(a[i * rowStep + k * columnStep], b.data(), b.start(k), c.data(), c.start(i), width);
            }
        }
    }

    @Override
    public void copyLanes(
            double[] source, int from, int sourceStep, double[] target, int to, int targetStep, int groups) {
        for (int group = 0; group < groups; group++) {
            System.arraycopy(source, from + group * sourceStep, target, to + group * targetStep, Simd.LANES);
        }
    }

    @Override
    public double affine(double[] x, double factor, double shift, double[] y, int from, double[] weights, int count) {
        double[] sums = new double[Simd.LANES];
        for (int i = 0; i < count; i++) {
            double value = x[from + i] * factor + shift;
            y[from + i] = value;
            sums[i % Simd.LANES] += value * value * weights[i];
        }
        return total(sums);
    }

    static double total(double[] laneSums) {
        double total = 0;
        for (double sum : laneSums) {
            total += sum;
        }
        return total;
    }

    @Override
    public void orderPairs(double[] values, int from, int count) {
        for (int i = 0; i < count / 2; i++) {
            int at = from + i + (i & -LANES);
            order(values[at], values[at + LANES], values, at, at + LANES);
        }
    }

    private static void order(double first, double second, double[] values, int low, int high) {
        values[low] = second < first ? second : first;
        values[high] = second < first ? first : second;
    }

    @Override
    public void orderQuarters(double[] values, int from, int count, int quarter, boolean mirrored) {
        int flip = mirrored ? quarter - LANES : 0;
        int turn = mirrored ? quarter : 0;
        for (int i = 0; i < count / 4; i++) {
            int offset = i & (quarter - 1);
            int front = from + 4 * (i - offset) + offset;
            int back = front - offset + 2 * quarter + (offset ^ flip);
            double a = values[front];
            double b = values[front + quarter];
            double c = values[back + turn];
            double d = values[back + quarter - turn];
            order(c < a ? c : a, d < b ? d : b, values, front, front + quarter);
            order(c < a ? a : c, d < b ? b : d, values, back, back + quarter);
        }
    }

    @Override
    public void chebyshevSum(double[] series, int from, int terms, double[] x, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            double twice = x[i] + x[i];
            double next = 0;
            double current = 0;
            for (int k = terms - 1; k > 0; k--) {
                double value = twice * current + (series[from + k] - next);
                next = current;
                current = value;
            }
            sums[i] = x[i] * current + (series[from] - next);
        }
    }
}
