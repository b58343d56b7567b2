package org.shockuq.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.output.ResultDraft;
import org.shockuq.output.Statistics;
import org.shockuq.scheme.Shape;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;

/** {@code mlmc}: means and variances by {@link Multilevel} Monte Carlo, from samples of its own. */
final class MultilevelMethod extends Method {
    static final Result MLMC = new Result("mlmc", Result.Kind.STATISTICS, 6);
    static final Type TYPE = new Type(MLMC.label(), root -> new MultilevelMethod());

    private static final String REPLACED = "variance_replaced";

    /** Its details in summary.json, from the finest level. */
    record Details(List<Level> levels) implements Summary.Detail {}

    record Level(int cells, long samples, double variance, double work) {}

    private record Estimated(Multilevel.Result result, double seconds, Set<String> kernels) {}

    private MultilevelMethod() {
        super(MLMC);
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        // A pilot and the fewest samples on every level, whose work falls by 4 or 8 from each to the next.
        double least = 2 * Multilevel.pilotFor(runCase.problem()) * (1.4 * solve + 2 * draw);
        return new Cost(least + runCase.sampling().samples() * (solve / 2 + draw), 0, 0);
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
                runCase.sampling().samples(),
                runCase.sampling().tolerance(),
                runCase.sampling().sampler(),
                runCase.sampling().quantity());
        run.progress.say("mlmc: measuring the levels, then sampling them");
        Waves waves = new Waves(run, MLMC.label(), "mlmc-");
        Estimated estimated = run.checkpoints.once("multilevel-" + target.samples(), Estimated.class, () -> {
            Multilevel.Result result =
                    Multilevel.run(runCase.problem(), waves, runCase.variables(), target, runCase.seed());
            return new Estimated(result, waves.seconds(), run.workers.kernels());
        });
        waves.discardCheckpoints();
        run.workers.kernels().addAll(estimated.kernels);
        Multilevel.Result result = estimated.result;
        ResultDraft draft = run.draft(MLMC);
        draft.ownSolves =
                result.levels().stream().mapToLong(level -> level.samples()).sum();
        Statistics.write(draft, result.mean(), result.variance(), result.meanError());
        draft.cost = Summary.Cost.of(0, 0, 0, estimated.seconds);
        draft.details.add(new Details(result.levels().stream()
                .map(level -> new Level(level.cells(), level.samples(), level.variance(), level.work()))
                .toList()));
        double updates = result.levels().stream()
                .mapToDouble(level -> level.samples() * level.work())
                .sum();
        draft.cost = draft.cost.withFullSolves(run.references
                .checkIfPossible()
                .map(check -> Json.finite(updates / check.reference().updates()))
                .orElse(null));
        markReplaced(draft, result);
        if (runCase.sampled().isEmpty()) {
            draft.notes.add(
                    "mlmc: it gives only means and variances. Add mc to methods for quantiles, thresholds and probes.");
        }
    }

    private static void markReplaced(ResultDraft draft, Multilevel.Result result) {
        double[] marks = new double[draft.run.runCase().shape().size()];
        int[] replaced =
                Arrays.stream(result.replaced()).filter(i -> i < marks.length).toArray();
        Arrays.stream(replaced).forEach(i -> marks[i] = 1);
        IntStream.range(0, draft.run.runCase().variables().size())
                .forEach(variable -> draft.fields.add(
                        variable,
                        REPLACED,
                        "1 where the variance of %s comes from the regression estimator",
                        Map.of("units", "1"),
                        marks));
        Arrays.stream(replaced)
                .boxed()
                .max(Comparator.comparingDouble(i -> result.variance()[i]))
                .ifPresent(largest -> {
                    Shape shape = draft.run.runCase().shape();
                    draft.notes.add(
                            "mlmc: its estimate of the variance is not positive beyond its noise for "
                                    + replaced.length
                                    + " of " + marks.length + " values, such as "
                                    + draft.run.runCase().variables().get(shape.variableOf(largest)) + " at "
                                    + draft.run.runCase().problem().domain().place(shape.cellOf(largest))
                                    + ". Those have a slightly biased regression estimate instead, and are marked in statistics.nc.");
                });
    }
}
