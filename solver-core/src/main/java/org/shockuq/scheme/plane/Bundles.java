package org.shockuq.scheme.plane;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.Doubles;
import org.shockuq.math.Simd;
import org.shockuq.scheme.line.Line;

/**
 * The cells of a plane as lines along one axis. Eight neighbouring lines are a bundle, which the operator takes as a
 * batch with one line in each lane. The spare lanes of the last bundle repeat its last line.
 */
public final class Bundles {
    private final Line line;
    private final int axis;
    private final int lines;

    /** By bundle, then by variable in the order of the law along this axis. */
    private final double[][][] arrays;

    /** Where each of those variables stands in a state. */
    private final int[] order;

    /** The inverse of {@link #order}. */
    private final int[] places;

    Bundles(Line line, int axis, int lines, int[] order) {
        this.line = line;
        this.axis = axis;
        this.lines = lines;
        this.order = order;
        this.places = Doubles.order(order.length, variable -> order[variable]);
        this.arrays = new double[countFor(lines)][order.length][line.length()];
    }

    /** The bundles that hold so many lines. */
    public static int countFor(int lines) {
        return Simd.padded(lines) / LANES;
    }

    /** The line that lies in a lane. */
    public static int lineOf(int bundle, int lane, int lines) {
        return Math.min(bundle * LANES + lane, lines - 1);
    }

    int count() {
        return arrays.length;
    }

    /** One bundle's arrays; the caller may exchange them for others. */
    double[][] get(int bundle) {
        return arrays[bundle];
    }

    /** The first variable in a cell of the domain. */
    double first(int cell) {
        int width = axis == 0 ? line.grid().cells() : lines;
        int across = axis == 0 ? cell / width : cell % width;
        return arrays[across / LANES][places[0]][Line.index(axis == 0 ? cell % width : cell / width) + across % LANES];
    }

    double[][][] all() {
        return arrays;
    }

    /** The arrays of all the bundles in one list. */
    double[][] flat() {
        return Arrays.stream(arrays).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** Takes the arrays of such a list as its own. */
    Bundles bind(double[][] flat) {
        for (int bundle = 0; bundle < arrays.length; bundle++) {
            System.arraycopy(flat, bundle * order.length, arrays[bundle], 0, order.length);
        }
        return this;
    }

    void load(double[] state) {
        copy(state, 0, true);
    }

    void store(double[] state, int start) {
        copy(state, start, false);
    }

    private void copy(double[] state, int start, boolean inwards) {
        int cells = line.grid().cells();
        int along = axis == 0 ? 1 : lines;
        int across = axis == 0 ? cells : 1;
        for (int bundle = 0; bundle < arrays.length; bundle++) {
            for (int variable = 0; variable < order.length; variable++) {
                double[] values = arrays[bundle][variable];
                for (int lane = 0; lane < LANES; lane++) {
                    int first = start + order[variable] * cells * lines + lineOf(bundle, lane, lines) * across;
                    for (int cell = 0, at = Line.index(0) + lane; cell < cells; cell++, at += LANES) {
                        if (inwards) {
                            values[at] = state[first + cell * along];
                        } else {
                            state[first + cell * along] = values[at];
                        }
                    }
                }
            }
        }
    }

    /** Copies all the cells into the bundles along the other axis. */
    void turnInto(Bundles other) {
        for (int bundle = 0; bundle < arrays.length; bundle++) {
            turnInto(other, bundle, arrays[bundle]);
        }
    }

    /** The same for a batch that stands for one of these bundles. It spoils the batch's right ghosts. */
    void turnInto(Bundles other, int bundle, double[][] batch) {
        int cells = line.grid().cells();
        for (int variable = 0; variable < order.length; variable++) {
            double[] values = batch[variable];
            for (int spare = cells; spare % LANES != 0; spare++) {
                System.arraycopy(values, Line.index(cells - 1), values, Line.index(spare), LANES);
            }
            int target = other.places[order[variable]];
            int to = Line.index(bundle * LANES);
            for (int block = 0; block < other.arrays.length; block++) {
                transpose(values, Line.index(block * LANES), other.arrays[block][target], to);
            }
        }
    }

    /** Eight cells of eight lanes. Written out, so that the JVM checks each array's bounds once for a line. */
    private static void transpose(double[] source, int from, double[] target, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int read = from + lane;
            int written = to + lane * LANES;
            target[written + 7] = source[read + 7 * LANES];
            target[written] = source[read];
            target[written + 1] = source[read + LANES];
            target[written + 2] = source[read + 2 * LANES];
            target[written + 3] = source[read + 3 * LANES];
            target[written + 4] = source[read + 4 * LANES];
            target[written + 5] = source[read + 5 * LANES];
            target[written + 6] = source[read + 6 * LANES];
        }
    }
}
