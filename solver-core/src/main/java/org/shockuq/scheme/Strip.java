package org.shockuq.scheme;

import org.shockuq.equation.States;
import org.shockuq.math.Simd;

/** A run of cells short enough for its scratch arrays to stay in the first-level cache. */
final class Strip {
    static final int MAX_CELLS = 50;
    static final int CAPACITY = Ghosts.length(MAX_CELLS);

    /** The states at the right and left face of each cell, from one before the strip to one after it. */
    final States east;

    final States west;
    /** Each lane's greatest wave speed so far. */
    final double[] fastest = new double[Simd.LANES];

    final double inverseWidth;
    /** The speed a in each face's flux. */
    final double[] faceSpeeds = new double[CAPACITY];

    /** Bounds on the wave speeds to the left of each face; wider than {@link #east}'s for a non-convex flux. */
    double[] leftSlowest;

    double[] leftFastest;
    /** Face velocities, in the layout of the rates: a cell's entry is that of its left face. */
    double[] velocity = new double[0];
    /** Where the strip's first cell lies in the batch's arrays. */
    int start;
    /** Cells in the strip, times the lanes. */
    int length;

    Strip(int variables, int order, double width) {
        this.east = new States(variables, CAPACITY);
        this.west = order == 1 ? east : new States(variables, CAPACITY);
        this.inverseWidth = 1 / width;

        this.leftSlowest = east.slowest();
        this.leftFastest = east.fastest();
    }
}
