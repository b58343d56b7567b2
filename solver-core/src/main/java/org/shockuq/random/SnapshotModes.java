package org.shockuq.random;

import java.util.Arrays;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;

/**
 * The leading modes of measured profiles or maps, by the method of snapshots (Sirovich, 1987): their Gram matrix has the
 * covariance's eigenvalues.
 *
 * @param total the variance of all the modes
 * @param modes one in each row, with the root of its eigenvalue as its norm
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
        return new SnapshotModes(
                Doubles.map(Arrays.copyOf(eigen.values(), terms), value -> value > 1e-13 * total ? value : 0),
                total,
                eigen.vectors().slice(0, terms).times(deviations));
    }
}
