package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.kernel.Field;
import org.shockuq.scheme.line.Line;

/**
 * Restrains the slopes in fronts that hold an inflection of the flux. Where the flux bends both ways, a limiter that
 * steepens fronts converges to shocks that break the entropy condition (Kurganov, Petrova and Popov, 2007).
 */
final class Inflections {
    /** How many faces to each side of a cell are searched. */
    static final int REACH = 2;

    /** A bend below this share of the opposite one is round-off. */
    private static final double FAINT = 1e-9;

    private static final double FREE = -1;

    /**
     * The share of the minmod slope that a cell may have, or a negative number. It is 0 beside the inflection, where any
     * slope would hide a part of the flux from both faces.
     */
    final Field allowedSlope;

    private final Line line;
    private final Field u;
    private final Field speed;
    private final FluxPath paths;

    /** The entry of each lane's first cell that has not been treated. */
    private final int[] untreated = new int[LANES];

    Inflections(Line line, Field u, Field speed, FluxPath paths) {
        this.line = line;
        this.u = u;
        this.speed = speed;
        this.paths = paths;
        this.allowedSlope = line.newField(FREE);
    }

    /** Frees the cell at an entry, and its neighbours. */
    void forget(int entry) {
        for (int at = entry - LANES; at <= entry + LANES; at += LANES) {
            allowedSlope.values()[at] = FREE;
        }
    }

    /**
     * Treats the fronts among the first {@code count} entries. Second differences tell fronts from smooth parts, which
     * keep their order: they fall with the square of the cell's width there, and their bound only with the width.
     */
    void restrain(double[] range, int[] entries, int count) {
        double[] values = u.values();
        int cells = line.grid().cells();
        for (int lane = 0; lane < LANES; lane++) {
            untreated[lane] = Line.index(-1) + lane;
        }
        for (int k = 0; k < count && entries[k] < Line.index(cells + REACH); k++) {
            int entry = entries[k];
            int lane = entry % LANES;
            double kink = values[entry + LANES] - values[entry] - (values[entry] - values[entry - LANES]);
            if (Math.abs(kink) * cells > range[lane]) {
                int last = Math.min(entry + LANES, Line.index(cells) + lane);
                for (int at = Math.max(entry - LANES, untreated[lane]); at <= last; at += LANES) {
                    if (inflectsWithin(REACH, at)) {
                        allowedSlope.values()[at] = inflectsWithin(1, at) ? 0 : 1;
                    }
                }
                untreated[lane] = last + LANES;
            }
        }
    }

    private boolean inflectsWithin(int faces, int cell) {
        double up = 0;
        double down = 0;
        for (int face = cell + (1 - faces) * LANES; face <= cell + faces * LANES; face += LANES) {
            double gain = speed.values()[face] - speed.values()[face - LANES];
            double bend = u.values()[face] < u.values()[face - LANES] ? -gain : gain;
            up = FluxPath.greater(FluxPath.greater(up, paths.convex[face]), bend);
            down = FluxPath.greater(FluxPath.greater(down, paths.concave[face]), -bend);
        }
        return FluxPath.less(up, down) > (up + down) * FAINT;
    }
}
