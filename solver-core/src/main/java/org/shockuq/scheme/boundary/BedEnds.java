package org.shockuq.scheme.boundary;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * The bed beyond the ends of a line. It is level where the water rests, and goes on sloping where friction holds a flow on
 * that slope. So a lake stays at rest, and a river enters and leaves at its normal depth. Not thread-safe.
 */
final class BedEnds {
    /** The bed keeps its whole slope once the friction slope is this share of it. */
    private static final double HELD_BY_FRICTION = 0.25;

    /** Each lane's bed at the end that was filled last. */
    final double[] height = new double[LANES];
    /** How much deeper the last cell's water would be there. */
    final double[] deepening = new double[LANES];

    private final Line line;
    private final boolean rough;

    BedEnds(Line line, boolean rough) {
        this.line = line;
        this.rough = rough;
    }

    void fill(double[][] u, Lanes lanes, int end) {
        double[] bed = lanes.coefficient(Medium.BED).cells();
        int outward = end == 0 ? -LANES : LANES;
        int last = Line.index(end == 0 ? 0 : line.grid().cells() - 1);
        for (int lane = 0; lane < LANES; lane++) {
            height[lane] = bed[last + lane] + rise(bed, last + lane, outward) / 2;
        }
        line.fillGhosts(bed, end, lanes, height, 1);
        for (int lane = 0, at = last; lane < LANES && line.left() != Ghosts.WRAPPED; lane++, at++) {
            Exterior exterior = lanes.exteriors()[end][lane];
            boolean fed = line.heldShare(end, lane, lanes) > 0
                    || (u[1][at] * outward < 0 && exterior.depth() > 0 && !drawsIn(u, lanes, at, outward));
            double followed = fed
                    ? held(rise(bed, at, outward), u, lanes, at, outward)
                    : followed(u, lanes, at, outward, exterior);
            deepening[lane] = bed[at] - height[lane] + followed / 2;
            for (int depth = 1; depth <= line.ghostDepth(); depth++) {
                bed[at + depth * outward] += followed
                        * (depth * (1 - line.mirroredShare(end, lane, lanes)) - line.heldShare(end, lane, lanes) / 2);
            }
        }
    }

    /** The bed's rise per cell beyond the one at index {@code at}; {@code outward} is the step to the next index. */
    double followed(double[][] u, Lanes lanes, int at, int outward, Exterior exterior) {
        return exterior.isRiver() ? held(-exterior.fall() * line.grid().width(), u, lanes, at, outward) : 0;
    }

    /** The part of a rise on which friction holds the flow. */
    private double held(double rise, double[][] u, Lanes lanes, int at, int outward) {
        if (!rough) {
            return 0;
        }
        double slope = -Integer.signum(outward) * frictionSlope(u, lanes, at);
        return Numbers.minmod(rise, slope * line.grid().width() / HELD_BY_FRICTION);
    }

    /** Whether water runs in down a slope that matters beside its depth. Copied ghosts would feed it from nowhere, ever faster. */
    boolean drawsIn(double[][] u, Lanes lanes, int at, int outward) {
        double[] bed = lanes.coefficient(Medium.BED).cells();
        return u[1][at] * outward < 0
                && (bed[at] - bed[at - outward]) * line.grid().cells() > u[0][at];
    }

    /** The rise per cell on the way out. */
    private static double rise(double[] bed, int at, int outward) {
        return Numbers.minmod(bed[at] - bed[at - outward], bed[at - outward] - bed[at - 2 * outward]);
    }

    private static double frictionSlope(double[][] u, Lanes lanes, int at) {
        double h = u[0][at];
        double n = lanes.coefficient(Medium.MANNING).cells()[at];
        double across = u.length > 2 ? u[2][at] : 0;
        return h > Water.DRY
                ? n * n * u[1][at] * Math.sqrt(u[1][at] * u[1][at] + across * across) / (h * h * h * StrictMath.cbrt(h))
                : 0;
    }
}
