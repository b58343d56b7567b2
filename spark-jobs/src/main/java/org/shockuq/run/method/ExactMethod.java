package org.shockuq.run.method;

import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Model;

/** {@code exact}: the Hopf-Lax solution of Burgers' equation at every sample. */
public final class ExactMethod extends Method {
    public static final Result EXACT = new Result("exact", Result.Provenance.EXACT, 5);
    static final Type TYPE = new Type(EXACT.label(), root -> new ExactMethod());

    private static final double SECONDS_PER_VALUE = 2e-6;

    private ExactMethod() {
        super(EXACT);
    }

    @Override
    public void requireApplicable(Case runCase) {
        HopfLax.requireApplicable(runCase.problem());
    }

    @Override
    public CostForecast cost(Case runCase, double solve, double draw) {
        return new CostForecast(
                0,
                (double) HopfLax.evaluations(runCase.problem())
                        * runCase.problem().stateSize()
                        * SECONDS_PER_VALUE);
    }

    @Override
    public Model direct(Model model) {
        return new HopfLax.Exact();
    }
}
