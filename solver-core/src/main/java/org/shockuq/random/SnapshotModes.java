package org.shockuq.random;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;

/**
 * The leading modes of measured profiles or maps, by the method of snapshots (Sirovich, 1987): their Gram matrix has the
 * covariance's eigenvalues.
 *
 * @param modes one in each row, the change for a unit of its coordinate
 */
record SnapshotModes(double[] mean, FieldVariance variance, Matrix modes) {
    /** {@code weigh} takes deviations from the mean, one in each row, to the points of a quadrature, times the roots of its weights. */
    static SnapshotModes of(double[][] snapshots, int places, UnaryOperator<Matrix> weigh, Truncation truncation) {
        int count = snapshots.length;
        double[] mean = Doubles.of(places, i -> Doubles.mean(count, k -> snapshots[k][i]));
        Matrix deviations = Matrix.of(count, places, (k, i) -> (snapshots[k][i] - mean[i]) / Math.sqrt(count - 1.0));
        Matrix weighted = weigh.apply(deviations);
        SymmetricEigen eigen = SymmetricEigen.of(weighted.times(weighted.transposed()));
        double total = weighted.squaredNorm();
        int terms = truncation.count(eigen.values(), total);
        if (terms > SpatialField.MAX_TERMS) {
            throw truncation.outOfReach("");
        }
        while (truncation.keepsVariance()
                && terms < Math.min(SpatialField.MAX_TERMS, eigen.values().length)
                && !reachEverywhere(eigen.vectors().slice(0, terms).times(deviations), deviations)) {
            terms++;
        }
        FieldVariance kept = FieldVariance.of(eigen.values(), terms, 1e-13 * total, total, truncation.keepsVariance());
        Matrix modes = eigen.vectors().slice(0, terms).times(deviations);
        if (!truncation.keepsVariance()) {
            return new SnapshotModes(mean, kept, modes);
        }
        double[] variances = kept.ofTerms();
        for (int k = 0; k < terms; k++) {
            modes.scaleRow(k, Truncation.correction(variances[k], kept.eigenvalues()[k]));
        }
        double[] factors = Doubles.of(places, i -> Truncation.correction(variance(deviations, i), variance(modes, i)));
        return new SnapshotModes(mean, kept, modes.withScaledColumns(factors));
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
