package org.shockuq.run;

import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** {@code exact}: the Hopf-Lax solution of Burgers' equation at every sample. */
public final class ExactMethod extends Method {
    public static final Result EXACT = new Result("exact", Result.Kind.EXACT, 5);
    static final Type TYPE = new Type(EXACT.label(), root -> new ExactMethod());

    private static final double SECONDS_PER_VALUE = 2e-6;

    private ExactMethod() {
        super(EXACT);
    }

    @Override
    protected void requireApplicable(Problem problem) {
        HopfLax.requireApplicable(problem);
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        return new Cost(
                0,
                (double) HopfLax.evaluations(runCase.problem())
                        * runCase.problem().stateSize()
                        * SECONDS_PER_VALUE,
                0);
    }

    @Override
    protected Ensemble ensemble(Problem problem) {
        return new HopfLax(problem);
    }
}
