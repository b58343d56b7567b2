package org.shockuq.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.output.ResultDraft;
import org.shockuq.output.Samples;
import org.shockuq.problem.InputTails;
import org.shockuq.problem.Problem;
import org.shockuq.store.Checkpoints;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Folder;
import org.shockuq.store.Layout;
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

    private final ResultDraft.Shared shared;
    private final Map<Result, ResultDraft> drafts = new HashMap<>();

    private Run(Session session, Plan plan, RunWriter writer) {
        this.session = session;
        this.progress = session.progress();
        this.runCase = plan.runCase();
        this.problem = runCase.problem();
        this.checkpoints = writer.checkpoints();
        this.workers = new SparkWorkers(session.cluster(), plan);
        this.plan = plan;
        this.writer = writer;
        this.shared = new ResultDraft.Shared(runCase, new Layout(runCase), writer, workers, new HashMap<>());
    }

    /** Runs a case, going on from whatever of it the folder holds. Bad input is refused before Spark starts. */
    public static RunFolder execute(Session session, Plan plan, Folder folder) {
        long start = System.nanoTime();
        Workload workload = Workload.of(plan);
        workload.memory().require(session.cluster());
        InputTails.warnings(plan.runCase().problem(), plan.runCase().sampling().samples())
                .forEach(warning -> session.progress().say("warning: " + warning));
        return inFolder(session, plan, folder, session.force(), run -> run.complete(workload, start));
    }

    /** Does some work while the folder is claimed for the case. */
    static <T> T inFolder(Session session, Plan plan, Folder folder, boolean force, Function<Run, T> work) {
        try (RunWriter writer =
                RunWriter.open(folder, plan.runCase(), plan.fingerprint(), force, session.progress()::say)) {
            return work.apply(new Run(session, plan, writer));
        } finally {
            session.progress().clear();
        }
    }

    public ResultDraft draft(Result result) {
        return drafts.computeIfAbsent(result, unused -> new ResultDraft(result, shared));
    }

    private RunFolder complete(Workload workload, long start) {
        session.cluster().start();
        plan.methods().stream().filter(method -> method.answer.isSampled()).forEach(method -> method.build(this));
        if (!runCase.sampled().isEmpty()) {
            shared.samples().putAll(SamplingJob.run(this, workload));
        }
        for (Result result : runCase.sampled()) {
            ResultDraft draft = draft(result);
            plan.outputs().stream().filter(output -> output.covers(result)).forEach(output -> output.write(draft));
            Optional.ofNullable(draft.surrogate)
                    .ifPresent(surrogate -> writer.stage(result, surrogate, draft.quantities));
            draft.samples().rest().files().forEach(writer::adopt);
            workers.kernels().addAll(draft.samples().rest().kernels());
        }
        plan.methods().stream().filter(method -> !method.answer.isSampled()).forEach(method -> method.build(this));
        plan.methods().forEach(this::checkTolerance);
        writer.stage(RunFolder.CASE, plan.text().settings().getBytes(UTF_8));
        plan.text().files().forEach(writer::stage);
        runCase.results().stream().map(this::draft).forEach(draft -> draft.stage(FieldFile.STATISTICS, draft.fields));
        if (!problem.domain().isPlane()) {
            writer.stage(StatisticsHdf5.FILE, StatisticsHdf5.encode(runCase, result -> draft(result).statistics));
        }
        return writer.publish(
                files -> summary(start, files), folder -> session.report().apply(plan, folder));
    }

    private void checkTolerance(Method method) {
        ResultDraft draft = draft(method.answer);
        double tolerance = runCase.sampling().tolerance();
        if (tolerance > 0 && draft.aimedError() > tolerance * method.toleranceSlack()) {
            draft.warnings.add(draft.result.label() + " ends with a standard error of "
                    + Numbers.brief(draft.aimedError(), 2)
                    + ", above mc.tolerance. Raise mc.samples and run the same command again.");
        }
    }

    private Summary summary(long start, Map<String, String> files) {
        Map<String, Summary.MethodSummary> methods = new LinkedHashMap<>();
        runCase.results().stream()
                .sorted(Comparator.comparing(result -> !result.isSampled()))
                .forEach(result -> methods.put(result.label(), draft(result).summary()));
        String executors = String.join(" and ", workers.kernels());
        String spark = session.cluster().sparkVersion();
        return new Summary(
                Summary.FORMAT,
                new TreeMap<>(Map.of("shockuq", VERSION, "java", System.getProperty("java.version"), "spark", spark)),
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
                files);
    }
}
