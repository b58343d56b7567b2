package org.shockuq.scheme.boundary;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Water;

/**
 * Shallow water at an opening: the state with the given depth, discharge or velocity that one incoming wave joins to the
 * water inside (Toro, 2001, chapter 5). Velocities here point out of the domain. What that wave cannot give is a critical flow.
 */
final class WaterCompletion implements Completion {
    private final Equation law;
    private final Opening opening;
    private final BrentSolver solver = new BrentSolver(1e-14, 0, 0);

    private double gravity;
    private double depth;
    private double velocity;

    WaterCompletion(Equation law, Opening opening) {
        this.law = law;
        this.opening = opening;
    }

    @Override
    public boolean isMetered() {
        return opening.names().contains(law.variables().get(1))
                && !opening.names().contains("h")
                && !opening.names().contains(Water.SURFACE);
    }

    @Override
    public void complete(double[] state, double[] given, double constant, double bed) {
        boolean wet = state[0] > Water.DRY;
        gravity = constant;
        depth = wet ? state[0] : 0;
        velocity = wet ? opening.outward() * state[1] / depth : 0;
        double drift = wet && state.length > 2 ? state[2] / depth : 0;
        double level = opening.names().contains("h")
                ? opening.given("h", given)
                : Math.max(0, opening.given(Water.SURFACE, given) - bed);
        double discharge = opening.outward() * opening.given(law.variables().get(1), given);
        double speed = opening.outward() * opening.given(law.primitives().get(1), given);
        if (level < 0) {
            set(level, 0);
        } else if (!Double.isNaN(level) && !(Double.isNaN(discharge) && Double.isNaN(speed))) {
            set(level, Double.isNaN(speed) ? discharge / Math.max(Water.DRY, level) : speed);
        } else if (!Double.isNaN(level)) {
            toDepth(level);
        } else if (!Double.isNaN(discharge)) {
            toDischarge(discharge);
        } else if (!Double.isNaN(speed)) {
            double celerity = Math.max(0, celerity(depth) + (velocity - speed) / 2);
            set(celerity * celerity / gravity, speed);
        }
        state[0] = depth;
        state[1] = opening.outward() * depth * velocity;
        if (state.length > 2) {
            double across = opening.names().contains(law.variables().get(2))
                    ? opening.given(law.variables().get(2), given)
                    : depth * opening.given(law.primitives().get(2), given);
            state[2] = !Double.isNaN(across) ? across : velocity > 0 ? depth * drift : 0;
        }
    }

    private void set(double newDepth, double newVelocity) {
        depth = newDepth;
        velocity = newVelocity;
    }

    private double celerity(double h) {
        return Math.sqrt(gravity * h);
    }

    /** What a rarefaction or a bore adds to the velocity of the water {@code ahead} of it, as it brings that to the depth h. */
    static double gainedVelocity(double h, double ahead, double gravity) {
        return h <= ahead
                ? 2 * (Math.sqrt(gravity * h) - Math.sqrt(gravity * ahead))
                : (h - ahead) * Math.sqrt(gravity * (h + ahead) / (2 * h * ahead));
    }

    private double velocityAt(double h) {
        return velocity - gainedVelocity(h, depth, gravity);
    }

    /** The depth at which the most water leaves. */
    private double choking() {
        double celerity = Math.max(0, velocity + 2 * celerity(depth)) / 3;
        return Math.min(depth, celerity * celerity / gravity);
    }

    private void toDepth(double level) {
        double h = Math.max(level, choking());
        double u = Math.max(velocityAt(h), -celerity(h));
        boolean sweptOut = h > depth && velocity > celerity(depth) && h * u >= depth * velocity;
        if (!sweptOut) {
            set(h, u);
        }
    }

    private void toDischarge(double discharge) {
        double least = discharge < 0 ? StrictMath.pow(-discharge / Math.sqrt(gravity), 2.0 / 3) : choking();
        UnivariateFunction excess = h -> h * velocityAt(h) - discharge;
        if (depth == 0 || !(excess.value(least) > 0)) {
            set(least, discharge < 0 ? discharge / least : least > 0 ? velocityAt(least) : 0);
            return;
        }
        double most = 2 * Math.max(least, depth);
        while (excess.value(most) > 0) {
            most *= 2;
        }
        double h = solver.solve(
                1000, excess, least, most, Math.min(Math.max(depth, Math.nextUp(least)), Math.nextDown(most)));
        set(h, discharge / h);
    }
}
