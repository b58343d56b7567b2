package org.shockuq.method.field;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.Axis;
import org.shockuq.alignment.Raster;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;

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

    /** An ensemble that writes some fits in turn into each solution, from {@code start} on. */
    public static Ensemble ensemble(Problem problem, List<FieldFit> fits, int start) {
        FieldEvaluator evaluator = new FieldEvaluator(problem);
        return (inputs, solutions) -> {
            int at = start;
            for (FieldFit fit : fits) {
                evaluator.write(fit, inputs, solutions, at);
                at += fit.size();
            }
        };
    }

    /** The cells of a problem, on a line too. */
    public static Raster rasterOf(Problem problem) {
        Domain domain = problem.domain();
        return new Raster(
                new Axis(domain.axis(0).cells(), problem.isPeriodic()),
                domain.isPlane()
                        ? new Axis(domain.axis(1).cells(), problem.boundary(2) == Boundary.PERIODIC)
                        : new Axis(1, true));
    }
}
