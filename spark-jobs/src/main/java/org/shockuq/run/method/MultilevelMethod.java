package org.shockuq.run.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.multilevel.Multilevel;
import org.shockuq.model.CostForecast;
import org.shockuq.output.MethodResult;
import org.shockuq.output.Remarks;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.SavedSums;
import org.shockuq.run.work.Timed;
import org.shockuq.run.work.Workspace;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.WithErrors;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;

/** {@code mlmc}: means and variances by {@link Multilevel} Monte Carlo, from samples of its own. */
final class MultilevelMethod extends Method {
    static final Result MLMC = new Result("mlmc", Result.Provenance.STATISTICS, 6);
    static final Type TYPE = new Type(MLMC.label(), root -> new MultilevelMethod());

    /** Its details in summary.json, from the finest level. */
    record Levels(List<LevelDetail> levels) implements Summary.Detail {}

    record LevelDetail(int cells, long samples, double variance, double work) {}

    private MultilevelMethod() {
        super(MLMC);
    }

    @Override
    public CostForecast cost(Case runCase, double solve, double draw) {
        // A pilot and the fewest samples on every level, whose work falls by 4 or 8 from each to the next.
        double least = 2 * runCase.problem().budgets().pilot() * (1.4 * solve + 2 * draw);
        return new CostForecast(least + runCase.sampling().samples() * (solve / 2 + draw), 0);
    }

    /** It plans its samples from a pilot, so it meets a tolerance only roughly. */
    @Override
    public double toleranceSlack() {
        return 1.25;
    }

    @Override
    public List<MethodResult> build(Workspace run, SavedReferences references) {
        Case runCase = run.runCase();
        Multilevel.Target target = new Multilevel.Target(
                runCase.sampling().samples(),
                runCase.sampling().tolerance(),
                runCase.sampling().sampler(),
                runCase.sampling().quantity());
        run.progress().say("mlmc: measuring the levels, then sampling them");
        Timed<Multilevel.Telescoped> timed = SavedSums.estimate(
                run,
                MLMC.label(),
                "mlmc-",
                "multilevel-" + target.samples(),
                Multilevel.Telescoped.class,
                sums -> Multilevel.run(run.model(), run.problem(), sums, runCase.variables(), target, run.seed()));
        Multilevel.Telescoped estimate = timed.value();
        List<LevelDetail> levels = estimate.levels().stream()
                .map(level -> new LevelDetail(level.cells(), level.samples(), level.variance(), level.work()))
                .toList();
        double updates =
                levels.stream().mapToDouble(level -> level.samples * level.work).sum();
        List<String> notes =
                new ArrayList<>(replacements(runCase, estimate).stream().toList());
        if (runCase.sampled().isEmpty()) {
            notes.add(
                    "mlmc: it gives only means and variances. Add mc to methods for quantiles, thresholds and probes.");
        }
        return List.of(MethodResult.of(
                MLMC,
                new MethodResult.Estimated(
                        new WithErrors(estimate.mean(), estimate.meanError()),
                        estimate.variance(),
                        null,
                        estimate.replaced(),
                        null,
                        levels.stream().mapToLong(LevelDetail::samples).sum()),
                Summary.Cost.of(0, 0, 0, timed.seconds())
                        .withFullSolves(references
                                .checkIfPossible()
                                .map(check -> Json.finite(updates / check.updates()))
                                .orElse(null)),
                new Remarks(List.of(new Levels(levels)), notes, List.of())));
    }

    private static Optional<String> replacements(Case runCase, Multilevel.Telescoped estimate) {
        Shape shape = runCase.shape();
        List<Integer> replaced = Arrays.stream(estimate.replaced())
                .filter(i -> i < shape.size())
                .boxed()
                .toList();
        return replaced.stream()
                .max(Comparator.comparingDouble(i -> estimate.variance()[i]))
                .map(
                        largest -> "mlmc: its estimate of the variance is not positive beyond its noise for "
                                + replaced.size() + " of " + shape.size() + " values, such as "
                                + runCase.variables().get(shape.variableOf(largest)) + " at "
                                + runCase.problem().domain().place(shape.cellOf(largest))
                                + ". Those have a slightly biased regression estimate instead, and are marked in statistics.nc.");
    }
}
