package org.shockuq.scheme.operator;

import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.flux.RiemannFan;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.reconstruction.Reconstruction;

/**
 * The parts that an operator is made of.
 *
 * @param line it needs at least {@link #ghostDepth}
 * @param integrator the one that will use the operator's rates
 * @param guarded whether a cell that a step would leave inadmissible falls back to first order
 * @param fused whether the passes may become one loop, which changes the order of a running maximum
 * @param result what the operator writes
 * @param metered how many of the first variables have their fluxes kept for a {@link Meter}
 */
public record Discretisation(
        Equation equation,
        Medium medium,
        Line line,
        Reconstruction reconstruction,
        NumericalFlux flux,
        Integrator integrator,
        boolean guarded,
        boolean fused,
        Yield result,
        int metered) {
    /** A state saves a sweep. It is for one stage on the fixed grid, with no sources. */
    public enum Yield {
        RATE,
        /** The state after the step. */
        STATE,
        /** The same, computed in the {@link Disturbance} alone. The sign of a zero can then depend on the other lanes. */
        DISTURBED_STATE
    }

    boolean advances() {
        return result != Yield.RATE;
    }

    /** The ghost cells at each end that an equation and a reconstruction need. */
    public static int ghostDepth(Equation equation, Reconstruction reconstruction) {
        return Math.max(reconstruction.ghostDepth(), hasFan(equation) ? RiemannFan.GHOST_DEPTH : 0);
    }

    public static boolean hasFan(Equation equation) {
        return equation.variables().size() == 1 && !equation.isConvex();
    }

    /** Whether face values are moved to the middle of the step. */
    boolean predicts() {
        return integrator == Integrator.HANCOCK && reconstruction.ghostDepth() > 1;
    }
}
