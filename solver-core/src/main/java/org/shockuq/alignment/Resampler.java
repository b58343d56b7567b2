package org.shockuq.alignment;

/**
 * Reads one row of a picture from places between the cells of another. It takes Catmull and Rom's cubic through four cells, held
 * between the middle two (Bermejo and Staniforth, 1992), so it makes no new extreme.
 *
 * <p>A displacement is smooth, so the cells come in runs whose sources lie side by side too. They are copied into rows of their
 * own, since the JVM vectorises only loops with one index for all the arrays. Not thread-safe.
 */
final class Resampler {
    /** A front is read twice on its way into a realisation, which rounds its shoulders. The cubic's curvature is raised to undo that. */
    private static final double CURVATURE = 1.5;

    private static final int SOURCES = 4;

    private final Raster raster;
    private final int width;
    private final int layers;

    // For each cell of the row, its place, the cell before that, and the weights of the three differences between its
    // sources.
    private final double[] places;
    private final double[] floors;
    private final double[] behind;
    private final double[] middle;
    private final double[] ahead;
    private final double[][] sources;

    // Where each run begins in the row, and where each of its sources does in a layer.
    private final int[] starts;
    private final int[] origins;

    Resampler(Raster raster, int layers) {
        this.raster = raster;
        this.width = raster.x().count();
        this.layers = layers;
        this.places = new double[width];
        this.floors = new double[width];
        this.behind = new double[width];
        this.middle = new double[width];
        this.ahead = new double[width];
        this.sources = new double[SOURCES][width];
        this.starts = new int[width + 1];
        this.origins = new int[SOURCES * width];
    }

    /** Each cell of a row comes from that row of the source, at its x in {@code xs} from {@code start} on. */
    void alongRow(double[] source, double[] xs, int start, double[] target, int row) {
        locate(xs, start);
        int runs = 0;
        for (int i = 0; i < width; starts[++runs] = i) {
            int cell = (int) floors[i];
            for (int k = 0; k < SOURCES; k++) {
                origins[SOURCES * runs + k] = row * width + raster.x().held(cell + k - 1);
            }
            int end = cell > 0 ? Math.min(width, i + width - 2 - cell) : 0;
            do {
                i++;
            } while (i < end && floors[i] == floors[i - 1] + 1);
        }
        write(source, runs, target, row);
    }

    /** Each cell of a row comes from its own column of the source, at its y in {@code ys}. */
    void acrossRows(double[] source, double[] ys, int start, double[] target, int row) {
        locate(ys, start);
        int runs = 0;
        for (int i = 0; i < width; starts[++runs] = i) {
            for (int k = 0; k < SOURCES; k++) {
                origins[SOURCES * runs + k] = raster.y().held((int) floors[i] + k - 1) * width + i;
            }
            do {
                i++;
            } while (i < width && floors[i] == floors[i - 1]);
        }
        write(source, runs, target, row);
    }

    private void locate(double[] from, int start) {
        System.arraycopy(from, start, places, 0, width);
        for (int i = 0; i < places.length; i++) {
            floors[i] = Math.floor(places[i]);
        }
        for (int i = 0; i < places.length; i++) {
            double t = places[i] - floors[i];
            double bend = 0.25 * t * (1 - t);
            double skew = 1 - 2 * t;
            behind[i] = bend * (CURVATURE + skew);
            middle[i] = t - 0.5 - 2 * bend * skew;
            ahead[i] = bend * (skew - CURVATURE);
        }
    }

    private void write(double[] source, int runs, double[] target, int row) {
        for (int layer = 0; layer < layers * raster.size(); layer += raster.size()) {
            for (int run = 0; run < runs; run++) {
                int count = starts[run + 1] - starts[run];
                for (int k = 0; k < SOURCES; k++) {
                    int origin = layer + origins[SOURCES * run + k];
                    if (count == 1) {
                        sources[k][starts[run]] = source[origin];
                    } else {
                        System.arraycopy(source, origin, sources[k], starts[run], count);
                    }
                }
            }
            interpolate(sources[0], sources[1], sources[2], sources[3]);
            System.arraycopy(sources[0], 0, target, layer + row * width, width);
        }
    }

    /** Into {@code first}, in two loops that are each short enough to be vectorised. */
    private void interpolate(double[] first, double[] left, double[] right, double[] last) {
        for (int i = 0; i < first.length; i++) {
            first[i] = behind[i] * (left[i] - first[i])
                    + middle[i] * (right[i] - left[i])
                    + ahead[i] * (last[i] - right[i]);
        }
        for (int i = 0; i < first.length; i++) {
            // Clamps the excess over the mean of the two to half of their jump, without a branch.
            double jump = right[i] - left[i];
            double half = 0.5 * Math.abs(jump);
            first[i] = left[i] + 0.5 * (jump + Math.abs(first[i] + half) - Math.abs(first[i] - half));
        }
    }
}
