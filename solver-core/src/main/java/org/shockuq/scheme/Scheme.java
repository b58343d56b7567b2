package org.shockuq.scheme;

import java.util.Locale;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/**
 * How the equation is discretised.
 *
 * @param order 1 for constant cells, 2 for slopes limited by the monotonised central rule, 5 for WENO-Z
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
        GODUNOV,
        /** HLLC for Euler's equations, and its like for any other: HLL for a system, and the upwind flux for a scalar law. */
        HLLC
    }

    /** Refuses an unstable Courant number. */
    public Scheme {
        if (order != 1 && order != 2 && order != 5) {
            throw new BadSetting("scheme.order", "is " + order + ". Use 1, 2 or 5.");
        }
        if (order == 5 && integrator.stages() < 3) {
            String name = integrator.name().toLowerCase(Locale.ROOT);
            throw new BadSetting(
                    "scheme.integrator",
                    "is " + name + ", which is unstable at order 5. Remove it, or use ssp4, ssp3 or rk4.");
        }
        BadSetting.requirePositive("time.cfl", cfl);
        BadSetting.requireAtLeast("time.step", step, 0);
        double limit = stableCourant(order, integrator);
        if (cfl > limit) {
            throw new BadSetting(
                    "time.cfl",
                    "is " + Numbers.brief(cfl) + ", but this scheme is unstable above " + Numbers.brief(limit)
                            + ". Use " + defaultCfl(order, integrator) + ".");
        }
    }

    /** Refuses a flux that a law of so many variables does not have. */
    public void requireFor(int variables) {
        if (variables > 1 && flux == Flux.GODUNOV) {
            throw new BadSetting("scheme.flux", "godunov is for scalar laws only. Use hllc or kt.");
        }
    }

    /** MUSCL-Hancock with the HLLC flux. */
    public static Scheme standard() {
        return standard(2);
    }

    /** The default scheme of an order. */
    public static Scheme standard(int order) {
        Integrator integrator = order == 5 ? Integrator.SSP4 : Integrator.HANCOCK;
        return new Scheme(order, Flux.HLLC, integrator, defaultCfl(order, integrator), 0);
    }

    /** Nine tenths of the Courant number up to which Runge-Kutta steps of this order add no variation. */
    public static double defaultCfl(int order) {
        return order == 1 ? 0.9 : 0.45;
    }

    /** The same for any integrator. */
    public static double defaultCfl(int order, Integrator integrator) {
        return defaultCfl(integrator == Integrator.HANCOCK ? 1 : order);
    }

    /** The nearest scheme whose operator is a plain time derivative, for methods that integrate it in their own way. */
    public Scheme explicit() {
        if (integrator.isExplicit()) {
            return this;
        }
        return new Scheme(
                order, flux, order == 5 ? Integrator.SSP3 : Integrator.SSP2, Math.min(cfl, defaultCfl(order)), step);
    }

    /** The Courant number above which a step is unstable. */
    public double stableCourant() {
        return stableCourant(order, integrator);
    }

    private static double stableCourant(int order, Integrator integrator) {
        return order == 2 && integrator == Integrator.EULER ? 0.5 : 1;
    }

    /** The same scheme for a grid that is {@code factor} times as fine; an explicit viscous step shrinks with the square. */
    public Scheme refined(double factor, boolean viscous) {
        return new Scheme(
                order,
                flux,
                integrator,
                cfl,
                step / (viscous && integrator.isExplicit() && factor > 1 ? factor * factor : factor));
    }
}
