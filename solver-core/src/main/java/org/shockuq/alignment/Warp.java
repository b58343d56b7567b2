package org.shockuq.alignment;

import static org.shockuq.alignment.ControlLattice.between;

/**
 * Moves pictures between the grid and the aligned frame, whose point ζ lies at ζ + d(ζ). The map is taken as one along the
 * rows and then one along the columns (Catmull and Smith, 1980). Each is monotone, so it is inverted exactly. Positions
 * count cells, with the first cell's centre at 0. Not thread-safe.
 */
public final class Warp {
    private final Raster raster;
    private final ControlLattice lattice;
    private final int width;
    private final int height;
    private final Resampler resampler;

    /** The displacement in cells along each aligned row, by row and then knot. A periodic row ends with its first knot again. */
    private final double[][] alongX;

    private final double[][] alongY;

    /** Between the two maps, a cell has the grid's x and the aligned row. These are its aligned x and the grid's y. */
    private final double[] alignedX;

    private final double[] gridY;
    private final double[] positions;
    private final double[] halfway;
    private final int[] cursors;

    public Warp(Raster raster, ControlLattice lattice, int layers) {
        this.raster = raster;
        this.lattice = lattice;
        this.width = raster.x().count();
        this.height = raster.y().count();
        this.resampler = new Resampler(raster, layers);
        this.alongX = new double[height][lattice.x().intervals() + 1];
        this.alongY = new double[height][lattice.x().intervals() + 1];
        this.alignedX = new double[raster.size()];
        this.gridY = new double[raster.size()];
        this.positions = new double[width];
        this.halfway = new double[layers * raster.size()];
        this.cursors = new int[width];
    }

    /** Takes a displacement that does not fold; see {@link ControlLattice#unfold}. */
    public Warp by(double[] displacement) {
        int ys = lattice.knots();
        for (int j = 0; j < height; j++) {
            double v = (j + 0.5) * lattice.y().intervals() / height;
            int below = (int) v;
            for (int knot = 0; knot < alongX[j].length; knot++) {
                int lower = lattice.knot(knot, below);
                int upper = lattice.knot(knot, below + 1);
                alongX[j][knot] = width * between(displacement[lower], displacement[upper], v - below);
                alongY[j][knot] = height * between(displacement[ys + lower], displacement[ys + upper], v - below);
            }
            invertRow(j);
        }
        return this;
    }

    private void invertRow(int j) {
        int intervals = lattice.x().intervals();
        double spacing = (double) width / intervals;
        double[] xs = alongX[j];
        double[] ys = alongY[j];
        for (int knot = 0; knot < intervals; knot++) {
            double start = knot * spacing - 0.5;
            double from = start + xs[knot];
            double to = (knot + 1) * spacing - 0.5 + xs[knot + 1];
            double inverse = 1 / (to - from);
            // Both ends of a periodic row must round alike.
            int end = knot == intervals - 1 ? (int) Math.ceil(xs[0] - 0.5) + width : (int) Math.ceil(to);
            for (int i = (int) Math.ceil(from); i < end; i++) {
                int at = j * width + (i >= 0 && i < width ? i : raster.x().held(i));
                double share = (i - from) * inverse;
                alignedX[at] = start + share * spacing;
                gridY[at] = j + between(ys[knot], ys[knot + 1], share);
            }
        }
    }

    /** Writes w(ζ) = u(ζ + d(ζ)). */
    public void pull(double[] onGrid, double[] aligned) {
        double step = (double) lattice.x().intervals() / width;
        for (int j = 0; j < height; j++) {
            resampler.acrossRows(onGrid, gridY, j * width, halfway, j);
        }
        for (int j = 0; j < height; j++) {
            for (int i = 0; i < width; i++) {
                double u = (i + 0.5) * step;
                int knot = (int) u;
                positions[i] = i + between(alongX[j][knot], alongX[j][knot + 1], u - knot);
            }
            resampler.alongRow(halfway, positions, 0, aligned, j);
        }
    }

    /** The inverse of {@link #pull}. The two arrays may be one. */
    public void push(double[] aligned, double[] onGrid) {
        for (int j = 0; j < height; j++) {
            resampler.alongRow(aligned, alignedX, j * width, halfway, j);
        }
        for (int i = 0; i < width; i++) {
            cursors[i] = (int) -gridY[i];
            while (rowAt(cursors[i], i) > 0) {
                cursors[i]--;
            }
        }
        for (int j = 0; j < height; j++) {
            for (int i = 0; i < width; i++) {
                int row = cursors[i];
                double below = rowAt(row, i);
                double above = rowAt(row + 1, i);
                while (above <= j) {
                    below = above;
                    above = rowAt(++row + 1, i);
                }
                cursors[i] = row;
                positions[i] = row + (j - below) / (above - below);
            }
            resampler.acrossRows(halfway, positions, 0, onGrid, j);
        }
    }

    /** The grid's y of an aligned row in one column, also beyond the sides. */
    private double rowAt(int row, int column) {
        if (row >= 0 && row < height) {
            return gridY[row * width + column];
        }
        int held = raster.y().held(row);
        return gridY[held * width + column] + (row - held);
    }
}
