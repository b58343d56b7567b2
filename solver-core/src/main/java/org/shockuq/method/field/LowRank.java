package org.shockuq.method.field;

import org.shockuq.math.Matrix;

/**
 * Many values as mean + Σ amplitude(ξ) × mode, each held between its bounds.
 *
 * @param modes one per row
 */
public record LowRank(double[] mean, Matrix modes, Response amplitudes, double[] lower, double[] upper) {
    public int rank() {
        return modes.rows();
    }
}
