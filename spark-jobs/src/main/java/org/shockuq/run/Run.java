package org.shockuq.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.method.truth.Comparison;
import org.shockuq.output.ResultDraft;
import org.shockuq.output.Samples;
import org.shockuq.problem.InputTails;
import org.shockuq.problem.Problem;
import org.shockuq.store.Checkpoints;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Folder;
import org.shockuq.store.Layout;
import org.shockuq.store.MethodFailure;
import org.shockuq.store.RunFolder;
import org.shockuq.store.RunWriter;
import org.shockuq.store.StatisticsHdf5;
import org.shockuq.store.Summary;

/** One run of a case, from claiming its folder to publishing its results. Methods build with its public fields. */
public final class Run {
    /** This program's version. */
    public static final String VERSION =
            Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged");

    public final Session session;
    public final Progress progress;
    public final Case runCase;
    public final Problem problem;
    public final Checkpoints checkpoints;
    public final SparkWorkers workers;

    final Plan plan;
    final RunWriter writer;
    final References references;

    /** Where the samples are saved. Those of a run that has dropped a method are kept apart. */
    final Checkpoints samples;

    private final ResultDraft.Shared shared;
    private final Map<Result, ResultDraft> drafts = new HashMap<>();

    private Run(Session session, Plan plan, RunWriter writer, References.Budget estimate, Set<String> dropped) {
        this.session = session;
        this.progress = session.progress();
        this.runCase = plan.runCase();
        this.problem = runCase.problem();
        this.checkpoints = writer.checkpoints();
        this.workers = new SparkWorkers(session.cluster(), plan);
        this.plan = plan;
        this.writer = writer;
        this.references = new References(this, estimate);
        this.samples = dropped.isEmpty() ? checkpoints : checkpoints.under("without-" + String.join("-", dropped));
        this.shared = new ResultDraft.Shared(
                runCase,
                new Layout(runCase),
                writer,
                workers,
                () -> references.checkIfPossible().map(References.Timed::reference),
                once(references::grids),
                once(() -> SolvedIndices.of(this)),
                new HashMap<>());
    }

    private static <T> Supplier<T> once(Supplier<T> work) {
        Map<Boolean, T> done = new HashMap<>();
        return () -> done.computeIfAbsent(true, any -> work.get());
    }

    /** Runs a case, going on from whatever of it the folder holds. Bad input is refused before Spark starts. */
    public static RunFolder execute(Session session, Plan plan, Folder folder) {
        long start = System.nanoTime();
        Workload workload = Workload.of(plan).on(session.cluster());
        InputTails.warnings(plan.runCase().problem(), plan.runCase().sampling().samples())
                .forEach(warning -> session.progress().say("warning: " + warning));
        return claiming(session, plan, folder, session.force(), writer -> {
            writer.noteData(plan.text().files(), plan.text().names());
            Map<String, String> failures = new TreeMap<>();
            while (true) {
                Plan rest = plan.without(failures.keySet());
                try {
                    Run run = new Run(session, rest, writer, workload.estimate(), failures.keySet());
                    return run.complete(
                            failures.isEmpty() ? workload : Workload.of(rest).on(session.cluster()),
                            plan.text(),
                            failures,
                            start);
                } catch (MethodFailure failure) {
                    // Results that the folder already has are never given up for a failure.
                    if (rest.methods().size() == 1 || writer.hasPublished(failure.method())) {
                        throw failure;
                    }
                    failures.put(failure.method(), String.valueOf(failure.getMessage()));
                    session.progress().say(failure.method() + " has failed; going on without it");
                    writer.unstage();
                }
            }
        });
    }

    /** Does some work while the folder is claimed for the case. */
    static <T> T inFolder(Session session, Plan plan, Folder folder, Function<Run, T> work) {
        return claiming(
                session,
                plan,
                folder,
                false,
                writer -> work.apply(
                        new Run(session, plan, writer, Workload.of(plan).estimate(), Set.of())));
    }

    private static <T> T claiming(
            Session session, Plan plan, Folder folder, boolean force, Function<RunWriter, T> work) {
        try (RunWriter writer = RunWriter.open(
                folder, session.submission(), plan.runCase(), plan.fingerprint(), force, session.progress()::say)) {
            return work.apply(writer);
        } finally {
            session.progress().clear();
        }
    }

    public ResultDraft draft(Result result) {
        return drafts.computeIfAbsent(result, unused -> new ResultDraft(result, shared));
    }

    /** {@code whole} is the case with the methods that have failed. */
    private RunFolder complete(Workload workload, CaseText whole, Map<String, String> failures, long start) {
        session.cluster().start();
        plan.methods().stream().filter(method -> method.answer.isSampled()).forEach(this::build);
        if (!runCase.sampled().isEmpty()) {
            shared.samples().putAll(SamplingJob.run(this, workload));
        }
        for (Result result : runCase.sampled()) {
            ResultDraft draft = draft(result);
            during(
                    plan.methodOf(result),
                    () -> plan.outputs().stream()
                            .filter(output -> output.covers(result))
                            .forEach(output -> output.write(draft)));
            Optional.ofNullable(draft.surrogate)
                    .ifPresent(surrogate -> writer.stage(result, surrogate, draft.quantities));
            workers.kernels().addAll(draft.samples().rest().kernels());
        }
        plan.methods().stream().filter(method -> !method.answer.isSampled()).forEach(this::build);
        plan.methods().forEach(this::checkTolerance);
        plan.methods().forEach(this::compare);
        draft(runCase.leading()).warnings.addAll(CaseRemarks.warnings(runCase));
        draft(runCase.leading()).notes.addAll(CaseRemarks.notes(runCase));
        references.shortfall().ifPresent(text -> draft(runCase.leading()).notes.add("the estimates: " + text));
        writer.stage(RunFolder.CASE, whole.settings().getBytes(UTF_8));
        plan.text().files().forEach(writer::stage);
        runCase.results().stream().map(this::draft).forEach(draft -> {
            draft.stage(FieldFile.STATISTICS, draft.fields);
            draft.fields.forEachMap(draft::stage);
        });
        if (!problem.domain().isPlane()) {
            writer.stage(StatisticsHdf5.FILE, StatisticsHdf5.encode(runCase, result -> draft(result).statistics));
        }
        runCase.sampled()
                .forEach(result ->
                        SavedSamples.adopt(this, draft(result).samples().rest().files()));
        return writer.publish(
                files -> summary(start, failures, files),
                folder -> session.report().apply(plan, folder));
    }

    private void build(Method method) {
        during(method, () -> method.build(this));
    }

    private static void during(Method method, Runnable work) {
        MethodFailure.during(method.answer.label(), () -> {
            work.run();
            return method;
        });
    }

    /** Surrogates have compared themselves. Every other method solves on the case's grid, or is the truth. */
    private void compare(Method method) {
        ResultDraft draft = draft(method.answer);
        if (method.answer.kind() == Result.Kind.FULL_SOLVES) {
            draft.cost = draft.cost.withFullSolves((double) draft.samples().count());
        }
        if (!method.answer.isSurrogate()) {
            shared.reference()
                    .get()
                    .ifPresent(check -> draft.comparison = method.answer.kind() == Result.Kind.EXACT
                            ? new Comparison(
                                    check.truth(),
                                    check.truth(),
                                    check.truth(),
                                    problem.grid().cells())
                            : Comparison.of(problem, check, check.solves()));
        }
    }

    private void checkTolerance(Method method) {
        ResultDraft draft = draft(method.answer);
        double tolerance = runCase.sampling().tolerance();
        if (tolerance > 0 && draft.aimedError() > tolerance * method.toleranceSlack()) {
            draft.warnings.add(draft.result.label() + " ends with a standard error of "
                    + Numbers.brief(draft.aimedError(), 2)
                    + ", above mc.tolerance. " + method.toleranceAdvice());
        }
    }

    private Summary summary(long start, Map<String, String> failures, Map<String, String> files) {
        Map<String, Summary.MethodSummary> methods = new LinkedHashMap<>();
        runCase.results().stream()
                .sorted(Comparator.comparing(result -> !result.isSampled()))
                .forEach(result -> methods.put(result.label(), draft(result).summary()));
        String executors = String.join(" and ", workers.kernels());
        String spark = session.cluster().sparkVersion();
        return new Summary(
                Summary.FORMAT,
                new TreeMap<>(Map.of(
                        "shockuq",
                        VERSION,
                        "java",
                        System.getProperty("java.version"),
                        "spark",
                        spark,
                        Summary.NUMERICS,
                        Integer.toString(Checkpoints.FORMAT))),
                runCase.title(),
                plan.fingerprint(),
                runCase.seed(),
                new TreeMap<>(Map.of("driver", Simd.kernelName(), "executors", executors)),
                runCase.sampling().samples(),
                shared.samples().values().stream()
                        .mapToLong(Samples::count)
                        .max()
                        .orElse(0),
                1e-9 * (System.nanoTime() - start),
                methods,
                references
                        .checkIfPossible()
                        .map(check -> new Summary.Estimate(
                                check.reference().solves().points().length,
                                check.reference().refinement(),
                                check.reference().cost(),
                                check.seconds()))
                        .orElse(null),
                failures,
                files);
    }
}
