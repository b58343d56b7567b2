package org.shockuq.scheme.boundary;

import static org.shockuq.math.Simd.LANES;

import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Lets the flow leave a line: at the open part of its ends, and where its site ends. There the cells outside are lent out as
 * ghosts for one evaluation. Not thread-safe.
 */
final class Outlets {
    private final Line line;
    private final boolean water;
    private final boolean fed;
    private final @Nullable BedEnds bed;
    private final double[] state;

    /** The values that the ghosts had, in the order in which they were filled. */
    private double[] lent = new double[0];

    Outlets(Line line, Equation law, Medium medium, @Nullable BedEnds bed) {
        this.fed = medium.sources().containsKey("h");
        this.line = line;
        this.water = law instanceof Water;
        this.state = new double[law.variables().size()];
        this.bed = bed;
    }

    private int ghost(Lanes.Outlet outlet, int depth) {
        return Line.index(outlet.cell() + depth * outlet.outward()) + outlet.lane();
    }

    /** Mends the ghosts of one end, which hold copies of the last cell for the share of its face that is open. */
    void mendEnd(double[][] u, Lanes lanes, int end) {
        int outward = 2 * end - 1;
        int last = Line.index(end * (line.grid().cells() - 1));
        for (int lane = 0; lane < LANES && water && line.left() != Ghosts.WRAPPED; lane++) {
            double open = 1 - line.heldShare(end, lane, lanes) - line.mirroredShare(end, lane, lanes);
            if (!(open > 0)) {
                continue;
            }
            if (!findGhost(u, lanes, last + lane, outward, lanes.exteriors()[end][lane])) {
                state[1] = -state[1];
            }
            for (int variable = 0; variable < u.length; variable++) {
                double change = open * (state[variable] - u[variable][last + lane]);
                for (int depth = 1; depth <= line.ghostDepth(); depth++) {
                    u[variable][last + lane + depth * outward * LANES] += change;
                }
            }
        }
    }

    /** Finds the state beyond the cell at index {@code at}. It is false if no water is there to follow a flow that runs inwards. */
    private boolean findGhost(double[][] u, Lanes lanes, int at, int outward, Exterior exterior) {
        for (int variable = 0; variable < u.length; variable++) {
            state[variable] = u[variable][at];
        }
        if (!water) {
            return true;
        }
        boolean steep = bed != null && bed.drawsIn(u, lanes, at, outward * LANES);
        if (steep || (state[1] * outward < 0 && exterior.depth() == 0)) {
            return false;
        }
        if (!exterior.isRiver()) {
            Outfall.complete(state, exterior, outward, lanes.parameters()[0][at % LANES], fed);
        }
        return true;
    }

    /** Fills the ghosts inside the line. */
    void fill(double[][] u, Lanes lanes) {
        int room = lanes.outlets().size() * line.ghostDepth() * u.length;
        lent = lent.length < room ? new double[room] : lent;
        int count = 0;
        // Where two outlets share a ghost, the nearer one fills it last.
        for (int depth = line.ghostDepth(); depth > 0; depth--) {
            for (Lanes.Outlet outlet : lanes.outlets()) {
                int last = ghost(outlet, 0);
                int reach = Math.min(depth, outlet.depth());
                int to = ghost(outlet, reach);
                boolean open = findGhost(u, lanes, last, outlet.outward(), outlet.exterior());
                for (int variable = 0; variable < u.length; variable++) {
                    lent[count++] = u[variable][to];
                    u[variable][to] = state[variable];
                }
                if (bed != null) {
                    double[] heights = lanes.coefficient(Medium.BED).cells();
                    double rise = bed.followed(u, lanes, last, LANES * outlet.outward(), outlet.exterior());
                    heights[to] = heights[last] + reach * rise;
                }
                lanes.coefficient(Medium.WALL).cells()[Line.index(outlet.face()) + outlet.lane()] = open ? 0 : 1;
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
