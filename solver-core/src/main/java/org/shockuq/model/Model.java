package org.shockuq.model;

import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** A point goes in, and a solution comes out. A model is a record of plain data, so it can be saved and sent to the workers. */
public interface Model {
    /**
     * Its realisations.
     *
     * @param problem the problem that it is a model of
     * @return an ensemble for one thread
     */
    Ensemble ensemble(Problem problem);

    /** An ensemble that may write the quantities alone. */
    default Ensemble quantities(Problem problem) {
        return ensemble(problem);
    }
}
