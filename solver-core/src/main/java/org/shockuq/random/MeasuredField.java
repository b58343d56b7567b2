package org.shockuq.random;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polyline;

/**
 * A field given by profiles that were observed at common positions, joined by straight lines. Its mean and
 * covariance are the profiles' own; a single profile is a certain field with no terms.
 */
public final class MeasuredField implements RandomField {
    private final double[] positions;
    private final double[] mean;
    private final double[][] modes;
    private final FieldVariance variance;

    private MeasuredField(double[] positions, double[] mean, double[][] modes, FieldVariance variance) {
        this.positions = positions;
        this.mean = mean;
        this.modes = modes;
        this.variance = variance;
    }

    /** One profile at positions that do not fall; a position given twice makes a jump. */
    public static MeasuredField certain(double[] positions, double[] values) {
        return new MeasuredField(positions.clone(), values.clone(), new double[0][], FieldVariance.NONE);
    }

    /** The mean and the leading modes, on [left, right], of two or more profiles. */
    public static MeasuredField of(
            double[] positions, double[][] profiles, double left, double right, Truncation truncation) {
        DoubleStream between = Arrays.stream(positions).filter(x -> x > left && x < right);
        DoubleStream fromLeft = DoubleStream.concat(DoubleStream.of(left), between);
        double[] inside = DoubleStream.concat(fromLeft, DoubleStream.of(right)).toArray();
        SnapshotModes found =
                SnapshotModes.of(profiles, positions.length, rows -> weighted(rows, positions, inside), truncation);
        double[] eigenvalues = found.variance().eigenvalues();
        Matrix modes = found.modes();
        for (int k = 0; k < eigenvalues.length; k++) {
            double[] mode = modes.row(k);
            double sign = GaussianField.signOfFirstValue(Doubles.map(inside, x -> interpolate(positions, mode, x)));
            modes.scaleRow(k, eigenvalues[k] > 0 ? sign / Math.sqrt(eigenvalues[k]) : 0);
        }
        return new MeasuredField(positions.clone(), found.mean(), modes.toRows(), found.variance());
    }

    /** Two Gauss points per segment integrate products of straight lines exactly. */
    private static Matrix weighted(Matrix deviations, double[] positions, double[] inside) {
        double[][] rows = deviations.toRows();
        return Matrix.of(rows.length, 2 * (inside.length - 1), (p, j) -> {
            double width = inside[j / 2 + 1] - inside[j / 2];
            double x = inside[j / 2] + width * (0.5 + (j % 2 - 0.5) / Math.sqrt(3));
            return Math.sqrt(width / 2) * interpolate(positions, rows[p], x);
        });
    }

    private static double interpolate(double[] positions, double[] values, double x) {
        return new Polyline(positions, values).at(x);
    }

    @Override
    public FieldVariance variance() {
        return variance;
    }

    @Override
    public RandomField asTerrain() {
        Rim rim = new Rim(positions);
        double[][] continued = Arrays.stream(modes).map(rim::continued).toArray(double[][]::new);
        return new MeasuredField(rim.widened(), rim.continued(mean), continued, variance);
    }

    @Override
    public double[] seams(int axis) {
        return axis == 0 ? positions : new double[0];
    }

    @Override
    public double mean(double x) {
        return interpolate(positions, mean, x);
    }

    @Override
    public double[] eigenfunctions(double x) {
        return Doubles.of(modes.length, k -> interpolate(positions, modes[k], x));
    }
}
