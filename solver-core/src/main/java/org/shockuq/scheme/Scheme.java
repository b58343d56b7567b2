package org.shockuq.scheme;

import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/**
 * How the equation is discretised.
 *
 * @param order 1 for constant cells, 2 for slopes limited by the monotonised central rule
 * @param flux the numerical flux
 * @param integrator the time integrator
 * @param cfl the Courant number from which each realisation takes its step
 * @param step a fixed time step, or 0 to follow {@code cfl}
 */
public record Scheme(int order, Flux flux, Integrator integrator, double cfl, double step) {
    /** Numerical fluxes. */
    public enum Flux {
        /** Kurganov and Tadmor's central flux. */
        KT,
        /** Godunov's flux, for scalar laws. */
        GODUNOV
    }

    /** Refuses an unstable Courant number. */
    public Scheme {
        BadSetting.requireBetween("scheme.order", order, 1, 2);
        BadSetting.requirePositive("time.cfl", cfl);
        BadSetting.requireAtLeast("time.step", step, 0);
        double limit = stableCourant(order, integrator);
        if (cfl > limit) {
            throw new BadSetting(
                    "time.cfl",
                    "is " + Numbers.brief(cfl) + ", but this scheme is unstable above " + Numbers.brief(limit)
                            + ". Use " + defaultCfl(order) + ".");
        }
    }

    /** Kurganov-Tadmor of order 2 with SSP2. */
    public static Scheme standard() {
        return new Scheme(2, Flux.KT, Integrator.SSP2, defaultCfl(2), 0);
    }

    /** Nine tenths of the Courant number up to which the scheme adds no variation. */
    public static double defaultCfl(int order) {
        return order == 1 ? 0.9 : 0.45;
    }

    /** The Courant number above which a step is unstable. */
    public double stableCourant() {
        return stableCourant(order, integrator);
    }

    private static double stableCourant(int order, Integrator integrator) {
        return order == 2 && integrator == Integrator.EULER ? 0.5 : 1;
    }

    /** The same scheme for a grid that is {@code factor} times as fine; a viscous step shrinks with the square. */
    public Scheme refined(double factor, boolean viscous) {
        return new Scheme(order, flux, integrator, cfl, step / (viscous && factor > 1 ? factor * factor : factor));
    }
}
