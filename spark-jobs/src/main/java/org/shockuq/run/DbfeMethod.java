package org.shockuq.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.problem.Problem;
import org.shockuq.random.ChaosBasis;
import org.shockuq.store.Folder;
import org.shockuq.store.Summary;

/** {@code dbfe}: the field equations, solved on the driver. Its stage before reprojection is dbfe-raw. */
public final class DbfeMethod extends SurrogateMethod {
    public static final Result DBFE = new Result("dbfe", Result.Kind.SURROGATE, 1);
    public static final Result DBFE_RAW = new Result("dbfe-raw", Result.Kind.SURROGATE, 2);
    static final Type TYPE = new Type(
            DBFE.label(),
            root -> new DbfeMethod(settings(root.section("dbfe")), root),
            "dbfe",
            "reprojection",
            "surrogate");

    /** The solve's details in summary.json; the rank is by output time. */
    record Solve(long steps, List<Integer> rank, String frame) implements Summary.Detail {}

    record Midway(Dbfe.Checkpoint checkpoint, double seconds) {}

    private final DbfeSettings settings;

    private DbfeMethod(DbfeSettings settings, Section root) {
        super(root, reprojection(root), DBFE_RAW, DBFE);
        this.settings = settings;
    }

    private static DbfeSettings settings(Section keys) {
        DbfeSettings defaults = DbfeSettings.automatic();
        int rank = keys.countOrAuto("rank", 1, DbfeSettings.MAX_RANK);
        double tolerance = keys.number("tolerance", Text.of(defaults.tolerance()));
        BadSetting.requireBetween("dbfe.tolerance", tolerance, 1e-12, 0.5);
        return new DbfeSettings(
                rank,
                tolerance,
                keys.countOrAuto("degree", 1, ChaosBasis.MAX_DEGREE),
                nodes(keys),
                keys.choice("frame", defaults.frame()),
                keys.choice("integrator", defaults.integrator()),
                keys.choice("dissipation", defaults.dissipation()),
                keys.choice("boundary", defaults.boundary()));
    }

    /** The solution at the nodes, from the checkpoint of a run that has just been made. */
    public static NodeSolution solution(Session session, Plan plan, Folder folder) {
        DbfeMethod method = (DbfeMethod) plan.methodOf(DBFE);
        return Run.inFolder(
                        session,
                        plan,
                        folder,
                        run -> method.solved(
                                run, method.chosen(run).outcome().best().effort()))
                .solution();
    }

    @Override
    protected Effort.Freedom freedom(Case runCase) {
        return settings.freedom(runCase.problem(), runCase.seed());
    }

    @Override
    protected void requireApplicable(Problem problem) {
        super.requireApplicable(problem);
        settings.requireApplicable(problem);
    }

    @Override
    protected double costPerNode() {
        return 4;
    }

    @Override
    protected void build(Run run) {
        Chosen chosen = chosen(run);
        describe(run, chosen);
        Solved solved = solved(run, chosen.outcome().best().effort());
        List<Integer> ranks = solved.solution().expansions().stream()
                .map(expansion ->
                        Math.min(expansion.amplitudes().length, expansion.amplitudes()[0].length))
                .toList();
        boolean moving = solved.history().stream().anyMatch(entry -> entry.fronts() > 0);
        run.draft(DBFE).details.add(new Solve(solved.steps(), ranks, moving ? "moving" : "fixed"));
        run.draft(DBFE).modes = new Dbfe.Result(solved.solution(), solved.history(), solved.steps());
    }

    @Override
    protected Solved solve(Run run, Effort effort) {
        String stage = stage(run, "midway", effort);
        Problem problem = run.problem.refined(effort.refinement());
        Optional<Midway> midway = run.checkpoints.load(stage, Midway.class);
        Dbfe.Checkpoint start = midway.map(Midway::checkpoint).orElse(null);
        double earlier = midway.map(Midway::seconds).orElse(0.0);
        double from = start == null ? 0 : start.time();
        run.progress.say("dbfe: "
                + (start == null
                        ? "solving on the driver, at " + effort.nodes() + " nodes on "
                                + problem.domain().size() + " cells"
                                + (effort.fixedFrame() ? " in the fixed frame" : "")
                        : "resuming at t = " + Numbers.brief(from, 4)));
        DoubleConsumer progress = run.progress.inTime("dbfe", from, run.problem.end());
        DoubleSupplier clock = CpuClock.startOnAllCores();
        AtomicLong saved = new AtomicLong(System.nanoTime());
        Dbfe.Result result =
                Dbfe.solve(problem, settings.with(effort), run.runCase.seed(), start, (time, checkpoint) -> {
                    if (1e-9 * (System.nanoTime() - saved.get()) >= run.session.checkpointSeconds()) {
                        run.checkpoints.save(stage, new Midway(checkpoint.get(), earlier + clock.getAsDouble()));
                        saved.set(System.nanoTime());
                    }
                    progress.accept(time);
                });
        return new Solved(result.solution(), result.history(), result.steps(), earlier + clock.getAsDouble());
    }

    @Override
    protected Optional<String> advice() {
        String sections = reprojection == null || reprojection.isTuned() ? "dbfe" : "dbfe and reprojection";
        return settings.isConfined()
                ? Optional.of("Remove the " + sections + " settings to let them be chosen, or rely on mc.")
                : super.advice();
    }
}
