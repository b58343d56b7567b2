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
    private final double[] eigenvalues;
    private final double totalVariance;
    private final boolean keepsVariance;

    private MeasuredField(
            double[] positions,
            double[] mean,
            double[][] modes,
            double[] eigenvalues,
            double totalVariance,
            boolean keepsVariance) {
        this.keepsVariance = keepsVariance;
        this.positions = positions;
        this.mean = mean;
        this.modes = modes;
        this.eigenvalues = eigenvalues;
        this.totalVariance = totalVariance;
    }

    /** One profile at positions that do not fall; a position given twice makes a jump. */
    public static MeasuredField certain(double[] positions, double[] values) {
        return new MeasuredField(positions.clone(), values.clone(), new double[0][], new double[0], 0, false);
    }

    /** The mean and the leading modes, on [left, right], of two or more profiles. */
    public static MeasuredField of(
            double[] positions, double[][] profiles, double left, double right, Truncation truncation) {
        int count = profiles.length;
        DoubleStream between = Arrays.stream(positions).filter(x -> x > left && x < right);
        DoubleStream fromLeft = DoubleStream.concat(DoubleStream.of(left), between);
        double[] inside = DoubleStream.concat(fromLeft, DoubleStream.of(right)).toArray();
        double[] mean = Doubles.of(positions.length, i -> Doubles.mean(count, p -> profiles[p][i]));
        Matrix deviations = new Matrix(count, positions.length);
        for (int p = 0; p < count; p++) {
            for (int i = 0; i < positions.length; i++) {
                deviations.set(p, i, (profiles[p][i] - mean[i]) / Math.sqrt(count - 1.0));
            }
        }
        // Two Gauss points per segment integrate products of straight lines exactly.
        Matrix weighted = new Matrix(count, 2 * (inside.length - 1));
        for (int p = 0; p < count; p++) {
            double[] deviation = deviations.row(p);
            for (int j = 0; j < weighted.columns(); j++) {
                double width = inside[j / 2 + 1] - inside[j / 2];
                double x = inside[j / 2] + width * (0.5 + (j % 2 - 0.5) / Math.sqrt(3));
                weighted.set(p, j, Math.sqrt(width / 2) * interpolate(positions, deviation, x));
            }
        }
        SnapshotModes found = SnapshotModes.of(deviations, weighted, truncation);
        double[] eigenvalues = found.eigenvalues();
        Matrix modes = found.modes();
        for (int k = 0; k < eigenvalues.length; k++) {
            double[] mode = modes.row(k);
            double sign = GaussianField.signOfFirstValue(Doubles.map(inside, x -> interpolate(positions, mode, x)));
            modes.scaleRow(k, eigenvalues[k] > 0 ? sign / Math.sqrt(eigenvalues[k]) : 0);
        }
        return new MeasuredField(
                positions.clone(), mean, modes.toRows(), eigenvalues, found.total(), truncation.keepsVariance());
    }

    private static double interpolate(double[] positions, double[] values, double x) {
        return new Polyline(positions, values).at(x);
    }

    @Override
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    @Override
    public boolean keepsVariance() {
        return keepsVariance;
    }

    @Override
    public double totalVariance() {
        return totalVariance;
    }

    @Override
    public RandomField asTerrain() {
        Rim rim = new Rim(positions);
        double[][] continued = Arrays.stream(modes).map(rim::continued).toArray(double[][]::new);
        return new MeasuredField(
                rim.widened(), rim.continued(mean), continued, eigenvalues, totalVariance, keepsVariance);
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
