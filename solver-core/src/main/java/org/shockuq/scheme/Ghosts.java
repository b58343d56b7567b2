package org.shockuq.scheme;

import org.shockuq.math.Simd;

/** How the two cells beyond an end of the grid are filled. */
public enum Ghosts {
    /** With given values. */
    HELD,
    /** With the last cell's values. */
    COPIED,
    /** From the other end. */
    WRAPPED,
    /** With the mirror image. */
    MIRRORED;

    /** Ghost cells at each end. */
    public static final int DEPTH = 2;

    /** Where a cell's lanes begin in a batch's array. */
    public static int index(int cell) {
        return (cell + DEPTH) * Simd.LANES;
    }

    /** The length of a batch's array for one variable. */
    public static int length(int cells) {
        return index(cells + DEPTH);
    }

    /** Fills one variable's ghosts at the left end (side 0) or the right (side 1). */
    void fill(double[] values, int cells, int side, double[] held, double wallSign) {
        int outward = side == 0 ? -1 : 1;
        int last = side == 0 ? 0 : cells - 1;
        for (int depth = 1; depth <= DEPTH; depth++) {
            int ghost = last + outward * depth;
            int to = index(ghost);
            switch (this) {
                case HELD -> System.arraycopy(held, 0, values, to, Simd.LANES);
                case COPIED -> System.arraycopy(values, index(last), values, to, Simd.LANES);
                case WRAPPED -> System.arraycopy(values, index(ghost - outward * cells), values, to, Simd.LANES);
                case MIRRORED -> {
                    int from = index(last - outward * (depth - 1));
                    for (int lane = 0; lane < Simd.LANES; lane++) {
                        values[to + lane] = wallSign * values[from + lane];
                    }
                }
            }
        }
    }
}
