package org.shockuq.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The dense kernels on the Vector API. No fused multiply-add: the plain twin could not match it cheaply. */
final class VectorDenseKernels implements DenseKernels {
    private static final VectorSpecies<Double> SPECIES = Vectors.SPECIES;
    private static final int WIDTH = SPECIES.length();

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int count) {
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, y, yFrom + i)
                    .add(fromArray(SPECIES, x, xFrom + i).mul(scale))
                    .intoArray(y, yFrom + i);
        }
    }

    @Override
    public void addScaled(double[] base, double factor, double[] x, double[] result, int from, int count) {
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int i = from; i < from + count; i += WIDTH) {
            fromArray(SPECIES, base, i).add(fromArray(SPECIES, x, i).mul(scale)).intoArray(result, i);
        }
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        double[] sums = new double[Simd.LANES];
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
            DoubleVector sum = broadcast(SPECIES, 0);
            for (int i = lane; i < count; i += Simd.LANES) {
                sum = fromArray(SPECIES, x, xFrom + i)
                        .mul(fromArray(SPECIES, y, yFrom + i))
                        .add(sum);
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
        DoubleVector first0 = broadcast(SPECIES, 0);
        DoubleVector first1 = broadcast(SPECIES, 0);
        DoubleVector first2 = broadcast(SPECIES, 0);
        DoubleVector first3 = broadcast(SPECIES, 0);
        DoubleVector second0 = broadcast(SPECIES, 0);
        DoubleVector second1 = broadcast(SPECIES, 0);
        DoubleVector second2 = broadcast(SPECIES, 0);
        DoubleVector second3 = broadcast(SPECIES, 0);
        double[] right = b.data();
        int stride = b.start(1);
        int at = row * rowStep;
        int position = column;
        for (int k = b.rows(); k > 0; k--) {
            DoubleVector first = fromArray(SPECIES, right, position);
            DoubleVector second = fromArray(SPECIES, right, position + WIDTH);
            DoubleVector a0 = broadcast(SPECIES, a[at]);
            DoubleVector a1 = broadcast(SPECIES, a[at + rowStep]);
            DoubleVector a2 = broadcast(SPECIES, a[at + 2 * rowStep]);
            DoubleVector a3 = broadcast(SPECIES, a[at + 3 * rowStep]);
            first0 = first.mul(a0).add(first0);
            second0 = second.mul(a0).add(second0);
            first1 = first.mul(a1).add(first1);
            second1 = second.mul(a1).add(second1);
            first2 = first.mul(a2).add(first2);
            second2 = second.mul(a2).add(second2);
            first3 = first.mul(a3).add(first3);
            second3 = second.mul(a3).add(second3);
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
        DoubleVector sum0 = broadcast(SPECIES, 0);
        DoubleVector sum1 = broadcast(SPECIES, 0);
        DoubleVector sum2 = broadcast(SPECIES, 0);
        DoubleVector sum3 = broadcast(SPECIES, 0);
        double[] right = b.data();
        int stride = b.start(1);
        int at = row * rowStep;
        int position = column;
        for (int k = b.rows(); k > 0; k--) {
            DoubleVector values = fromArray(SPECIES, right, position);
            sum0 = values.mul(broadcast(SPECIES, a[at])).add(sum0);
            sum1 = values.mul(broadcast(SPECIES, a[at + rowStep])).add(sum1);
            sum2 = values.mul(broadcast(SPECIES, a[at + 2 * rowStep])).add(sum2);
            sum3 = values.mul(broadcast(SPECIES, a[at + 3 * rowStep])).add(sum3);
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
                fromArray(SPECIES, source, from + group * sourceStep + lane)
                        .intoArray(target, to + group * targetStep + lane);
            }
        }
    }

    @Override
    public double affine(double[] x, double factor, double shift, double[] y, int from, double[] weights, int count) {
        double[] sums = new double[Simd.LANES];
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
            DoubleVector sum = broadcast(SPECIES, 0);
            for (int i = lane; i < count; i += Simd.LANES) {
                DoubleVector value = fromArray(SPECIES, x, from + i)
                        .mul(broadcast(SPECIES, factor))
                        .add(broadcast(SPECIES, shift));
                value.intoArray(y, from + i);
                sum = value.mul(value).mul(fromArray(SPECIES, weights, i)).add(sum);
            }
            sum.intoArray(sums, lane);
        }
        return PlainDenseKernels.total(sums);
    }

    @Override
    public void orderPairs(double[] values, int from, int count) {
        for (int i = 0; i < count / 2; i += WIDTH) {
            int at = from + i + (i & -LANES);
            DoubleVector first = fromArray(SPECIES, values, at);
            DoubleVector second = fromArray(SPECIES, values, at + LANES);
            VectorMask<Double> swap = second.lt(first);
            first.blend(second, swap).intoArray(values, at);
            second.blend(first, swap).intoArray(values, at + LANES);
        }
    }

    @Override
    public void orderQuarters(double[] values, int from, int count, int quarter, boolean mirrored) {
        int flip = mirrored ? quarter - LANES : 0;
        int turn = mirrored ? quarter : 0;
        for (int i = 0; i < count / 4; i += WIDTH) {
            int offset = i & (quarter - 1);
            int front = from + 4 * (i - offset) + offset;
            int back = front - offset + 2 * quarter + (offset ^ flip);
            DoubleVector a = fromArray(SPECIES, values, front);
            DoubleVector b = fromArray(SPECIES, values, front + quarter);
            DoubleVector c = fromArray(SPECIES, values, back + turn);
            DoubleVector d = fromArray(SPECIES, values, back + quarter - turn);
            VectorMask<Double> swapA = c.lt(a);
            VectorMask<Double> swapB = d.lt(b);
            DoubleVector lowA = a.blend(c, swapA);
            DoubleVector lowB = b.blend(d, swapB);
            DoubleVector highA = c.blend(a, swapA);
            DoubleVector highB = d.blend(b, swapB);
            VectorMask<Double> swapLow = lowB.lt(lowA);
            VectorMask<Double> swapHigh = highB.lt(highA);
            lowA.blend(lowB, swapLow).intoArray(values, front);
            lowB.blend(lowA, swapLow).intoArray(values, front + quarter);
            highA.blend(highB, swapHigh).intoArray(values, back);
            highB.blend(highA, swapHigh).intoArray(values, back + quarter);
        }
    }

    @Override
    public void chebyshevSum(double[] series, int from, int terms, double[] x, double[] sums, int count) {
        for (int i = 0; i < count; i += 3 * WIDTH) {
            chebyshevThreeVectors(series, from, terms, x, sums, i, count - WIDTH);
        }
    }

    /** A recurrence waits for its last step, so three run side by side. Where fewer are left, the last is repeated. */
    private static void chebyshevThreeVectors(
            double[] series, int from, int terms, double[] x, double[] sums, int at0, int last) {
        int at1 = Math.min(at0 + WIDTH, last);
        int at2 = Math.min(at1 + WIDTH, last);
        DoubleVector twice0 = fromArray(SPECIES, x, at0).mul(broadcast(SPECIES, 2));
        DoubleVector twice1 = fromArray(SPECIES, x, at1).mul(broadcast(SPECIES, 2));
        DoubleVector twice2 = fromArray(SPECIES, x, at2).mul(broadcast(SPECIES, 2));
        DoubleVector next0 = broadcast(SPECIES, 0);
        DoubleVector next1 = broadcast(SPECIES, 0);
        DoubleVector next2 = broadcast(SPECIES, 0);
        DoubleVector current0 = broadcast(SPECIES, 0);
        DoubleVector current1 = broadcast(SPECIES, 0);
        DoubleVector current2 = broadcast(SPECIES, 0);
        for (int k = terms - 1; k > 0; k--) {
            DoubleVector term = broadcast(SPECIES, series[from + k]);
            DoubleVector value0 = twice0.mul(current0).add(term.sub(next0));
            DoubleVector value1 = twice1.mul(current1).add(term.sub(next1));
            DoubleVector value2 = twice2.mul(current2).add(term.sub(next2));
            next0 = current0;
            next1 = current1;
            next2 = current2;
            current0 = value0;
            current1 = value1;
            current2 = value2;
        }
        DoubleVector constant = broadcast(SPECIES, series[from]);
        fromArray(SPECIES, x, at0).mul(current0).add(constant.sub(next0)).intoArray(sums, at0);
        fromArray(SPECIES, x, at1).mul(current1).add(constant.sub(next1)).intoArray(sums, at1);
        fromArray(SPECIES, x, at2).mul(current2).add(constant.sub(next2)).intoArray(sums, at2);
    }
}
