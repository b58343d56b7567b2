package org.shockuq.run.method;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.output.MethodResult;
import org.shockuq.problem.Problem;
import org.shockuq.run.work.CpuClock;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.Workspace;
import org.shockuq.store.Summary;
import org.shockuq.surrogate.Effort;

/** {@code dbfe}: the field equations, solved on the driver. Its stage before reprojection is dbfe-raw. */
public final class DbfeMethod extends SurrogateMethod {
    public static final Result DBFE = new Result("dbfe", Result.Provenance.SURROGATE, 1);
    public static final Result DBFE_RAW = new Result("dbfe-raw", Result.Provenance.SURROGATE, 2);
    static final Type TYPE = new Type(DBFE.label(), DbfeMethod::of, "dbfe", "reprojection", "surrogate");

    /** The solve's details in summary.json; the rank is by output time. */
    record Solve(long steps, List<Integer> rank, String frame) implements Summary.Detail {}

    private record Finished(Dbfe.Evolution solved, double seconds) {}

    record Midway(Dbfe.Checkpoint checkpoint, double seconds) {}

    private final DbfeSettings dbfe;

    private DbfeMethod(DbfeSettings dbfe, Section root) {
        super(root, reprojection(root), dbfe.keyForLinesOnly(), DBFE_RAW, DBFE);
        this.dbfe = dbfe;
    }

    static DbfeMethod of(Section root) {
        return new DbfeMethod(settings(root.section("dbfe")), root);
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

    /** The solve behind the chosen surrogate. */
    public Dbfe.Evolution best(Workspace run, SavedReferences references) {
        return best(run, chosen(run, references));
    }

    private Dbfe.Evolution best(Workspace run, Chosen chosen) {
        Effort effort = chosen.outcome().best().effort();
        return saved(run, effort, stage(effort)).solved;
    }

    @Override
    protected Effort.Freedom freedom(Case runCase) {
        return dbfe.freedom(runCase.problem(), runCase.seed());
    }

    @Override
    protected double costPerNode() {
        return 4;
    }

    @Override
    public List<MethodResult> build(Workspace run, SavedReferences references) {
        Chosen chosen = chosen(run, references);
        List<MethodResult> both = describe(run, references, chosen);
        Dbfe.Evolution solved = best(run, chosen);
        List<Integer> ranks = solved.solution().expansions().stream()
                .map(expansion ->
                        Math.min(expansion.amplitudes().length, expansion.amplitudes()[0].length))
                .toList();
        boolean moving = solved.history().stream().anyMatch(entry -> entry.fronts() > 0);
        return List.of(
                both.get(0),
                both.get(1).withModes(solved).with(new Solve(solved.steps(), ranks, moving ? "moving" : "fixed")));
    }

    @Override
    protected Solved solve(Workspace run, Effort effort, String stage) {
        Finished saved = saved(run, effort, stage);
        return stepped(run, effort, saved.solved.solution(), saved.solved.steps(), saved.seconds);
    }

    private Finished saved(Workspace run, Effort effort, String stage) {
        Finished finished = run.once(stage + "solve", Finished.class, () -> finish(run, effort, stage + "midway"))
                .value();
        run.checkpoints().discard(stage + "midway");
        return finished;
    }

    private Finished finish(Workspace run, Effort effort, String stage) {
        Problem problem = run.problem().refined(effort.refinement());
        Optional<Midway> midway = run.checkpoints().load(stage, Midway.class);
        Dbfe.Checkpoint start = midway.map(Midway::checkpoint).orElse(null);
        double earlier = midway.map(Midway::seconds).orElse(0.0);
        double from = start == null ? 0 : start.time();
        run.progress()
                .say("dbfe: "
                        + (start == null
                                ? "solving on the driver, at " + effort.nodes() + " nodes on "
                                        + problem.domain().size() + " cells"
                                        + (effort.fixedFrame() ? " in the fixed frame" : "")
                                : "resuming at t = " + Numbers.brief(from, 4)));
        DoubleConsumer progress =
                run.progress().inTime("dbfe", from, run.problem().end());
        DoubleSupplier clock = CpuClock.startOnAllCores();
        AtomicLong saved = new AtomicLong(System.nanoTime());
        Dbfe.Evolution result = Dbfe.solve(problem, dbfe.with(effort), run.seed(), start, (time, checkpoint) -> {
            if (1e-9 * (System.nanoTime() - saved.get()) >= run.checkpointSeconds()) {
                run.checkpoints().save(stage, new Midway(checkpoint.get(), earlier + clock.getAsDouble()));
                saved.set(System.nanoTime());
            }
            progress.accept(time);
        });
        return new Finished(result, earlier + clock.getAsDouble());
    }

    @Override
    protected Optional<String> advice() {
        String sections = super.advice().isEmpty() ? "dbfe" : "dbfe and reprojection";
        return dbfe.isConfined()
                ? Optional.of("Remove the " + sections + " settings to let them be chosen, or rely on mc.")
                : super.advice();
    }
}
