package org.shockuq.alignment;

/**
 * Reads one row of a picture from places between the cells of another. It takes Catmull and Rom's cubic through four cells, held
 * between the middle two (Bermejo and Staniforth, 1992), so it makes no new extreme. Not thread-safe.
 */
final class Resampler {
    /** A front is read twice on its way into a realisation, which rounds its shoulders. The cubic's curvature is raised to undo that. */
    private static final double CURVATURE = 1.5;

    private final Raster raster;
    private final int size;
    private final int width;
    private final int layers;

    // For each cell of the row, its four sources, and the weights of the three differences between them.
    private final int[] first;
    private final int[] second;
    private final int[] third;
    private final int[] fourth;
    private final double[] behind;
    private final double[] middle;
    private final double[] ahead;

    Resampler(Raster raster, int layers) {
        this.raster = raster;
        this.size = raster.size();
        this.width = raster.x().count();
        this.layers = layers;
        this.first = new int[width];
        this.second = new int[width];
        this.third = new int[width];
        this.fourth = new int[width];
        this.behind = new double[width];
        this.middle = new double[width];
        this.ahead = new double[width];
    }

    /** Each cell of a row comes from that row of the source, at its x in {@code places} from {@code start} on. */
    void alongRow(double[] source, double[] places, int start, double[] target, int row) {
        for (int i = 0; i < width; i++) {
            locate(i, places[start + i], raster.x(), row * width, 1);
        }
        write(source, target, row);
    }

    /** Each cell of a row comes from its own column of the source, at its y in {@code places}. */
    void acrossRows(double[] source, double[] places, int start, double[] target, int row) {
        for (int i = 0; i < width; i++) {
            locate(i, places[start + i], raster.y(), i, width);
        }
        write(source, target, row);
    }

    private void locate(int i, double place, Axis axis, int offset, int stride) {
        double floor = Math.floor(place);
        int cell = (int) floor;
        double t = place - floor;
        boolean inside = cell > 0 && cell < axis.count() - 2;
        first[i] = offset + stride * (inside ? cell - 1 : axis.held(cell - 1));
        second[i] = offset + stride * (inside ? cell : axis.held(cell));
        third[i] = offset + stride * (inside ? cell + 1 : axis.held(cell + 1));
        fourth[i] = offset + stride * (inside ? cell + 2 : axis.held(cell + 2));
        double bend = t * (1 - t) / 4;
        double skew = 1 - 2 * t;
        behind[i] = bend * (CURVATURE + skew);
        middle[i] = t - 0.5 - 2 * bend * skew;
        ahead[i] = -bend * (CURVATURE - skew);
    }

    private void write(double[] source, double[] target, int row) {
        for (int layer = 0; layer < layers * size; layer += size) {
            int start = layer + row * width;
            for (int i = 0; i < width; i++) {
                double left = source[layer + second[i]];
                double right = source[layer + third[i]];
                double jump = right - left;
                double excess = behind[i] * (left - source[layer + first[i]])
                        + middle[i] * jump
                        + ahead[i] * (source[layer + fourth[i]] - right);
                // Clamps the excess over the mean of the two to half of their jump, without a branch.
                double half = 0.5 * Math.abs(jump);
                target[start + i] = left + 0.5 * (jump + Math.abs(excess + half) - Math.abs(excess - half));
            }
        }
    }
}
