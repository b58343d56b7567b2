package org.shockuq.surrogate.plane;

import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.Axis;
import org.shockuq.alignment.Raster;
import org.shockuq.fit.LowRank;
import org.shockuq.fit.Response;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

/**
 * A state, or a quantity, as a function of the inputs.
 *
 * @param values in the aligned frame, if there is a {@code motion}
 * @param means each variable's mean over the domain, which a realisation is given; none for a quantity
 * @param speed the most that water may have along an axis; 0 for anything else
 */
public record FieldFit(LowRank values, @Nullable Motion motion, Response means, double speed) {
    public int size() {
        return values.mean().length;
    }

    /** The cells of a problem. */
    public static Raster rasterOf(Problem problem) {
        return new Raster(
                new Axis(problem.grid().cells(), problem.isPeriodic()),
                new Axis(problem.domain().lines(0), problem.boundary(2) == Boundary.PERIODIC));
    }
}
