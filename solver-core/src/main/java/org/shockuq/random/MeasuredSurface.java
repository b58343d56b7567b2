package org.shockuq.random;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;

/**
 * A field given by maps that were observed on one rectangular lattice. It is bilinear between the lattice's points, and
 * constant beyond its edges. Its mean and covariance are the maps' own; a single map is a certain field with no terms.
 */
public final class MeasuredSurface implements SpatialField {
    private final double[] xs;
    private final double[] ys;

    /** The mean, then each term's change for a unit of its coordinate. */
    private final Matrix loadings;

    private final FieldVariance variance;

    /** Kept, since a map can be large and every grid of a problem asks for it. */
    private @Nullable SpatialField terrain;

    private MeasuredSurface(double[] xs, double[] ys, Matrix loadings, FieldVariance variance) {
        this.xs = xs.clone();
        this.ys = ys.clone();
        this.loadings = loadings;
        this.variance = variance;
    }

    /** One map at rising xs and ys, with x running fastest. */
    public static MeasuredSurface certain(double[] xs, double[] ys, double[] values) {
        return new MeasuredSurface(xs, ys, Matrix.ofRow(values), FieldVariance.NONE);
    }

    /** The mean and the leading modes of two or more such maps, on [left, right] × [bottom, top]. */
    public static MeasuredSurface of(
            double[] xs,
            double[] ys,
            double[][] maps,
            double left,
            double right,
            double bottom,
            double top,
            Truncation truncation) {
        int places = maps[0].length;
        // Each point stands for the part of the domain nearest to it.
        double[] areas =
                Doubles.of(places, i -> reach(xs, i % xs.length, left, right) * reach(ys, i / xs.length, bottom, top));
        double[] roots = Doubles.map(areas, Math::sqrt);
        SnapshotModes found = SnapshotModes.of(maps, places, rows -> rows.withScaledColumns(roots), truncation);
        double[] eigenvalues = found.variance().eigenvalues();
        Matrix modes = found.modes();
        for (int k = 0; k < eigenvalues.length; k++) {
            modes.scaleRow(k, eigenvalues[k] > 0 ? GaussianField.signOfFirstValue(modes.row(k)) : 0);
        }
        return new MeasuredSurface(xs, ys, Matrix.ofRow(found.mean()).stackedOn(modes), found.variance());
    }

    private static double reach(double[] places, int index, double from, double to) {
        double lower = index == 0 ? from : (places[index - 1] + places[index]) / 2;
        double upper = index == places.length - 1 ? to : (places[index] + places[index + 1]) / 2;
        return Numbers.clamp(upper, from, to) - Numbers.clamp(lower, from, to);
    }

    /** A place as an index with a fraction. */
    private static double indexOf(double[] places, double place) {
        int found = Arrays.binarySearch(places, place);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == places.length) {
            return found >= 0 ? found : Math.max(0, above - 1);
        }
        return above - 1 + (place - places[above - 1]) / (places[above] - places[above - 1]);
    }

    @Override
    public FieldVariance variance() {
        return variance;
    }

    @Override
    public synchronized SpatialField asTerrain() {
        if (terrain == null) {
            terrain = withRim();
        }
        return terrain;
    }

    private SpatialField withRim() {
        Rim alongX = new Rim(xs);
        Rim alongY = new Rim(ys);
        int width = xs.length + 2;
        Matrix continued = new Matrix(loadings.rows(), width * (ys.length + 2));
        for (int term = 0; term < loadings.rows(); term++) {
            double[] map = loadings.row(term);
            double[][] rows = new double[ys.length][];
            Arrays.setAll(rows, j -> alongX.continued(Arrays.copyOfRange(map, j * xs.length, (j + 1) * xs.length)));
            double[][] columns = new double[width][];
            Arrays.setAll(columns, i -> alongY.continued(Doubles.of(ys.length, j -> rows[j][i])));
            continued.setRow(term, Doubles.of(continued.columns(), k -> columns[k % width][k / width]));
        }
        return new MeasuredSurface(alongX.widened(), alongY.widened(), continued, variance);
    }

    @Override
    public double[] seams(int axis) {
        return axis == 0 ? xs : ys;
    }

    @Override
    public Realisation on(double[] places) {
        return new Blended(Doubles.map(places, x -> indexOf(xs, x)));
    }

    private final class Blended implements Realisation {
        private final double[] columns;
        private final double[] map = terms() == 0 ? loadings.data() : new double[loadings.stride()];

        Blended(double[] columns) {
            this.columns = columns;
        }

        @Override
        public void set(double[] point, int offset) {
            if (terms() > 0) {
                loadings.combineRows(Doubles.of(loadings.rows(), k -> k == 0 ? 1 : point[offset + k - 1]), map);
            }
        }

        @Override
        public double at(double x, double y) {
            return between(indexOf(xs, x), indexOf(ys, y));
        }

        @Override
        public void row(double y, double[] values, int start) {
            double row = indexOf(ys, y);
            for (int i = 0; i < columns.length; i++) {
                values[start + i] = between(columns[i], row);
            }
        }

        private double between(double column, double row) {
            double below = inRow(column, (int) row);
            return row == (int) row ? below : below + (row - (int) row) * (inRow(column, (int) row + 1) - below);
        }

        private double inRow(double column, int row) {
            int at = row * xs.length + (int) column;
            return column == (int) column ? map[at] : map[at] + (column - (int) column) * (map[at + 1] - map[at]);
        }
    }
}
