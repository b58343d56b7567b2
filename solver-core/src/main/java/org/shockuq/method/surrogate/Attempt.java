package org.shockuq.method.surrogate;

import java.util.List;
import java.util.function.UnaryOperator;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.line.Treatment;

/**
 * One surrogate, built with one effort and checked.
 *
 * @param nodes their number, which a method may have rounded
 * @param moved whether its frame followed a front
 * @param raw the fit before it was reprojected or aligned
 * @param treatments one per output time, or none without reprojection
 * @param gain the error with half of the nodes over its own; 0 if it was not needed
 * @param change the distance to that other fit, over the same
 */
public record Attempt(
        Effort effort,
        int nodes,
        boolean moved,
        Surrogate raw,
        Surrogate last,
        List<Treatment> treatments,
        Assessment seen,
        double gain,
        double change) {
    /** The same with both its surrogates changed. */
    public Attempt with(UnaryOperator<Surrogate> step) {
        return new Attempt(effort, nodes, moved, step.apply(raw), step.apply(last), treatments, seen, gain, change);
    }
}
