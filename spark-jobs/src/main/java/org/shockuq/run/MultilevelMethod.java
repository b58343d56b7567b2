package org.shockuq.run;

import java.util.List;
import java.util.Set;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.output.ResultDraft;
import org.shockuq.output.Statistics;
import org.shockuq.store.Summary;

/** {@code mlmc}: means and variances by {@link Multilevel} Monte Carlo, from samples of its own. */
final class MultilevelMethod extends Method {
    static final Result MLMC = new Result("mlmc", Result.Kind.STATISTICS, 6);
    static final Type TYPE = new Type(MLMC.label(), root -> new MultilevelMethod());

    /** Its details in summary.json, from the finest level. */
    record Details(List<Level> levels) implements Summary.Detail {}

    record Level(int cells, long samples, double variance, double work) {}

    private record Estimated(Multilevel.Result result, double seconds, Set<String> kernels) {}

    private MultilevelMethod() {
        super(MLMC);
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        return new Cost(runCase.sampling().samples() * (solve / 2 + draw), 0, 0);
    }

    /** It plans its samples from a pilot, so it meets a tolerance only roughly. */
    @Override
    protected double toleranceSlack() {
        return 1.25;
    }

    @Override
    protected void build(Run run) {
        Case runCase = run.runCase;
        Multilevel.Target target = new Multilevel.Target(
                runCase.sampling().samples(), runCase.sampling().tolerance());
        run.progress.say("mlmc: measuring the levels, then sampling them");
        Estimated estimated = run.checkpoints.once("mlmc-" + target.samples(), Estimated.class, () -> {
            double before = run.workers.seconds();
            Multilevel.Result result =
                    Multilevel.run(runCase.problem(), run.workers, runCase.variables(), target, runCase.seed());
            return new Estimated(result, run.workers.seconds() - before, run.workers.kernels());
        });
        run.workers.kernels().addAll(estimated.kernels);
        Multilevel.Result result = estimated.result;
        ResultDraft draft = run.draft(MLMC);
        Statistics.write(draft, result.mean(), result.variance(), result.meanError());
        draft.cost = Summary.Cost.of(0, 0, 0, estimated.seconds);
        draft.details.add(new Details(result.levels().stream()
                .map(level -> new Level(level.cells(), level.samples(), level.variance(), level.work()))
                .toList()));
    }
}
