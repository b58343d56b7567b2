package org.shockuq.run;

import static org.shockuq.math.Simd.LANES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.field.FieldFitter;
import org.shockuq.method.surrogate.Assessment;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.PlaneRefiner;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.method.truth.Reference;
import org.shockuq.output.ResultDraft;
import org.shockuq.problem.Problem;
import org.shockuq.random.KrigingFit;
import org.shockuq.random.Nodes;
import org.shockuq.scheme.Domain;
import org.shockuq.store.Summary;

/** A method that solves at nodes, and then goes through the {@link SurrogatePipeline}, as often as the {@link Refiner} asks. Each step is saved. */
public abstract class SurrogateMethod extends Method {
    /** About the cost of the fits and their tuning, in full solves. */
    private static final double TUNING_SOLVES = 250;

    /** In a plane, the seconds per value that each node adds to the fits, and that a draw takes. */
    private static final double FIT_IN_PLANE = 400e-9;

    private static final double DRAW_IN_PLANE = 20e-9;

    /** A solution at the nodes, with its time steps and CPU seconds. Only DBFE has a history. */
    public record Solved(NodeSolution solution, List<Dbfe.ModeVariances> history, long steps, double seconds) {}

    /** CPU seconds, and the scheme's work in full solves. */
    record Spent(double solveSeconds, double reprojectionSeconds, double fullSolves) {
        Spent plus(Spent other) {
            return new Spent(
                    solveSeconds + other.solveSeconds,
                    reprojectionSeconds + other.reprojectionSeconds,
                    fullSolves + other.fullSolves);
        }
    }

    private record Attempted(Refiner.Attempt attempt, Spent spent) {}

    /** With what all the attempts spent. */
    record Chosen(Refiner.Outcome outcome, Spent spent) {}

    final @Nullable ReprojectionSettings reprojection;
    private final double tolerance;
    private final int refinement;
    final FieldFitter.Aligning aligning;

    /** Reads the section {@code surrogate}. With no settings, the expansion is neither reprojected nor aligned. */
    protected SurrogateMethod(Section root, @Nullable ReprojectionSettings reprojection, Result... results) {
        super(results);
        this.reprojection = reprojection;
        this.tolerance = root.section("surrogate").positiveOr("tolerance", "none");
        this.refinement = root.section("surrogate").countOrAuto("refinement", 1, 2);
        FieldFitter.Aligning wanted = root.section("surrogate").choice("alignment", FieldFitter.Aligning.AUTO);
        this.aligning = reprojection == null ? FieldFitter.Aligning.NEVER : wanted;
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

    protected abstract Solved solve(Run run, Effort effort);

    /** What to tell a user whose surrogate is poor, if the settings are the likely cause. */
    protected Optional<String> advice() {
        return Optional.of("Remove the reprojection settings to let them be chosen, or rely on mc.")
                .filter(text -> reprojection != null && !reprojection.isTuned());
    }

    /** A reprojection that was given in full is applied to the solves as they are. Only a method that reprojects can have finer cells. */
    private Effort.Freedom allowed(Case runCase) {
        if (runCase.estimate().refinement() == 1 && (tolerance > 0 || refinement > 1)) {
            throw new BadSetting(
                    tolerance > 0 ? "surrogate.tolerance" : "surrogate.refinement",
                    "needs solves on finer grids to judge by. Remove estimate.refinement = 1.");
        }
        Effort.Freedom own = freedom(runCase);
        boolean open = reprojection == null || reprojection.isTuned() || tolerance > 0;
        return new Effort.Freedom(
                own.nodes(),
                reprojection == null ? 1 : Math.max(1, refinement),
                open && own.ofNodes(),
                open && own.ofCells() && refinement == 0,
                open && own.ofRank(),
                own.ofFrame());
    }

    @Override
    protected final Cost cost(Case runCase, double solve, double draw) {
        Effort.Freedom freedom = allowed(runCase);
        Problem problem = runCase.problem();
        if (problem.domain().isPlane()) {
            if (freedom.nodes() > KrigingFit.MAX_NODES) {
                throw new BadSetting(
                        answer.label() + ".nodes",
                        "comes to " + freedom.nodes() + ", but a plane has at most " + KrigingFit.MAX_NODES
                                + ". Use fewer, or mc.");
            }
            return new Cost(
                    freedom.nodes() * (costPerNode() * solve + FIT_IN_PLANE * problem.solutionSize()),
                    draw + DRAW_IN_PLANE * problem.solutionSize(),
                    freedom.nodes(),
                    PlaneRefiner.mostNodes(problem, freedom, tolerance));
        }
        return new Cost(
                (freedom.first().cost() * costPerNode() + TUNING_SOLVES) * solve,
                draw,
                freedom.nodes() * freedom.refinement(),
                Refiner.mostHeld(runCase.problem(), freedom, tolerance));
    }

    @Override
    protected void requireApplicable(Problem problem) {
        problem.domain().refuseInPlane("surrogate.refinement", refinement > 1);
        problem.domain()
                .refuseInPlane(
                        "reprojection", reprojection != null && !reprojection.equals(ReprojectionSettings.automatic()));
        if (problem.site().hasWalls() && aligning == FieldFitter.Aligning.ALWAYS) {
            throw new BadSetting(
                    "surrogate.alignment",
                    "is always, but a moving frame would carry the flow into the site's walls. Remove it.");
        }
        if (!problem.domain().isPlane() && reprojection != null && aligning != FieldFitter.Aligning.AUTO) {
            throw new BadSetting("surrogate.alignment", "is for two dimensions. Remove it.");
        }
    }

    @Override
    protected boolean buildsSurrogate() {
        return true;
    }

    /** The name of a checkpoint of one attempt. The first attempt's has no suffix. */
    final String stage(Run run, String step, Effort effort) {
        String suffix = "-" + effort.nodes() + "-by-" + effort.refinement() + "-digits" + effort.digits()
                + (effort.fixedFrame() ? "-fixed" : "");
        return answer.label() + "-" + step + (effort.equals(freedom(run.runCase).first()) ? "" : suffix);
    }

    Solved solved(Run run, Effort effort) {
        return run.checkpoints.once(stage(run, "solve", effort), Solved.class, () -> solve(run, effort));
    }

    @Override
    protected void build(Run run) {
        describe(run, chosen(run));
    }

    final Chosen chosen(Run run) {
        return run.checkpoints.load(answer.label() + "-chosen", Chosen.class).orElseGet(() -> choose(run));
    }

    private Chosen choose(Run run) {
        Map<Effort, Spent> spent = new LinkedHashMap<>();
        Refiner.Outcome outcome = refine(run, (effort, finish) -> {
            Attempted made = run.checkpoints.once(
                    stage(run, "attempt", effort), Attempted.class, () -> attempt(run, effort, finish));
            spent.put(effort, made.spent);
            return made.attempt;
        });
        Chosen chosen =
                new Chosen(outcome, spent.values().stream().reduce(Spent::plus).orElseThrow());
        if (outcome.ending() == Refiner.Ending.HOPELESS) {
            run.progress.say(answer.label() + ": given up after "
                    + outcome.best().nodes() + " nodes, since no surrogate can follow this case");
        }
        run.checkpoints.save(answer.label() + "-chosen", chosen);

        for (Effort effort : spent.keySet()) {
            run.checkpoints.discard(stage(run, "attempt", effort));
            if (!effort.equals(outcome.best().effort())) {
                run.checkpoints.discard(stage(run, "solve", effort));
            }
        }
        return chosen;
    }

    private Refiner.Outcome refine(Run run, Refiner.Attempts attempts) {
        // The references are solved late, so that a solve on the driver overlaps with Spark's start.
        Supplier<Reference> check = () -> run.references.check().reference();
        Effort.Freedom freedom = allowed(run.runCase);
        if (run.problem.domain().isPlane()) {
            return new PlaneRefiner(run.problem, run.workers, aligning, check, freedom, tolerance, answer.label())
                    .run(attempts);
        }
        SurrogatePipeline pipeline = new SurrogatePipeline(
                run.problem,
                run.workers,
                reprojection,
                () -> run.references.tuning().reference());
        return new Refiner(pipeline, check, freedom, tolerance, answer.label()).runAfterTrial(attempts);
    }

    private boolean isTuned(Run run) {
        return reprojection != null
                && reprojection.isTuned()
                && !run.problem.domain().isPlane();
    }

    private Attempted attempt(Run run, Effort effort, Function<NodeSolution, Refiner.Attempt> finish) {
        Solved solved = solved(run, effort);
        run.checkpoints.discard(stage(run, "midway", effort));
        double solves = fullSolves(run, effort, solved);
        run.references.check();
        if (isTuned(run)) {
            // The references are solved now, so that their time is not taken for the fit's.
            run.references.tuning();
        }
        run.progress.say(answer.label()
                + (aligning == FieldFitter.Aligning.NEVER
                        ? ":"
                        : run.problem.domain().isPlane() ? ": aligning, and" : ": reprojecting, and")
                + " checking against full solves");
        DoubleSupplier fitting = CpuClock.startOnAllCores();
        double before = run.workers.seconds();
        Refiner.Attempt attempt = finish.apply(solved.solution);
        return new Attempted(
                attempt, new Spent(solved.seconds + fitting.getAsDouble(), run.workers.seconds() - before, solves));
    }

    /** The scheme's work in an attempt. */
    double fullSolves(Run run, Effort effort, Solved solved) {
        Domain domain = run.problem.domain();
        double updates = (double) solved.steps
                * run.problem.scheme().integrator().stages()
                * solved.solution.nodes().count()
                * effort.refinement()
                * domain.cells()
                * domain.dimensions();
        return solved.steps == 0
                ? effort.cost()
                : updates / run.references.check().reference().updates();
    }

    /** What the chosen surrogate cost, with the solves that checked it and, for the answer, those that tuned it. */
    final Summary.Cost costOf(Run run, Chosen chosen, boolean last) {
        References.Timed check = run.references.check();
        Optional<References.Timed> tuning =
                Optional.of(run.references).filter(all -> last && isTuned(run)).map(References::tuning);
        return Summary.Cost.of(
                        chosen.spent.solveSeconds,
                        last
                                ? chosen.spent.reprojectionSeconds
                                        + tuning.map(References.Timed::seconds).orElse(0.0)
                                : 0,
                        check.seconds(),
                        0)
                .withFullSolves(chosen.spent.fullSolves
                        + check.reference().cost()
                        + tuning.map(own -> own.reference().cost()).orElse(0.0));
    }

    /** Fills in the drafts: the answer's, and before it the raw expansion's if the method publishes that. */
    final void describe(Run run, Chosen chosen) {
        Refiner.Attempt best = chosen.outcome.best();
        References.Timed check = run.references.check();
        for (Result result : results) {
            boolean last = result.equals(answer);
            ResultDraft draft = run.draft(result);
            Surrogate surrogate = last ? best.last() : best.raw();
            Assessment seen = Assessment.of(run.problem, check.reference(), surrogate, result.label());
            draft.surrogate = surrogate;
            draft.comparison = seen.comparison();
            draft.cost = costOf(run, chosen, last);
            draft.details.addAll(SurrogateDetails.of(run, chosen.outcome, surrogate));
            Advice advice = new Advice(run.runCase, answer.label(), check.reference(), seen, chosen.outcome, tolerance);
            if (last) {
                draft.warnings.addAll(advice.warnings(advice()));
                draft.notes.addAll(advice.notes(refinement));
            } else {
                advice.faults()
                        .ifPresent(faults -> draft.warnings.add(result.label() + " is poor here: " + faults
                                + ". Use the result under " + answer.label() + ", which is this one "
                                + (run.problem.domain().isPlane() ? "aligned where that helps." : "reprojected.")));
            }
        }
        if (!best.choices().isEmpty()) {
            run.draft(answer).details.add(SurrogateDetails.of(best.choices()));
        }
        SurrogateQuantities.describe(run, this, best.nodes());
    }
}
