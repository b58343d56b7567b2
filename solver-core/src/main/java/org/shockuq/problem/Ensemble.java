package org.shockuq.problem;

/** What every method ends as: a map from random inputs to solutions. Not thread-safe. */
@FunctionalInterface
public interface Ensemble {
    /**
     * Writes the solution at {@code inputs[i]} into {@code solutions[i]}: cell averages by output time, then
     * variable, then cell. No solution depends on the other inputs of the call.
     *
     * @throws org.shockuq.scheme.SolveFailure if a realisation fails
     */
    void evaluate(double[][] inputs, double[][] solutions);

    /** The operator's evaluations so far, times the cells: a measure of work that is the same on every machine. */
    default long cellUpdates() {
        return 0;
    }

    /** The solutions of {@code problem} at the inputs, in new arrays. */
    default double[][] solve(Problem problem, double[]... inputs) {
        double[][] solutions = new double[inputs.length][problem.solutionSize()];
        evaluate(inputs, solutions);
        return solutions;
    }
}
