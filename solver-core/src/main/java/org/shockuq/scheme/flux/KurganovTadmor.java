package org.shockuq.scheme.flux;

import java.util.Arrays;
import org.shockuq.scheme.line.FluxKernels;
import org.shockuq.scheme.line.Strip;

/**
 * The central flux of Kurganov and Tadmor (2000). At a face with the states l and r that moves at v,
 * F = ½ (f(l) + f(r) − v (l + r)) − ½ a (r − l), where a is the greatest |wave speed − v| between the states.
 *
 * @param damped whether F has its last term
 * @param fused whether one kernel does it all on a fixed grid, which needs a convex scalar law
 */
public record KurganovTadmor(Strip strip, boolean damped, boolean fused) implements NumericalFlux {

    @SuppressWarnings("ReferenceEquality") // At first order the two sides are one object.
    static NumericalFlux of(Strip strip) {
        boolean fused = strip.equation.variables().size() == 1 && strip.equation.isConvex();
        NumericalFlux flux = RiemannFan.widening(strip, new KurganovTadmor(strip, true, fused));
        return strip.east == strip.west && strip.equation.isQuadratic() ? new QuadraticFlux(strip, flux) : flux;
    }

    /** The flux without its last term, which gives central differences. */
    public static NumericalFlux undamped(Strip strip) {
        return RiemannFan.widening(strip, new KurganovTadmor(strip, false, false));
    }

    @Override
    public void difference(double[][] rate) {
        if (fused && !strip.moving) {
            FluxKernels.BEST.scalarRate(strip, rate[0]);
            return;
        }
        FluxKernels.BEST.faceSpeeds(strip);
        if (!damped) {
            Arrays.fill(strip.faceSpeeds, 0);
        }
        for (int variable = 0; variable < rate.length; variable++) {
            FluxKernels.BEST.centralRate(strip, variable, rate[variable]);
        }
    }
}
