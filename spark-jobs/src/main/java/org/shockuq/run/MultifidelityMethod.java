package org.shockuq.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.Doubles;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.method.multifidelity.Multifidelity;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.truth.Reference;
import org.shockuq.output.Output;
import org.shockuq.output.ResultDraft;
import org.shockuq.output.Statistics;
import org.shockuq.problem.Problem;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;

/** {@code mfmc}: unbiased statistics by {@link Multifidelity} Monte Carlo, with a surrogate that the case lists or else its own. */
final class MultifidelityMethod extends Method {
    static final Result MFMC = new Result("mfmc", Result.Kind.STATISTICS, 7);
    static final Type TYPE =
            new Type(MFMC.label(), MultifidelityMethod::new, "mfmc", "collocation", "reprojection", "surrogate");

    /** With fewer solves, their own spread says little of their error. */
    private static final int FEWEST_SOLVES = 8;

    /** How the name of its finished checkpoint begins. */
    private static final String RESULT = "multifidelity-";

    /** Its details in summary.json. {@code reduction} is the variance of plain sampling from as many solves, over its own. */
    record Details(
            String surrogate,
            long solves,
            long draws,
            @Nullable Double reduction) implements Summary.Detail {}

    private record Estimated(Multifidelity.Result result, double seconds, Set<String> kernels) {}

    private final SurrogateMethod own;
    private final int solves;

    private MultifidelityMethod(Section root) {
        super(MFMC);
        this.own = (SurrogateMethod) CollocationMethod.TYPE.reader().read(root);
        this.solves = root.section("mfmc").countOrAuto("solves", FEWEST_SOLVES, 1 << 30);
    }

    @Override
    protected void requireApplicable(Problem problem) {
        own.requireApplicable(problem);
    }

    @Override
    protected boolean buildsSurrogate() {
        return true;
    }

    private static Optional<Result> listed(Case runCase) {
        return Stream.of(CollocationMethod.COLLOCATION, DbfeMethod.DBFE)
                .filter(runCase.answers()::contains)
                .findFirst();
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        Cost surrogate = listed(runCase).isPresent() ? new Cost(0, 0, 0) : own.cost(runCase, solve, draw);
        double work = solves > 0 ? 2.0 * solves : (double) runCase.sampling().samples();
        return new Cost(surrogate.build() + work * (solve + draw), 0, surrogate.nodes(), surrogate.mostNodes());
    }

    @Override
    protected String toleranceAdvice() {
        return solves > 0 ? "Remove or raise mfmc.solves, and run into another folder." : super.toleranceAdvice();
    }

    @Override
    protected void build(Run run) {
        Case runCase = run.runCase;
        SurrogateMethod method = listed(runCase)
                .map(result -> (SurrogateMethod) run.plan.methodOf(result))
                .orElse(own);
        SurrogateMethod.Chosen chosen = method.chosen(run);
        Refiner.Attempt best = chosen.outcome().best();
        SurrogateQuantities.Fitted quantities = SurrogateQuantities.fitted(run, method, best.nodes());
        Summary.Cost built = method.costOf(run, chosen, true);
        double sunk = Objects.requireNonNull(built.fullSolves()) + quantities.solves();
        Reference check = run.references.check().reference();
        double drawCost = Multifidelity.drawCost(run.problem, check);
        Case.Sampling sampling = runCase.sampling();
        Multifidelity.Target target = new Multifidelity.Target(
                solves, sampling.samples(), sampling.tolerance(), sampling.quantity(), drawCost, sunk);
        List<Event> events = run.plan.outputs().stream()
                .flatMap(output -> output.events().stream())
                .distinct()
                .toList();
        run.progress.say("mfmc: drawing from " + method.answer.label() + ", and correcting that with full solves");
        Waves waves = new Waves(run, MFMC.label(), "mfmc-" + method.answer.label() + "-");
        String stage = RESULT
                + method.answer.label()
                + (solves > 0 && sampling.tolerance() == 0 ? "" : "-" + sampling.samples());
        Estimated estimated = run.checkpoints.once(stage, Estimated.class, () -> {
            run.checkpoints.discardAll(RESULT);
            Multifidelity.Result result = Multifidelity.run(
                    run.problem, waves, best.last(), quantities.fit(), events, check, target, runCase.seed());
            return new Estimated(result, waves.seconds(), run.workers.kernels());
        });
        waves.discardCheckpoints();
        run.workers.kernels().addAll(estimated.kernels);
        Multifidelity.Result result = estimated.result;
        ResultDraft draft = run.draft(MFMC);
        draft.ownSolves = result.solves();
        Statistics.write(draft, result.mean(), result.variance());
        Output.Chances chances = event -> result.chances().get(events.indexOf(event));
        run.plan.outputs().forEach(output -> output.write(draft, chances));
        draft.cost = built.withMoreSolves(quantities.seconds(), quantities.solves() + (double) result.solves())
                .withSampling(estimated.seconds);
        describe(draft, method.answer.label(), chosen.outcome().ending(), result);
    }

    private static void describe(
            ResultDraft draft, String surrogate, Refiner.Ending ending, Multifidelity.Result result) {
        int size = draft.run.runCase().shape().size();
        double reduction = Doubles.sum(size, i -> result.variance().values()[i])
                / result.solves()
                / Doubles.sum(size, i -> Math.pow(result.mean().errors()[i], 2));
        draft.details.add(new Details(surrogate, result.solves(), result.draws(), Json.finite(reduction)));
        if (ending == Refiner.Ending.HOPELESS) {
            draft.notes.add(
                    "mfmc: no surrogate can follow this case. Its results are unbiased all the same, but little better than those of mc from as many solves.");
        }
        if (draft.run.runCase().sampled().isEmpty()) {
            draft.notes.add(
                    "mfmc: it gives only means, variances and chances. Add collocation to methods for quantiles and realisations.");
        }
    }
}
