package org.shockuq.method.surrogate;

import org.shockuq.model.Model;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** A cheap stand-in for the solver. It is plain data, so it can be stored and broadcast. */
public sealed interface Surrogate extends Model permits LineSurrogate, PlaneSurrogate {
    @Override
    default Ensemble ensemble(Problem problem) {
        Ensemble states = states(problem);
        Ensemble quantities = quantities(problem);
        return (inputs, solutions) -> {
            states.evaluate(inputs, solutions);
            quantities.evaluate(inputs, solutions);
        };
    }

    /** An ensemble that writes the states alone. */
    Ensemble states(Problem problem);
}
