package org.shockuq.equation;

/** Pulls an inadmissible state towards an admissible one, as Zhang and Shu's limiter does. */
public final class Positivity {
    /** The part of the way to the edge of the admissible set that a limited state keeps. */
    private static final double MARGIN = 0.9;

    private Positivity() {}

    /** A θ in [0, 1] for which anchor + θ (state − anchor) is safely admissible; 1 if the state is admissible. */
    public static double admissibleShare(Equation equation, double[] anchor, double[] state) {
        if (equation.isAdmissible(state)) {
            return 1;
        }
        double[] trial = new double[state.length];
        double inside = 0;
        for (double step = 0.5; step > 1e-4; step /= 2) {
            for (int variable = 0; variable < state.length; variable++) {
                trial[variable] = anchor[variable] + (inside + step) * (state[variable] - anchor[variable]);
            }
            inside += equation.isAdmissible(trial) ? step : 0;
        }
        return MARGIN * inside;
    }
}
