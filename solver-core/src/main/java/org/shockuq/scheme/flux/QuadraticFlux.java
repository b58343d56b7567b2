package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.States;
import org.shockuq.scheme.line.FluxKernels;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Strip;

/** {@link KurganovTadmor} in one pass, for first order on a fixed grid and f(u) = square u² + linear u + constant. */
final class QuadraticFlux implements NumericalFlux {
    /** So large that the linear term is below the round-off of f′ there. */
    private static final double FAR = 0x1p100;

    private final Strip strip;
    private final NumericalFlux general;
    private final double[] square = new double[LANES];
    private final double[] linear = new double[LANES];
    private @Nullable Lanes measured;

    QuadraticFlux(Strip strip, NumericalFlux general) {
        this.strip = strip;
        this.general = general;
    }

    @Override
    public void difference(double[][] rate) {
        general.difference(rate);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    public boolean differenceLine(double[][] u, Lanes lanes, double[][] rate) {
        if (strip.moving) {
            return false;
        }
        if (lanes != measured) {
            measure(strip.east);
            measured = lanes;
        }
        FluxKernels.BEST.quadraticRate(strip, u[0], square, linear, rate[0]);
        return true;
    }

    /** Takes each lane's coefficients from f′ at two states. */
    private void measure(States scratch) {
        Arrays.fill(scratch.conserved()[0], 0, LANES, 0);
        Arrays.fill(scratch.conserved()[0], LANES, 2 * LANES, FAR);
        strip.equation.evaluate(scratch.use(2 * LANES, strip.parameters));
        for (int lane = 0; lane < LANES; lane++) {
            linear[lane] = scratch.fastest()[lane];
            square[lane] = (scratch.fastest()[LANES + lane] - linear[lane]) / (2 * FAR);
        }
    }
}
