package org.shockuq.scheme.reconstruction;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.scheme.line.Strip;

/** The first-order reconstruction (Godunov, 1959): both faces of a cell take its average. */
public final class PiecewiseConstant implements Reconstruction {
    @Override
    public int ghostDepth() {
        return 1;
    }

    @Override
    public void fill(Strip strip, double[][] u) {
        for (int variable = 0; variable < u.length; variable++) {
            System.arraycopy(
                    u[variable], strip.start - LANES, strip.east.conserved()[variable], 0, strip.length + 2 * LANES);
        }
    }
}
