package org.shockuq.run.method;

import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Model;

/** {@code mc}: a full solve at every sample. Its keys are {@link Case.Sampling}, which all methods share. */
public final class MonteCarloMethod extends Method {
    static final Type TYPE = new Type(Result.MC.label(), root -> new MonteCarloMethod());

    private MonteCarloMethod() {
        super(Result.MC);
    }

    @Override
    public CostForecast cost(Case runCase, double solve, double draw) {
        return new CostForecast(0, solve + draw / 2);
    }

    @Override
    public Model direct(Model model) {
        return model;
    }
}
