package org.shockuq.scheme.operator;

import java.util.function.DoubleBinaryOperator;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;

/**
 * How long a problem's steps may be.
 *
 * @param leastSteps the fewest steps up to any output time. Forcing can stir a state at rest, and implicit diffusion has
 *     no limit of its own.
 * @param forced whether there is a source, or a boundary value that changes in time
 * @param uneven whether the law varies in space, or has friction
 */
public record Pace(Scheme scheme, int leastSteps, boolean forced, boolean uneven) {
    /** A one-step scheme's first step is this share of the usual one, and each later one this share longer. */
    private static final double EASING = 0.25;

    /** Steps beyond which a solve is taken never to end. */
    public static final double MAX_STEPS = 1e9;

    /**
     * Whether the operator must be told a step before it is evaluated, which then comes from the last step's speeds.
     * Only plain Runge-Kutta steps on a flux that needs no fallback can wait for the present ones.
     */
    public boolean plansAhead() {
        return forced
                || uneven
                || !scheme.integrator().isExplicit()
                || scheme.order() > 2
                || scheme.flux() == Scheme.Flux.HLLC;
    }

    /** The step at the given Courant rate, on the way to the output time {@code target}. */
    public double usualStep(double courantRate, double target) {
        double longest = leastSteps > 0 ? target / leastSteps : Double.POSITIVE_INFINITY;
        return scheme.step() > 0 ? scheme.step() : Math.min(longest, scheme.cfl() / courantRate);
    }

    /** The same from {@code time}, cut short at the target. */
    public double stepFor(double courantRate, double time, double target) {
        double step = usualStep(courantRate, target);
        if (scheme.step() == 0 && scheme.integrator() == Integrator.HANCOCK) {
            // The speeds beside a jump in the initial state understate those of the waves that it is about to send out.
            step = Math.min(step, EASING * (step + time));
        }
        // A step that ends within round-off of the target is stretched to reach it.
        return step * (1 + 1e-6) >= target - time ? target - time : step;
    }

    /** The same, unless that step is unstable, or so short that the solve would never end. */
    public double usableStep(double courantRate, int lane, double time, double target) {
        double step = stepFor(courantRate, time, target);
        if (scheme.step() > 0 && step * courantRate > scheme.stableCourant() * (1 + 1e-5)) {
            String limit = Numbers.brief(scheme.stableCourant() / courantRate, 3);
            String reason = "time.step is unstable here, where it must be below " + limit;
            throw new SolveFailure(lane, time, reason + ". Lower it, or use time.cfl instead.");
        }
        if (step * MAX_STEPS < target - time) {
            String reason = "the solution blows up: its time step has shrunk to " + Numbers.brief(step, 3);
            throw new SolveFailure(lane, time, reason + ". " + FiniteVolume.ADVICE);
        }
        return step;
    }

    /** Shortens a step from {@code time} so that it ends where the forcing jumps, and resolves its pulses. */
    public double resolving(DoubleBinaryOperator firstBreak, double time, double step) {
        double rim = rim(time, step);
        if (!forced || step <= 4 * rim) {
            return step;
        }
        double end = firstBreak.applyAsDouble(time + rim, time + step - rim);
        return end < time + step - rim ? end - time : step;
    }

    /** The time at a share of a step. Forcing may jump at the step's ends, so it is read just inside them. */
    public double timeAt(double time, double step, double share) {
        double rim = forced ? Math.min(rim(time, step), step / 2) : 0;
        return time + (forced ? Numbers.clamp(share * step, rim, step - rim) : share * step);
    }

    /** Well above the precision to which a jump is found. */
    private static double rim(double time, double step) {
        return 1e-13 * (time + step);
    }
}
