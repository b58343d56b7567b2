package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;

/** A quadratic flux in each lane: f(u) = square u² + linear u, up to a constant that no difference of fluxes sees. */
record Parabola(double[] square, double[] linear) {
    /** So large that the linear term cannot spoil the other's digits. */
    private static final double FAR = 0x1p100;

    Parabola() {
        this(new double[LANES], new double[LANES]);
    }

    /** Takes the coefficients from the wave speed at two states. */
    void measure(Equation equation, States scratch, double[][] parameters) {
        Arrays.fill(scratch.conserved()[0], 0, LANES, 0);
        Arrays.fill(scratch.conserved()[0], LANES, 2 * LANES, FAR);
        equation.evaluate(scratch.use(2 * LANES, parameters));
        for (int lane = 0; lane < LANES; lane++) {
            linear[lane] = scratch.fastest()[lane];
            square[lane] = (scratch.fastest()[LANES + lane] - linear[lane]) / (2 * FAR);
        }
    }
}
