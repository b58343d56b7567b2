package org.shockuq.solve;

import org.shockuq.model.Model;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** The finite-volume solver as a model, on whatever grid the problem has. */
public record FullSolves() implements Model {
    @Override
    public Ensemble ensemble(Problem problem) {
        return problem.domain().isPlane() ? new PlaneSolver(problem) : new LineSolver(problem);
    }
}
