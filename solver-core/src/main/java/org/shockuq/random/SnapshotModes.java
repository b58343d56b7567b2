package org.shockuq.random;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;

/**
 * The leading modes of measured profiles or maps, by the method of snapshots (Sirovich, 1987): their Gram matrix has the
 * covariance's eigenvalues.
 *
 * @param total the variance of all the modes
 * @param modes one in each row, the change for a unit of its coordinate
 */
record SnapshotModes(double[] eigenvalues, double total, Matrix modes) {
    /** Each row is one snapshot's deviation from the mean; {@code weighted} has it at the points of a quadrature, times the roots of the weights. */
    static SnapshotModes of(Matrix deviations, Matrix weighted, Truncation truncation) {
        SymmetricEigen eigen = SymmetricEigen.of(weighted.times(weighted.transposed()));
        double total = weighted.squaredNorm();
        int terms = truncation.count(eigen.values(), total);
        if (terms > SpatialField.MAX_TERMS) {
            throw truncation.outOfReach();
        }
        while (truncation.keepsVariance()
                && terms < Math.min(SpatialField.MAX_TERMS, eigen.values().length)
                && !reachEverywhere(eigen.vectors().slice(0, terms).times(deviations), deviations)) {
            terms++;
        }
        double[] kept = Doubles.map(Arrays.copyOf(eigen.values(), terms), value -> value > 1e-13 * total ? value : 0);
        Matrix modes = eigen.vectors().slice(0, terms).times(deviations);
        if (!truncation.keepsVariance()) {
            return new SnapshotModes(kept, total, modes);
        }
        double[] variances = truncation.variances(kept, total);
        IntStream.range(0, kept.length).forEach(k -> modes.scaleRow(k, Truncation.correction(variances[k], kept[k])));
        return new SnapshotModes(
                kept,
                total,
                modes.withScaledColumns(Doubles.of(
                        modes.columns(),
                        place -> Truncation.correction(variance(deviations, place), variance(modes, place)))));
    }

    /**
     * Whether modes carry half the variance at every place where that is over a hundredth of its mean. Where they all pass through 0,
     * scaling them up to it would make a jump.
     */
    private static boolean reachEverywhere(Matrix modes, Matrix deviations) {
        double slight = deviations.squaredNorm() / deviations.columns() / 100;
        return IntStream.range(0, modes.columns())
                .allMatch(place -> variance(deviations, place) <= Math.max(slight, 2 * variance(modes, place)));
    }

    private static double variance(Matrix rows, int place) {
        return Doubles.sum(rows.rows(), k -> rows.get(k, place) * rows.get(k, place));
    }
}
