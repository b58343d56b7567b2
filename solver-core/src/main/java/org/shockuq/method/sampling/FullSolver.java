package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.problem.Problem;

/** Solves each realisation in full, in one dimension or two. Not thread-safe. */
public final class FullSolver implements Solver {
    private final Solver solver;

    /** A solver with its own scratch arrays. */
    public FullSolver(Problem problem) {
        this(problem, true);
    }

    private FullSolver(Problem problem, boolean watching) {
        this.solver =
                problem.domain().isPlane() ? new PlaneSolver(problem, watching) : new LineSolver(problem, watching);
    }

    /** One for a coarse likeness of a problem, which need not resolve its sources. */
    public static FullSolver coarse(Problem problem) {
        return new FullSolver(problem, false);
    }

    /** How many realisations it advances together; fewer take as long. */
    public static int batchFor(Problem problem) {
        return problem.domain().isPlane() ? 1 : LANES;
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
