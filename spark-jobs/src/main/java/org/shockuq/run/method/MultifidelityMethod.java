package org.shockuq.run.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.Doubles;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.method.multifidelity.Multifidelity;
import org.shockuq.method.surrogate.Ending;
import org.shockuq.model.CostForecast;
import org.shockuq.output.MethodResult;
import org.shockuq.output.Remarks;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.SavedSums;
import org.shockuq.run.work.Timed;
import org.shockuq.run.work.Workspace;
import org.shockuq.statistics.WithErrors;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;
import org.shockuq.verify.Reference;

/** {@code mfmc}: unbiased statistics by {@link Multifidelity} Monte Carlo, with a surrogate that the case lists or else its own. */
final class MultifidelityMethod extends Method {
    static final Result MFMC = new Result("mfmc", Result.Provenance.STATISTICS, 7);
    static final Type TYPE =
            new Type(MFMC.label(), MultifidelityMethod::new, "mfmc", "collocation", "reprojection", "surrogate");

    /** With fewer solves, their own spread says little of their error. */
    private static final int FEWEST_SOLVES = 8;

    /** How the name of its finished checkpoint begins. */
    private static final String RESULT = "multifidelity-";

    /** Its details in summary.json. {@code reduction} is the variance of plain sampling from as many solves, over its own. */
    record Correction(
            String surrogate,
            long solves,
            long draws,
            @Nullable Double reduction) implements Summary.Detail {}

    private final SurrogateMethod collocation;
    private final SurrogateMethod dbfe;
    private final int solves;

    private MultifidelityMethod(Section root) {
        super(MFMC);
        this.collocation = new CollocationMethod(root);
        this.dbfe = DbfeMethod.of(root);
        this.solves = root.section("mfmc").countOrAuto("solves", FEWEST_SOLVES, 1 << 30);
    }

    @Override
    public void requireApplicable(Case runCase) {
        collocation.requireApplicable(runCase);
    }

    @Override
    public boolean buildsSurrogate() {
        return true;
    }

    private Optional<SurrogateMethod> listed(Case runCase) {
        return Stream.of(collocation, dbfe)
                .filter(method -> runCase.answers().contains(method.answer))
                .findFirst();
    }

    @Override
    public CostForecast cost(Case runCase, double solve, double draw) {
        CostForecast surrogate =
                listed(runCase).isPresent() ? new CostForecast(0, 0) : collocation.cost(runCase, solve, draw);
        double work = solves > 0 ? 2.0 * solves : (double) runCase.sampling().samples();
        return new CostForecast(surrogate.build() + work * (solve + draw), 0, surrogate.nodes(), surrogate.mostNodes());
    }

    @Override
    public String toleranceAdvice() {
        return solves > 0 ? "Remove or raise mfmc.solves, and run into another folder." : super.toleranceAdvice();
    }

    @Override
    public List<MethodResult> build(Workspace run, SavedReferences references) {
        SurrogateMethod method = listed(run.runCase()).orElse(collocation);
        String label = method.answer.label();
        SurrogateMethod.Chosen chosen = method.chosen(run, references);
        Summary.Cost built = method.costOf(run, references, chosen, true);
        Reference check = references.check();
        Case.Sampling sampling = run.runCase().sampling();
        Multifidelity.Goal target = new Multifidelity.Goal(
                solves,
                sampling.samples(),
                sampling.tolerance(),
                sampling.quantity(),
                Multifidelity.drawCost(run.problem(), check),
                Objects.requireNonNull(built.fullSolves()));
        List<Event> events = run.outputs().events().stream().distinct().toList();
        run.progress().say("mfmc: drawing from " + label + ", and correcting that with full solves");
        String stage = RESULT + label + (solves > 0 && sampling.tolerance() == 0 ? "" : "-" + sampling.samples());
        if (!run.checkpoints().has(stage)) {
            run.checkpoints().discardAll(RESULT);
        }
        Timed<Multifidelity.Corrected> timed = SavedSums.estimate(
                run,
                MFMC.label(),
                "mfmc-" + label + "-",
                stage,
                Multifidelity.Corrected.class,
                sums -> Multifidelity.run(
                        run.model(),
                        chosen.outcome().best().last(),
                        run.problem(),
                        sums,
                        events,
                        check,
                        target,
                        run.seed()));
        Multifidelity.Corrected estimate = timed.value();
        Map<Event, WithErrors> chances = events.stream()
                .collect(Collectors.toMap(
                        event -> event, event -> estimate.chances().get(events.indexOf(event))));
        return List.of(MethodResult.of(
                MFMC,
                new MethodResult.Estimated(
                        estimate.mean(),
                        estimate.variance().values(),
                        estimate.variance().errors(),
                        null,
                        chances,
                        estimate.solves()),
                built.plus(Summary.Cost.of(0, 0, 0, timed.seconds()).withFullSolves((double) estimate.solves())),
                remarks(run.runCase(), label, chosen.outcome().ending(), estimate)));
    }

    private static Remarks remarks(Case runCase, String surrogate, Ending ending, Multifidelity.Corrected estimate) {
        int size = runCase.shape().size();
        double reduction = Doubles.sum(size, i -> estimate.variance().values()[i])
                / estimate.solves()
                / Doubles.sum(size, i -> Math.pow(estimate.mean().errors()[i], 2));
        List<String> notes = new ArrayList<>();
        if (ending == Ending.HOPELESS) {
            notes.add(
                    "mfmc: no surrogate can follow this case. Its results are unbiased all the same, but little better than those of mc from as many solves.");
        }
        if (runCase.sampled().isEmpty()) {
            notes.add(
                    "mfmc: it gives only means, variances and chances. Add collocation to methods for quantiles and realisations.");
        }
        return new Remarks(
                List.of(new Correction(surrogate, estimate.solves(), estimate.draws(), Json.finite(reduction))),
                notes,
                List.of());
    }
}
