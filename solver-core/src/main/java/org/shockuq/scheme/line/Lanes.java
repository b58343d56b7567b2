package org.shockuq.scheme.line;

import java.util.List;
import org.shockuq.math.Simd;

/**
 * What distinguishes the realisations of a batch, apart from their states. The last index is the lane.
 *
 * @param parameters the equation's parameters
 * @param viscosity ν
 * @param scalars the scalar inputs, for the source term; in a plane, then the coordinate across the line
 * @param held the boundary values, by side and variable; with {@code ends}, the only part that changes in time
 * @param ends the blend at each side, where the line leaves its ghosts to its lanes
 */
public record Lanes(
        double[][] parameters, double[] viscosity, double[][] scalars, double[][][] held, List<Blend> ends) {
    /** The shares of each lane's end face that hold values and that are a mirror. The rest of it lets the flow out. */
    public record Blend(double[] held, double[] mirrored) {
        public Blend() {
            this(new double[Simd.LANES], new double[Simd.LANES]);
        }
    }

    /** For a line whose ends are the same in all lanes. */
    public Lanes(double[][] parameters, double[] viscosity, double[][] scalars, double[][][] held) {
        this(parameters, viscosity, scalars, held, List.of());
    }

    /** Repeats one value per lane to fill {@code tiles}. */
    public static void tile(double[] lanes, double[] tiles) {
        System.arraycopy(lanes, 0, tiles, 0, Simd.LANES);
        for (int done = Simd.LANES; done < tiles.length; done *= 2) {
            System.arraycopy(tiles, 0, tiles, done, Math.min(done, tiles.length - done));
        }
    }
}
