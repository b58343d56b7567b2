package org.shockuq.scheme.line;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Equation;
import org.shockuq.equation.States;

/**
 * A run of cells short enough for its scratch arrays to stay in the first-level cache. The operator moves one strip
 * along the line; at each place the reconstruction fills in its face states, and the flux reads them.
 */
public final class Strip {
    /** The most cells in a strip. */
    public static final int MAX_CELLS = 50;

    public final Equation equation;
    public final Line line;
    public final double inverseWidth;

    /** The equation's parameters, repeated for every cell. */
    public final double[][] parameters;

    /** The states at the right and left face of each cell, from one before the strip to one after it. */
    public final States east;

    public final States west;

    /** Each lane's greatest wave speed so far. */
    public final double[] fastest = new double[LANES];

    /** The speed a in each face's flux. */
    public final double[] faceSpeeds;

    /** Bounds on the wave speeds to the left of each face; wider than {@link #east}'s for a non-convex flux. */
    public double[] leftSlowest;

    public double[] leftFastest;

    /** Face velocities, in the layout of the line: a cell's entry is that of its left face. All 0 unless moving. */
    public double[] velocity = new double[0];

    public boolean moving;

    /** Where the strip's first cell lies in the line's arrays. */
    public int start;

    /** Cells in the strip, times the lanes. */
    public int length;

    /** With {@code constantCells}, {@link #east} and {@link #west} are one object. */
    public Strip(Equation law, Line line, boolean constantCells) {
        int capacity = capacity(line.ghostDepth());
        this.equation = law.forThread(capacity);
        this.line = line;
        this.inverseWidth = 1 / line.grid().width();
        this.parameters = new double[law.parameters().size()][capacity];
        this.east = new States(law.variables().size(), capacity);
        this.west = constantCells ? east : new States(law.variables().size(), capacity);
        this.faceSpeeds = new double[capacity];
        this.leftSlowest = east.slowest();
        this.leftFastest = east.fastest();
    }

    /** The length of a scratch array that holds the longest strip with its ghosts. */
    public static int capacity(int ghostDepth) {
        return (MAX_CELLS + 2 * ghostDepth) * LANES;
    }
}
