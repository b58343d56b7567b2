package org.shockuq.scheme.boundary;

import static org.shockuq.math.Simd.LANES;

import java.util.Optional;
import org.shockuq.equation.Medium;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Lets the flow leave a site inside a line. The cells outside are lent out as ghosts for one evaluation, and are filled as
 * those of an outflow end are. Water never comes in from there. Not thread-safe.
 */
final class Outlets {
    private final Line line;
    private final boolean water;
    private final Optional<BedEnds> bed;

    /** The values that the ghosts had, in the order in which they were filled. */
    private double[] lent = new double[0];

    Outlets(Line line, boolean water, Optional<BedEnds> bed) {
        this.line = line;
        this.water = water;
        this.bed = bed;
    }

    private int ghost(Lanes.Outlet outlet, int depth) {
        return Line.index(outlet.cell() + depth * outlet.outward()) + outlet.lane();
    }

    void fill(double[][] u, Lanes lanes) {
        int room = lanes.outlets().size() * line.ghostDepth() * u.length;
        lent = lent.length < room ? new double[room] : lent;
        int count = 0;
        // Where two outlets share a ghost, the nearer one fills it last.
        for (int depth = line.ghostDepth(); depth > 0; depth--) {
            for (Lanes.Outlet outlet : lanes.outlets()) {
                int last = ghost(outlet, 0);
                int to = ghost(outlet, Math.min(depth, outlet.depth()));
                for (double[] values : u) {
                    lent[count++] = values[to];
                    values[to] = values[last];
                }
                if (bed.isPresent()) {
                    double[] heights = lanes.coefficient(Medium.BED).cells();
                    heights[to] = heights[last]
                            + Math.min(depth, outlet.depth())
                                    * bed.get().followed(u, lanes, last, LANES * outlet.outward());
                }
                lanes.coefficient(Medium.WALL).cells()[Line.index(outlet.face()) + outlet.lane()] =
                        water && u[1][last] * outlet.outward() < 0 ? 1 : 0;
            }
        }
    }

    /** Gives the ghosts their own values back, in the state and in another that has copied them. */
    void release(double[][] u, Lanes lanes, double[][] copy) {
        int count = lanes.outlets().size() * line.ghostDepth() * u.length;
        for (int depth = 1; count > 0; depth++) {
            for (int index = lanes.outlets().size() - 1; index >= 0; index--) {
                Lanes.Outlet outlet = lanes.outlets().get(index);
                int to = ghost(outlet, Math.min(depth, outlet.depth()));
                for (int variable = u.length - 1; variable >= 0; variable--) {
                    u[variable][to] = lent[--count];
                    copy[variable][to] = lent[count];
                }
            }
        }
    }
}
