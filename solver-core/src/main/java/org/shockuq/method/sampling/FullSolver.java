package org.shockuq.method.sampling;

import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.solve.FullSolves;

/** Solves each realisation in full, in one dimension or two. Not thread-safe. */
public final class FullSolver implements Ensemble {
    private final Ensemble solver;

    /** A solver with its own scratch arrays. */
    public FullSolver(Problem problem) {
        this.solver = new FullSolves().ensemble(problem);
    }

    @Override
    public void evaluate(double[][] inputs, double[][] solutions) {
        solver.evaluate(inputs, solutions);
    }

    @Override
    public long cellUpdates() {
        return solver.cellUpdates();
    }
}
