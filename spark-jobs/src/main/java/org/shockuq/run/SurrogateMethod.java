package org.shockuq.run;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.QuantityFit;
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

    /** The quantities at some nodes, and the CPU seconds that their solves took beyond the method's own. */
    private record NodeQuantities(Nodes nodes, double[][] values, double seconds) {}

    /** Each quantity's error in summary.json; see {@link QuantityFit#errors}. */
    record QuantityErrors(Map<String, Double> quantityErrors) implements Summary.Detail {}

    private record CheckSolves(Values solves, double seconds) {
        Solutions solutions(Problem problem) {
            return new Solutions(problem.shape(), solves.points, solves.solutions);
        }
    }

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
        if (run.problem.quantities().size() > 0) {
            fitQuantities(run, stages.get(0).nodes);
        }
    }

    /** Keeps the quantities of a method's own full solves, so that they need no others. */
    final void keepQuantities(Run run, Nodes nodes, Solutions solves) {
        if (run.problem.quantities().size() > 0) {
            run.checkpoints.save(
                    answer.label() + "-quantities",
                    new NodeQuantities(nodes, QuantityFit.valuesIn(run.problem, solves), 0));
        }
    }

    private void fitQuantities(Run run, int nodeCount) {
        Problem problem = run.problem;
        NodeQuantities solved = run.checkpoints.once(answer.label() + "-quantities", NodeQuantities.class, () -> {
            double before = run.workers.seconds();
            Nodes nodes = Nodes.forRegression(
                    problem.inputs(), Math.max(nodeCount, Nodes.defaultCount(problem.inputs())), run.runCase.seed());
            Solutions solves = Solves.at(problem, run.workers, nodes.points(), 1, answer.label());
            return new NodeQuantities(nodes, QuantityFit.valuesIn(problem, solves), run.workers.seconds() - before);
        });
        QuantityFit fit = QuantityFit.of(problem, solved.nodes, solved.values);
        Map<String, Double> errors = fit.errors(problem, checkSolves(run).solutions(problem));
        for (Result result : results) {
            ResultDraft draft = run.draft(result);
            draft.quantities = fit;
            draft.cost = Summary.Cost.of(
                    draft.cost.solveSeconds() + solved.seconds,
                    draft.cost.reprojectionSeconds(),
                    draft.cost.checkSeconds(),
                    0);
            draft.details.add(new QuantityErrors(errors));
        }
        Advice.poorQuantities(errors)
                .ifPresent(faults -> run.draft(answer).warnings.add(answer.label() + " " + faults));
    }

    private static CheckSolves checkSolves(Run run) {
        return run.checkpoints.once("check-solves", CheckSolves.class, () -> {
            double before = run.workers.seconds();
            Solutions solves = SelfCheck.solves(run.problem, run.workers, run.runCase.seed());
            return new CheckSolves(new Values(solves.points(), solves.values()), run.workers.seconds() - before);
        });
    }

    private Stages finish(Run run, Solved solved) {
        Problem problem = run.problem;
        SparkWorkers workers = run.workers;
        String label = answer.label();
        run.progress.say(
                label + (reprojection == null ? ":" : ": reprojecting, and") + " checking against full solves");
        CheckSolves check = checkSolves(run);
        Solutions solves = check.solutions(problem);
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
