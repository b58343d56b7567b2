package org.shockuq.scheme.line;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.shockuq.kernel.Field;
import org.shockuq.math.Simd;

/**
 * What distinguishes the realisations of a batch, apart from their states. The last index is the lane.
 *
 * @param parameters the equation's parameters
 * @param viscosity ν
 * @param scalars the scalar inputs, for the source term; in a plane, then the coordinate across the line
 * @param held the boundary values, by side and variable; with {@code ends}, the only part that changes in time
 * @param ends the blend at each side, where the line leaves its ghosts to its lanes
 * @param coefficients those of the law's {@link org.shockuq.equation.Medium}, by name. A viscosity among them has its greatest value
 *     in {@code viscosity}.
 * @param openings the parts of the ends that are given only some values
 * @param outlets where the flow may leave the site inside the line
 * @param exteriors what lies beyond the ends, by side; they matter only where water may flow out
 */
public record Lanes(
        double[][] parameters,
        double[] viscosity,
        double[][] scalars,
        double[][][] held,
        List<Blend> ends,
        Map<String, Averaged> coefficients,
        List<OpenValues> openings,
        List<Outlet> outlets,
        Exterior[][] exteriors) {
    /** A coefficient's cell averages, and its value at each cell's left face, in the layout of the line. */
    public record Averaged(double[] cells, double[] faces) {}

    /** An opening's share of what is held at its end, and the values that it is given. {@code held} lacks that share. */
    public record OpenValues(double[] share, double[][] values) {}

    /**
     * The last open cell before some that are outside the site.
     *
     * @param outward −1 if those lie to its left, and 1 if to its right
     * @param depth how many of them may serve as its ghosts
     */
    public record Outlet(int cell, int lane, int outward, int depth, Exterior exterior) {
        /** The face between them. */
        public int face() {
            return outward > 0 ? cell + 1 : cell;
        }
    }

    /** The shares of each lane's end face that hold values and that are a mirror. The rest of it lets the flow out. */
    public record Blend(double[] held, double[] mirrored) {
        public Blend() {
            this(new double[Simd.LANES], new double[Simd.LANES]);
        }
    }

    public Averaged coefficient(String name) {
        return Objects.requireNonNull(coefficients.get(name), name);
    }

    /** The same lanes with other boundary values. */
    public Lanes holding(double[][][] others) {
        return new Lanes(parameters, viscosity, scalars, others, ends, coefficients, openings, outlets, exteriors);
    }

    /** Fields to bind to the parameters or the scalars. */
    public static List<Field> fields(int count) {
        return Stream.generate(Field::ofLanes).limit(count).toList();
    }

    /** Repeats one value per lane to fill {@code tiles}. */
    public static void tile(double[] lanes, double[] tiles) {
        System.arraycopy(lanes, 0, tiles, 0, Simd.LANES);
        for (int done = Simd.LANES; done < tiles.length; done *= 2) {
            System.arraycopy(tiles, 0, tiles, done, Math.min(done, tiles.length - done));
        }
    }
}
