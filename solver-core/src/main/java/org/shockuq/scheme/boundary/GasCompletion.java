package org.shockuq.scheme.boundary;

import org.shockuq.equation.Equation;

/**
 * An ideal gas at an opening: the state with the given values that one incoming sound wave or shock joins to the gas inside
 * (section 4.2 of Toro's book). A given density makes a contact beyond that wave. Velocities here point out of the domain.
 */
final class GasCompletion implements Completion {
    /** A mass flux alone is met by iterating on the density, which gains a factor of the Mach number each time. */
    private static final int ROUNDS = 12;

    private final Equation law;
    private final Opening opening;

    private double gamma;
    private double density;
    private double velocity;
    private double pressure;
    private double sound;

    GasCompletion(Equation law, Opening opening) {
        this.law = law;
        this.opening = opening;
    }

    @Override
    public void complete(double[] state, double[] given, double constant, double bed) {
        int last = state.length - 1;
        double drift = last > 2 ? state[2] / state[0] : 0;
        gamma = constant;
        density = state[0];
        velocity = opening.outward() * state[1] / density;
        pressure = (gamma - 1) * (state[last] - density * (velocity * velocity + drift * drift) / 2);
        sound = Math.sqrt(gamma * pressure / density);

        double rho = opening.given("rho", given);
        double p = opening.given("pressure", given);
        double u = opening.outward() * opening.given(law.primitives().get(1), given);
        double momentum = opening.outward() * opening.given(law.variables().get(1), given);
        for (int round = 0; round < (Double.isNaN(rho) ? ROUNDS : 1) && !Double.isNaN(momentum); round++) {
            u = momentum
                    / (!Double.isNaN(rho)
                            ? rho
                            : densityAt(!Double.isNaN(p) ? p : round == 0 ? pressure : pressureAt(u)));
        }
        if (Double.isNaN(p)) {
            p = !Double.isNaN(u)
                    ? pressureAt(u)
                    : !Double.isNaN(rho) ? pressure * StrictMath.pow(rho / density, gamma) : pressure;
        }
        if (Double.isNaN(u)
                && velocity >= sound * Math.sqrt(Math.max(1, ((gamma + 1) * p / pressure + gamma - 1) / (2 * gamma)))) {
            // The flow sweeps the wave out again.
            return;
        }
        rho = Double.isNaN(rho) ? densityAt(p) : rho;
        u = Double.isNaN(u) ? Math.max(velocityAt(p), -Math.sqrt(gamma * p / rho)) : u;
        double v = last == 2
                ? 0
                : opening.names().contains(law.variables().get(2))
                        ? opening.given(law.variables().get(2), given) / rho
                        : opening.given(law.primitives().get(2), given);
        v = !Double.isNaN(v) ? v : u > 0 ? drift : 0;
        state[0] = rho;
        state[1] = opening.outward() * rho * u;
        state[2] = rho * v;
        state[last] = p / (gamma - 1) + rho * (u * u + v * v) / 2;
    }

    private double densityAt(double p) {
        return density
                * (p > pressure
                        ? ((gamma + 1) * p + (gamma - 1) * pressure) / ((gamma - 1) * p + (gamma + 1) * pressure)
                        : StrictMath.pow(p / pressure, 1 / gamma));
    }

    private double velocityAt(double p) {
        return velocity
                - (p > pressure
                        ? (p - pressure) * Math.sqrt(2 / (density * ((gamma + 1) * p + (gamma - 1) * pressure)))
                        : 2 * sound / (gamma - 1) * (StrictMath.pow(p / pressure, (gamma - 1) / (2 * gamma)) - 1));
    }

    /** The inverse of {@link #velocityAt}, short of a vacuum. */
    private double pressureAt(double u) {
        double slowing = velocity - u;
        double piston = (gamma + 1) * slowing / 4;
        return slowing > 0
                ? pressure + density * slowing * (piston + Math.sqrt(piston * piston + sound * sound))
                : pressure
                        * StrictMath.pow(
                                Math.max(0.1, 1 + (gamma - 1) * slowing / (2 * sound)), 2 * gamma / (gamma - 1));
    }
}
