package org.shockuq.problem;

import java.util.Optional;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.operator.FiniteVolume;

/** Checks and reshapes solutions in the layout of {@link Ensemble}. */
public final class Solutions {
    private Solutions() {}

    /** Refuses a state, beginning at {@code from}, that is not finite or not physical. */
    public static void requireValid(Problem problem, double[] values, int from, long sample, double time) {
        int cells = problem.grid().cells();
        double nanCheck = 0;
        for (int i = from, end = from + problem.stateSize(); i < end; i++) {
            nanCheck += 0 * values[i];
        }
        if (nanCheck == 0 && !problem.isConstrained()) {
            return;
        }
        double[] state = new double[problem.variables()];
        for (int cell = 0; cell < cells; cell++) {
            gather(values, from + cell, cells, state);
            if (nanCheck != 0 || !problem.equation().isAdmissible(state)) {
                Optional<String> fault = FiniteVolume.fault(problem.equation(), state);
                if (fault.isPresent()) {
                    throw new SolveFailure(
                            sample,
                            time,
                            fault.get() + " near x = "
                                    + Numbers.brief(problem.grid().centre(cell)) + ". " + FiniteVolume.ADVICE);
                }
            }
        }
    }

    /** A failure at one of {@code points}, worded for the user; they are {@code method}'s samples from {@code first} on. */
    public static SolveFailure named(
            SolveFailure failure, String method, long first, Problem problem, double[][] points) {
        return failure.offsetBy(first)
                .of(method + " sample " + (first + failure.sample()) + " ("
                        + problem.inputs().describe(points[(int) failure.sample()]) + ")");
    }

    /** Copies one cell's variables, which lie {@code step} apart. */
    public static void gather(double[] values, int at, int step, double[] state) {
        for (int variable = 0; variable < state.length; variable++) {
            state[variable] = values[at + variable * step];
        }
    }

    /** Averages of each run of {@code factor} cells. */
    public static double[] coarsened(double[] values, int factor) {
        double[] coarse = new double[values.length / factor];
        for (int i = 0; i < coarse.length; i++) {
            double excess = 0;
            for (int k = 1; k < factor; k++) {
                excess += values[i * factor + k] - values[i * factor];
            }
            coarse[i] = values[i * factor] + excess / factor;
        }
        return coarse;
    }
}
