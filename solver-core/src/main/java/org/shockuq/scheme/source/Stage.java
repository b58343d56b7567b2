package org.shockuq.scheme.source;

import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.moving.Mesh;

/**
 * A batch at one evaluation of the operator.
 *
 * @param u the cell averages with their ghosts, in the layout of the line
 * @param steps each lane's Δt; 0 where it is not known, or the lane has arrived
 */
public record Stage(double[][] u, Lanes lanes, double[] times, double[] steps, Mesh mesh) {
    public Stage withSteps(double[] others) {
        return new Stage(u, lanes, times, others, mesh);
    }
}
