package org.shockuq.run;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Snapshot;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.output.ResultDraft;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Nodes;
import org.shockuq.store.Summary;

/** A method that solves at nodes, and then goes through the {@link SurrogatePipeline}. Each step is saved. */
public abstract class SurrogateMethod extends Method {
    /** About the cost of the tuning and the self-check, in full solves. */
    private static final double TUNING_SOLVES = 250;

    /** A solution at the nodes, with its CPU seconds. Only DBFE has a history and steps. */
    public record Solved(NodeSolution solution, List<Dbfe.ModeVariances> history, long steps, double seconds) {
        public Solved(NodeSolution solution, double seconds) {
            this(solution, List.of(), 0, seconds);
        }
    }

    /** A surrogate's details in summary.json; the lists are by output time. */
    public record Details(int nodes, List<Integer> chaosTerms, List<Integer> chaosDegree) implements Summary.Detail {}

    /** What is added to them after reprojection; see {@link SurrogatePipeline.Choice}. */
    record Reprojected(List<Choice> reprojection) implements Summary.Detail {}

    record Choice(
            boolean reprojected, int fronts, double lambda, int terms, double smear, double steepening, double ripple) {
        static Choice of(SurrogatePipeline.Choice c) {
            return new Choice(
                    c.reprojected(), c.fronts(), c.lambda(), c.terms(), c.smear(), c.steepening(), c.ripple());
        }
    }

    private record Built(
            String method,
            Surrogate surrogate,
            List<SurrogatePipeline.Choice> choices,
            SelfCheck check,
            int nodes,
            double solveSeconds,
            double reprojectionSeconds,
            double checkSeconds) {}

    private record Stages(List<Built> members) {}

    private record CheckSolves(Values solves, double seconds) {}

    private record Values(double[][] points, double[][] solutions) {}

    final @Nullable ReprojectionSettings reprojection;

    /** With no settings, the expansion is not reprojected. */
    protected SurrogateMethod(@Nullable ReprojectionSettings reprojection, Result... results) {
        super(results);
        this.reprojection = reprojection;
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

    /** The cost of a surrogate with so many nodes, each of which takes {@code perNode} times a full solve. */
    protected static Cost cost(int nodes, double perNode, double solve, double draw) {
        return new Cost((nodes * perNode + TUNING_SOLVES) * solve, draw, nodes);
    }

    @Override
    protected void requireApplicable(Problem problem) {
        problem.requireLine(answer.label());
    }

    protected abstract Solved solve(Run run);

    /** What to tell a user whose surrogate, built on so many nodes, is poor. */
    protected String advice(int nodes) {
        if (reprojection != null && !reprojection.isTuned()) {
            return "Remove the reprojection settings to let them be chosen, or rely on mc.";
        }
        return 4 * nodes > Nodes.MAX_COUNT
                ? "Rely on mc."
                : "Try " + answer.label() + ".nodes = " + 4 * nodes + ", or rely on mc.";
    }

    final Solved solved(Run run) {
        return run.checkpoints.once(answer.label() + "-solve", Solved.class, () -> solve(run));
    }

    @Override
    protected void build(Run run) {
        build(run, () -> solved(run));
    }

    /** The method's results are the pipeline's last stages. */
    final void build(Run run, Supplier<Solved> solved) {
        String name = answer.label();
        List<Built> stages =
                run.checkpoints.once(name + "-surrogate", Stages.class, () -> finish(run, solved.get())).members;
        for (int stage = 0; stage < stages.size(); stage++) {
            Built built = stages.get(stage);
            ResultDraft draft = run.draft(results.get(stage));
            draft.surrogate = built.surrogate;
            draft.check = built.check;
            draft.cost = Summary.Cost.of(built.solveSeconds, built.reprojectionSeconds, built.checkSeconds, 0);
            List<ChaosBasis> bases =
                    built.surrogate.snapshots().stream().map(Snapshot::basis).toList();
            draft.details.add(new Details(
                    built.nodes,
                    bases.stream().map(ChaosBasis::size).toList(),
                    bases.stream().map(ChaosBasis::degree).toList()));
            if (!built.choices.isEmpty()) {
                draft.details.add(
                        new Reprojected(built.choices.stream().map(Choice::of).toList()));
            }
            String label = draft.result.label();
            String earlier = "Use the result under " + name + ", which is this one reprojected.";
            String advice = name.equals(label) ? advice(built.nodes) : earlier;
            Advice.faults(built.check)
                    .ifPresent(faults -> draft.warnings.add(label + " is poor here: " + faults + ". " + advice));
            Advice.keptExpansion(run.problem.times(), built.choices)
                    .ifPresent(note -> draft.notes.add(label + ": " + note));
        }
    }

    private Stages finish(Run run, Solved solved) {
        Problem problem = run.problem;
        SparkWorkers workers = run.workers;
        String label = answer.label();
        run.progress.say(
                label + (reprojection == null ? ":" : ": reprojecting, and") + " checking against full solves");
        CheckSolves check = run.checkpoints.once("check-solves", CheckSolves.class, () -> {
            double before = workers.seconds();
            Solutions solves = SelfCheck.solves(problem, workers, run.runCase.seed());
            return new CheckSolves(new Values(solves.points(), solves.values()), workers.seconds() - before);
        });
        Solutions solves = new Solutions(problem.shape(), check.solves.points, check.solves.solutions);
        DoubleSupplier fitting = CpuClock.startOnAllCores();
        double before = workers.seconds();
        int nodes = solved.solution.nodes().count();
        List<Built> stages = new ArrayList<>();
        new SurrogatePipeline(problem, workers, run.runCase.seed()).build(solved.solution, reprojection, stage -> {
            double solveSeconds =
                    stages.isEmpty() ? solved.seconds + fitting.getAsDouble() : stages.get(0).solveSeconds;
            double seconds = workers.seconds() - before;
            SelfCheck error = SelfCheck.of(problem, stage.surrogate(), solves);
            stages.add(new Built(
                    label, stage.surrogate(), stage.choices(), error, nodes, solveSeconds, seconds, check.seconds));
        });
        return new Stages(stages.subList(stages.size() - results.size(), stages.size()));
    }
}
