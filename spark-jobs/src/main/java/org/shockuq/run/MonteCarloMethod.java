package org.shockuq.run;

import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** {@code mc}: a full solve at every sample. Its keys are {@link Case.Sampling}, which all methods share. */
public final class MonteCarloMethod extends Method {
    public static final Result MC = new Result("mc", Result.Kind.FULL_SOLVES, 0);
    static final Type TYPE = new Type(MC.label(), root -> new MonteCarloMethod());

    private MonteCarloMethod() {
        super(MC);
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        return new Cost(0, solve + draw / 2, 0);
    }

    @Override
    protected Ensemble ensemble(Problem problem) {
        return new FullSolver(problem);
    }
}
