package org.shockuq.equation;

/**
 * Keeps states admissible. An inadmissible state q is replaced by a + θ (q − a), on the line to an admissible state a
 * (Zhang and Shu, 2010).
 */
public final class Positivity {
    /** The part of the way to the edge of the admissible set that a limited state keeps. */
    private static final double MARGIN = 0.9;

    private Positivity() {}

    /** Whether the equation has a test of its own. Where it has none, callers skip their loops over every state. */
    public static boolean constrains(Equation equation) {
        try {
            return equation.getClass().getMethod("isAdmissible", double[].class).getDeclaringClass() != Equation.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("every Equation has isAdmissible", e);
        }
    }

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
