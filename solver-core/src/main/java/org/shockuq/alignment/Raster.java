package org.shockuq.alignment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;

/** The cells of a picture, with x running fastest. A picture holds one or more layers of them in turn. */
public record Raster(Axis x, Axis y) {
    public int size() {
        return x.count() * y.count();
    }

    /** The same region, with about {@code factor} cells along each axis joined into one. */
    public Raster coarsened(int factor) {
        return new Raster(coarsened(x, factor), coarsened(y, factor));
    }

    private static Axis coarsened(Axis axis, int factor) {
        return new Axis(Math.min(axis.count(), Math.max(4, (axis.count() + factor / 2) / factor)), axis.periodic());
    }

    /** A picture's averages over the cells of a coarser raster, each layer times its factor. */
    public double[] averaged(double[] picture, double[] factors, Raster coarse) {
        int width = coarse.x.count();
        double[] result = new double[factors.length * coarse.size()];
        double[] row = new double[x.count()];
        int[] firsts = IntStream.range(0, width).map(i -> first(x, coarse.x, i)).toArray();
        double[][] shares = IntStream.range(0, width)
                .mapToObj(i -> Doubles.of(end(x, coarse.x, i) - firsts[i], k -> overlap(x, coarse.x, firsts[i] + k, i)))
                .toArray(double[][]::new);
        for (int layer = 0; layer < factors.length; layer++) {
            for (int j = 0; j < coarse.y.count(); j++) {
                Arrays.fill(row, 0);
                for (int fine = first(y, coarse.y, j); fine < end(y, coarse.y, j); fine++) {
                    double share = factors[layer] * overlap(y, coarse.y, fine, j);
                    int start = layer * size() + fine * x.count();
                    for (int i = 0; i < row.length; i++) {
                        row[i] += share * picture[start + i];
                    }
                }
                int start = layer * coarse.size() + j * width;
                for (int i = 0; i < width; i++) {
                    for (int k = 0; k < shares[i].length; k++) {
                        result[start + i] += shares[i][k] * row[firsts[i] + k];
                    }
                }
            }
        }
        return result;
    }

    private static int first(Axis fine, Axis coarse, int cell) {
        return cell * fine.count() / coarse.count();
    }

    private static int end(Axis fine, Axis coarse, int cell) {
        return ((cell + 1) * fine.count() + coarse.count() - 1) / coarse.count();
    }

    /** The share of a coarse cell that a fine one covers. */
    private static double overlap(Axis fine, Axis coarse, int small, int large) {
        int from = Math.max(small * coarse.count(), large * fine.count());
        int to = Math.min((small + 1) * coarse.count(), (large + 1) * fine.count());
        return (double) (to - from) / fine.count();
    }

    /** Smooths a picture in place by the weights ¼, ½, ¼ along each axis. */
    public void blur(double[] picture) {
        int width = x.count();
        double[] before = new double[size()];
        for (int layer = 0; layer < picture.length; layer += size()) {
            for (int start = 0; start < size(); start += width) {
                int row = layer + start;
                for (int i = 0; i < width; i++) {
                    int left = i > 0 ? i - 1 : x.held(-1);
                    int right = i < width - 1 ? i + 1 : x.held(width);
                    before[start + i] = (picture[row + left] + picture[row + right] + 2 * picture[row + i]) / 4;
                }
            }
            for (int j = 0; j < y.count(); j++) {
                int below = y.held(j - 1) * width;
                int above = y.held(j + 1) * width;
                for (int i = 0; i < width; i++) {
                    picture[layer + j * width + i] =
                            (before[below + i] + before[above + i] + 2 * before[j * width + i]) / 4;
                }
            }
        }
    }
}
