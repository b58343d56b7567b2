package org.shockuq.scheme.line;

import org.shockuq.math.Simd;

/**
 * What distinguishes the realisations of a batch, apart from their states. The last index is the lane.
 *
 * @param parameters the equation's parameters
 * @param viscosity ν
 * @param scalars the scalar inputs, for the source term
 * @param held the boundary values, by side and variable; the only part that changes in time
 */
public record Lanes(double[][] parameters, double[] viscosity, double[][] scalars, double[][][] held) {
    /** Repeats one value per lane to fill {@code tiles}. */
    public static void tile(double[] lanes, double[] tiles) {
        System.arraycopy(lanes, 0, tiles, 0, Simd.LANES);
        for (int done = Simd.LANES; done < tiles.length; done *= 2) {
            System.arraycopy(tiles, 0, tiles, done, Math.min(done, tiles.length - done));
        }
    }
}
