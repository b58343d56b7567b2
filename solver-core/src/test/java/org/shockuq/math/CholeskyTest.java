package org.shockuq.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CholeskyTest {
    /** The lower triangle of the second difference, (−1, 2, −1), with another diagonal. */
    private static Matrix secondDifference(int size, double diagonal) {
        Matrix matrix = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            matrix.setRow(i, row(size, i, diagonal));
        }
        return matrix;
    }

    private static double[] row(int size, int i, double diagonal) {
        return Doubles.of(size, j -> j == i ? diagonal : j == i - 1 ? -1 : 0);
    }

    @Property(seed = "1", tries = 20)
    void theSecondDifferencesInverseIsItsGreensFunction(@ForAll @IntRange(min = 1, max = 150) int size) {
        Matrix inverse = Cholesky.inverse(secondDifference(size, 2)).orElseThrow();
        for (int i = 0; i < size; i++) {
            int row = i;
            assertThat(inverse.row(i))
                    .containsExactly(
                            Doubles.of(size, j -> (Math.min(row, j) + 1.0) * (size - Math.max(row, j)) / (size + 1)),
                            within(1e-10));
        }
    }

    /** The least eigenvalue is the diagonal less 2 cos(π/(size + 1)), so only the last pivot shows the fault. */
    @Property(seed = "1", tries = 20)
    void anIndefiniteMatrixIsRefused(@ForAll @IntRange(min = 2, max = 150) int size) {
        assertThat(Cholesky.inverse(secondDifference(size, 2 * Math.cos(Math.PI / (size + 0.5)))))
                .isEmpty();
    }
}
