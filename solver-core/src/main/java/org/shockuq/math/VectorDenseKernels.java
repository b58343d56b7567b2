package org.shockuq.math;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The dense kernels on the Vector API. No fused multiply-add: the plain twin could not match it cheaply. */
final class VectorDenseKernels implements DenseKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Simd.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int count) {
        DoubleVector scale = all(factor);
        for (int i = 0; i < count; i += WIDTH) {
            load(y, yFrom + i).add(load(x, xFrom + i).mul(scale)).intoArray(y, yFrom + i);
        }
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        double[] sums = new double[Simd.LANES];
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
            DoubleVector sum = all(0);
            for (int i = lane; i < count; i += Simd.LANES) {
                sum = sum.add(load(x, xFrom + i).mul(load(y, yFrom + i)));
            }
            sum.intoArray(sums, lane);
        }
        return PlainDenseKernels.total(sums);
    }

    @Override
    public void multiply(double[] a, int rowStep, int columnStep, Matrix b, Matrix c, int from, int to) {
        int width = Simd.padded(b.columns());
        int paired = width - width % (2 * WIDTH);
        int blocked = to - (to - from) % 4;
        for (int j = 0; j < paired; j += 2 * WIDTH) {
            for (int i = from; i < blocked; i += 4) {
                fourRowsTwoVectors(a, rowStep, columnStep, b, c, i, j);
            }
        }
        for (int j = paired; j < width; j += WIDTH) {
            for (int i = from; i < blocked; i += 4) {
                fourRowsOneVector(a, rowStep, columnStep, b, c, i, j);
            }
        }
        for (int i = blocked; i < to; i++) {
            Arrays.fill(c.data(), c.start(i), c.start(i) + width, 0);
            for (int k = 0; k < b.rows(); k++) {
                addScaled(a[i * rowStep + k * columnStep], b.data(), b.start(k), c.data(), c.start(i), width);
            }
        }
    }

    private static void fourRowsTwoVectors(
            double[] a, int rowStep, int columnStep, Matrix b, Matrix c, int row, int column) {
        DoubleVector first0 = all(0);
        DoubleVector first1 = all(0);
        DoubleVector first2 = all(0);
        DoubleVector first3 = all(0);
        DoubleVector second0 = all(0);
        DoubleVector second1 = all(0);
        DoubleVector second2 = all(0);
        DoubleVector second3 = all(0);
        double[] right = b.data();
        int stride = b.start(1);
        int at = row * rowStep;
        int position = column;
        for (int k = b.rows(); k > 0; k--) {
            DoubleVector first = load(right, position);
            DoubleVector second = load(right, position + WIDTH);
            DoubleVector a0 = all(a[at]);
            DoubleVector a1 = all(a[at + rowStep]);
            DoubleVector a2 = all(a[at + 2 * rowStep]);
            DoubleVector a3 = all(a[at + 3 * rowStep]);
            first0 = first0.add(first.mul(a0));
            second0 = second0.add(second.mul(a0));
            first1 = first1.add(first.mul(a1));
            second1 = second1.add(second.mul(a1));
            first2 = first2.add(first.mul(a2));
            second2 = second2.add(second.mul(a2));
            first3 = first3.add(first.mul(a3));
            second3 = second3.add(second.mul(a3));
            at += columnStep;
            position += stride;
        }
        first0.intoArray(c.data(), c.start(row) + column);
        first1.intoArray(c.data(), c.start(row + 1) + column);
        first2.intoArray(c.data(), c.start(row + 2) + column);
        first3.intoArray(c.data(), c.start(row + 3) + column);
        second0.intoArray(c.data(), c.start(row) + column + WIDTH);
        second1.intoArray(c.data(), c.start(row + 1) + column + WIDTH);
        second2.intoArray(c.data(), c.start(row + 2) + column + WIDTH);
        second3.intoArray(c.data(), c.start(row + 3) + column + WIDTH);
    }

    private static void fourRowsOneVector(
            double[] a, int rowStep, int columnStep, Matrix b, Matrix c, int row, int column) {
        DoubleVector sum0 = all(0);
        DoubleVector sum1 = all(0);
        DoubleVector sum2 = all(0);
        DoubleVector sum3 = all(0);
        double[] right = b.data();
        int stride = b.start(1);
        int at = row * rowStep;
        int position = column;
        for (int k = b.rows(); k > 0; k--) {
            DoubleVector values = load(right, position);
            sum0 = sum0.add(values.mul(all(a[at])));
            sum1 = sum1.add(values.mul(all(a[at + rowStep])));
            sum2 = sum2.add(values.mul(all(a[at + 2 * rowStep])));
            sum3 = sum3.add(values.mul(all(a[at + 3 * rowStep])));
            at += columnStep;
            position += stride;
        }
        sum0.intoArray(c.data(), c.start(row) + column);
        sum1.intoArray(c.data(), c.start(row + 1) + column);
        sum2.intoArray(c.data(), c.start(row + 2) + column);
        sum3.intoArray(c.data(), c.start(row + 3) + column);
    }

    @Override
    public void copyLanes(
            double[] source, int from, int sourceStep, double[] target, int to, int targetStep, int groups) {
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
            for (int group = 0; group < groups; group++) {
                load(source, from + group * sourceStep + lane).intoArray(target, to + group * targetStep + lane);
            }
        }
    }

    @Override
    public double affine(double[] x, double factor, double shift, double[] y, int from, double[] weights, int count) {
        double[] sums = new double[Simd.LANES];
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
            DoubleVector sum = all(0);
            for (int i = lane; i < count; i += Simd.LANES) {
                DoubleVector value = load(x, from + i).mul(all(factor)).add(all(shift));
                value.intoArray(y, from + i);
                sum = sum.add(value.mul(value).mul(load(weights, i)));
            }
            sum.intoArray(sums, lane);
        }
        return PlainDenseKernels.total(sums);
    }

    @Override
    public void order(double[] values, int low, int high, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector first = load(values, low + i);
            DoubleVector second = load(values, high + i);
            VectorMask<Double> swap = second.lt(first);
            first.blend(second, swap).intoArray(values, low + i);
            second.blend(first, swap).intoArray(values, high + i);
        }
    }

    @Override
    public void chebyshevSum(double[] series, int from, int terms, double[] x, double[] sums, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector point = load(x, i);
            DoubleVector twice = point.add(point);
            DoubleVector next = all(0);
            DoubleVector current = all(0);
            for (int k = terms - 1; k > 0; k--) {
                DoubleVector value =
                        twice.mul(current).add(all(series[from + k]).sub(next));
                next = current;
                current = value;
            }
            point.mul(current).add(all(series[from]).sub(next)).intoArray(sums, i);
        }
    }
}
