package org.shockuq.run.method;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.fit.Nodes;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.Assessment;
import org.shockuq.method.surrogate.Attempt;
import org.shockuq.method.surrogate.Ending;
import org.shockuq.method.surrogate.QuantityValues;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogateSettings;
import org.shockuq.method.surrogate.SurrogateStrategy;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Solves;
import org.shockuq.output.MethodResult;
import org.shockuq.output.Remarks;
import org.shockuq.random.Seeds;
import org.shockuq.run.work.CpuClock;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.SavedSolves;
import org.shockuq.run.work.Timed;
import org.shockuq.run.work.Workspace;
import org.shockuq.scheme.Domain;
import org.shockuq.store.Summary;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Reference;

/** A method that solves at nodes as often as the {@link Refiner} asks. Each attempt is saved. */
public abstract class SurrogateMethod extends Method {
    /**
     * A solution at the nodes, and its CPU seconds.
     *
     * @param solves its work in full solves; that is measured from its cell {@code updates} instead, unless they are 0
     */
    public record Solved(NodeSolution solution, double seconds, double solves, double updates) {}

    private record Attempted(Attempt attempt, Summary.Cost cost) {}

    /** The surrogate with its quantities, and what they and all the attempts cost. */
    record Chosen(Refiner.Outcome outcome, Summary.Cost cost) {}

    final SurrogateSettings settings;

    /** Reads the section {@code surrogate}; see {@link SurrogateSettings} for the rest. */
    protected SurrogateMethod(
            Section root,
            @Nullable ReprojectionSettings reprojection,
            Optional<String> keyForLinesOnly,
            Result... results) {
        super(results);
        Section keys = root.section("surrogate");
        double tolerance = keys.positiveOr("tolerance", "none");
        int refinement = keys.countOrAuto("refinement", 1, 2);
        FieldFitter.Aligning wanted = keys.choice("alignment", FieldFitter.Aligning.AUTO);
        this.settings = new SurrogateSettings(
                answer.label(),
                reprojection,
                reprojection == null ? FieldFitter.Aligning.NEVER : wanted,
                tolerance,
                refinement,
                keyForLinesOnly);
    }

    /** Reads the section {@code reprojection}. */
    protected static ReprojectionSettings reprojection(Section root) {
        Section keys = root.section("reprojection");
        double lambda = keys.positiveOr("lambda", Section.AUTO);
        BadSetting.requireBetween("reprojection.lambda", lambda, 0, 100);
        int terms = keys.countOrAuto("terms", 1, ReprojectionSettings.MAX_TERMS);
        int nodes = keys.countOrAuto("nodes", Math.max(2, terms), 2048);
        return new ReprojectionSettings(
                lambda, terms, nodes, keys.choice("edges", ReprojectionSettings.Edges.AUTO), keys.flag("crisp"));
    }

    /** Reads a section's key {@code nodes}; 0 for auto. */
    protected static int nodes(Section keys) {
        return keys.countOrAuto("nodes", LANES, Nodes.MAX_COUNT);
    }

    /** What its own settings leave to be changed. */
    protected abstract Effort.Freedom freedom(Case runCase);

    /** What one of its nodes costs, in full solves. */
    protected double costPerNode() {
        return 1;
    }

    /** Solves with some effort. Its checkpoints have names that begin with {@code stage}; all but the best attempt's are deleted. */
    protected abstract Solved solve(Workspace run, Effort effort, String stage);

    /** For a method that has taken so many steps at all its nodes together. */
    static Solved stepped(Workspace run, Effort effort, NodeSolution solution, long steps, double seconds) {
        Domain domain = run.problem().domain();
        double updates = (double) steps
                * run.problem().scheme().integrator().stages()
                * solution.nodes().count()
                * effort.refinement()
                * domain.cells()
                * domain.dimensions();
        return new Solved(solution, seconds, effort.cost(), updates);
    }

    /** What to tell a user whose surrogate is poor, if the settings are the likely cause. */
    protected Optional<String> advice() {
        return Optional.ofNullable(settings.reprojection())
                .filter(given -> !given.isTuned())
                .map(given -> "Remove the reprojection settings to let them be chosen, or rely on mc.");
    }

    /** Whether it has the model's own solutions at the nodes of an effort, to which the quantities can be fitted at no cost. */
    boolean hasSolves(Effort effort) {
        return false;
    }

    private SurrogateStrategy strategy(Case runCase) {
        return SurrogateStrategy.of(runCase.problem(), settings, freedom(runCase));
    }

    @Override
    public void requireApplicable(Case runCase) {
        // A strategy refuses what it cannot follow.
        strategy(runCase);
    }

    @Override
    public final CostForecast cost(Case runCase, double solve, double draw) {
        if (runCase.estimate().refinement() == 1 && (settings.tolerance() > 0 || settings.refinement() > 1)) {
            throw new BadSetting(
                    settings.tolerance() > 0 ? "surrogate.tolerance" : "surrogate.refinement",
                    "needs solves on finer grids to judge by. Remove estimate.refinement = 1.");
        }
        return strategy(runCase).cost(costPerNode() * solve, solve, draw);
    }

    @Override
    public boolean buildsSurrogate() {
        return true;
    }

    /** How the names of one attempt's checkpoints begin. */
    final String stage(Effort effort) {
        return answer.label() + "-" + effort.nodes() + "-by-" + effort.refinement() + "-digits" + effort.digits()
                + (effort.fixedFrame() ? "-fixed-" : "-free-");
    }

    final Chosen chosen(Workspace run, SavedReferences references) {
        Set<Effort> tried = new HashSet<>();
        Chosen chosen = run.once(answer.label() + "-chosen", Chosen.class, () -> choose(run, references, tried))
                .value();
        for (Effort effort : tried) {
            run.checkpoints()
                    .discardAll(
                            stage(effort) + (effort.equals(chosen.outcome.best().effort()) ? "attempt" : ""));
        }
        SavedSolves.discardSeparate(run);
        return chosen;
    }

    private Chosen choose(Workspace run, SavedReferences references, Set<Effort> tried) {
        SurrogateStrategy strategy = strategy(run.runCase());
        List<Summary.Cost> costs = new ArrayList<>();
        Set<Integer> solvedCounts = new HashSet<>();
        Refiner.Outcome outcome = new Refiner(strategy, run.workers(), references).run((effort, finish) -> {
            tried.add(effort);
            Attempted made = run.once(
                            stage(effort) + "attempt",
                            Attempted.class,
                            () -> attempt(run, references, strategy, effort, finish))
                    .value();
            costs.add(made.cost);
            if (hasSolves(effort)) {
                solvedCounts.add(made.attempt.nodes());
            }
            return made.attempt;
        });
        Attempt best = outcome.best();
        if (outcome.ending() == Ending.HOPELESS) {
            run.progress()
                    .say(answer.label() + ": given up after " + best.nodes()
                            + " nodes, since no surrogate can follow this case");
        }
        if (run.problem().quantities().size() > 0) {
            boolean paid = solvedCounts.contains(best.nodes());
            int count = paid
                    ? best.nodes()
                    : Math.max(
                            best.nodes(),
                            run.problem()
                                    .budgets()
                                    .nodes()
                                    .firstCount(run.problem().inputs()));
            SavedSolves saved = new SavedSolves(run, count, 1, answer.label());
            Nodes nodes = saved.nodes();
            Timed<Solves> solves = saved.all(paid ? count : 0);
            DoubleSupplier clock = CpuClock.startOnAllCores();
            Timed<UnaryOperator<Surrogate>> fit = run.timed(() -> strategy.quantities(
                    nodes,
                    QuantityValues.in(
                            run.problem(), nodes.points(), solves.value().values()),
                    run.workers(),
                    references.check()));
            costs.add(Summary.Cost.of(solves.seconds() + clock.getAsDouble() + fit.seconds(), 0, 0, 0)
                    .withFullSolves(paid ? 0.0 : count));
            best = best.with(fit.value());
        }
        return new Chosen(
                new Refiner.Outcome(best, outcome.ending(), outcome.setback()),
                costs.stream().reduce(Summary.Cost::plus).orElseThrow());
    }

    private Attempted attempt(
            Workspace run,
            SavedReferences references,
            SurrogateStrategy strategy,
            Effort effort,
            Function<NodeSolution, Attempt> finish) {
        Solved solved = solve(run, effort, stage(effort));
        // The references are solved late, so that a solve on the driver overlaps with Spark's start; but before the fit
        // is timed.
        double perSolve = references.check().updates();
        if (strategy.isTuned()) {
            references.tuning();
        }
        run.progress()
                .say(answer.label()
                        + (settings.aligning() == FieldFitter.Aligning.NEVER ? ":" : ": " + strategy.activity + ", and")
                        + " checking against full solves");
        DoubleSupplier clock = CpuClock.startOnAllCores();
        Timed<Attempt> attempt = run.timed(() -> finish.apply(solved.solution));
        return new Attempted(
                attempt.value(),
                Summary.Cost.of(solved.seconds + clock.getAsDouble(), attempt.seconds(), 0, 0)
                        .withFullSolves(solved.updates > 0 ? solved.updates / perSolve : solved.solves));
    }

    /** What the chosen surrogate cost, with the solves that checked it and, for the answer, those that tuned it. */
    final Summary.Cost costOf(Workspace run, SavedReferences references, Chosen chosen, boolean last) {
        boolean tuned = last && strategy(run.runCase()).isTuned();
        double solves = Objects.requireNonNull(chosen.cost.fullSolves())
                + references.check().cost()
                + (tuned ? references.tuning().cost() : 0);
        double reprojection =
                (last ? chosen.cost.reprojectionSeconds() : 0) + (tuned ? references.seconds(Seeds.Use.TUNING) : 0);
        return Summary.Cost.of(chosen.cost.solveSeconds(), reprojection, references.seconds(Seeds.Use.CHECK), 0)
                .withFullSolves(solves);
    }

    @Override
    public List<MethodResult> build(Workspace run, SavedReferences references) {
        return describe(run, references, chosen(run, references));
    }

    /** The answer, and before it the raw expansion if the method publishes that. */
    final List<MethodResult> describe(Workspace run, SavedReferences references, Chosen chosen) {
        SurrogateStrategy strategy = strategy(run.runCase());
        Attempt best = chosen.outcome.best();
        Reference check = references.check();
        Map<String, Double> errors = QuantityValues.in(
                        run.problem(), check.solves().points(), check.solves().values())
                .errorsOf(best.last());
        List<MethodResult> described = new ArrayList<>();
        for (Result result : results) {
            boolean last = result.equals(answer);
            Surrogate surrogate = last ? best.last() : best.raw();
            Assessment seen = last ? best.seen() : strategy.assess(check, surrogate);
            Advice advice = new Advice(run.runCase(), settings, check, seen, chosen.outcome);
            List<Summary.Detail> details = SurrogateDetails.of(run.problem(), chosen.outcome, last, errors);
            Remarks remarks = last
                    ? new Remarks(details, advice.notes(), advice.warnings(advice(), errors))
                    : new Remarks(details, List.of(), advice.warningsOfStage(result, strategy.treatment));
            described.add(new MethodResult(
                    result, surrogate, null, seen.comparison(), null, costOf(run, references, chosen, last), remarks));
        }
        return described;
    }
}
