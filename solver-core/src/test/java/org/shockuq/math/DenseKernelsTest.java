package org.shockuq.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DenseKernelsTest {
    private static Matrix random(int rows, int columns, SplittableRandom random) {
        return Matrix.ofRows(
                Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                        .limit(rows)
                        .toArray(double[][]::new));
    }

    @Property(seed = "1", tries = 60)
    void productsAreTheTextbookSumsToTheBit(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 40) int inner,
            @ForAll @IntRange(min = 1, max = 70) int columns) {
        SplittableRandom random = new SplittableRandom(rows);
        Matrix left = random(rows, inner, random);
        Matrix right = random(inner, columns, random);
        double[][] expected = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                for (int k = 0; k < inner; k++) {
                    expected[i][j] += left.get(i, k) * right.get(k, j);
                }
            }
        }
        assertThat(left.times(right).toRows()).isDeepEqualTo(expected);
        assertThat(left.transposed().transposeTimes(right).toRows()).isDeepEqualTo(expected);
    }

    @Test
    void aLargeTransposedProductHasTheSameBits() {
        SplittableRandom random = new SplittableRandom(3);
        Matrix left = random(300, 301, random);
        Matrix right = random(300, 70, random);
        double[] sums = new double[Simd.padded(70)];
        right.combineRows(left.column(17), sums);
        assertThat(sums).startsWith(left.transposeTimes(right).row(17));
    }

    @Test
    void thePlainKernelsGiveTheVectorKernelsBits() {
        assertThat(DenseKernels.BEST).isInstanceOf(VectorDenseKernels.class);
        double[] x = new SplittableRandom(2).doubles(96, -1, 1).toArray();
        Function<DenseKernels, double[]> all = kernels -> {
            double[] y = x.clone();
            kernels.addScaled(0.3, x, 8, y, 0, 64);
            y[0] = kernels.dot(x, 0, y, 16, 72);
            y[1] = kernels.affine(x, 1.7, 0.1, y, 24, x, 40);
            kernels.addScaled(x, -0.7, y, y, 64, 16);
            kernels.orderQuarters(y, 8, 64, 16, true);
            kernels.orderQuarters(y, 0, 64, 8, false);
            kernels.orderPairs(y, 24, 48);
            double[] sums = new double[96];
            kernels.chebyshevSum(y, 3, 11, x, sums, 88);
            kernels.copyLanes(y, 0, 16, sums, 8, 24, 3);
            return sums;
        };
        assertThat(all.apply(DenseKernels.BEST)).containsExactly(all.apply(new PlainDenseKernels()));
    }

    @Test
    void aDependentRowBecomesZeroAndTheRestOrthonormal() {
        Matrix rows = Matrix.ofRows(new double[][] {{3, 4, 0}, {6, 8, 0}, {1, 1, 1}});
        Matrix triangle = rows.orthonormaliseRows();
        assertThat(rows.row(1)).containsExactly(new double[3], within(0.0));
        assertThat(rows.dot(0, rows, 2)).isCloseTo(0, within(1e-15));
        assertThat(triangle.times(rows).row(1)).containsExactly(new double[] {6, 8, 0}, within(1e-14));
    }
}
