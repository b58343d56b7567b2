package org.shockuq.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.Simd;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFolder;
import org.shockuq.store.RunWriter;
import org.shockuq.store.StatisticsHdf5;
import org.shockuq.store.Summary;

/** One run of a case, from claiming its folder to publishing its results. */
public final class Run {
    /** This program's version. */
    public static final String VERSION =
            Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged");

    private record Estimated(Multilevel.Result result, double seconds, List<String> kernels) {}

    private final Session session;
    private final Case runCase;
    private final RunWriter writer;
    private final SurrogateJob surrogates;
    private final SparkWorkers workers;
    private final Map<String, Summary.MethodSummary> summaries = new LinkedHashMap<>();
    private final Map<Method, Map<String, double[]>> statistics = new EnumMap<>(Method.class);

    private Run(Session session, Case runCase, RunWriter writer) {
        this.session = session;
        this.runCase = runCase;
        this.writer = writer;
        this.surrogates = new SurrogateJob(session, runCase, writer.checkpoints());
        this.workers = new SparkWorkers(session.cluster(), runCase);
    }

    /** Runs a case, going on from whatever of it the folder holds. Bad input is refused before Spark starts. */
    public static RunFolder execute(Session session, Case runCase, Folder folder) {
        long start = System.nanoTime();
        Workload workload = Workload.of(runCase);
        workload.requireMemory();
        try (RunWriter writer = RunWriter.open(folder, runCase, session.force(), session.progress()::say)) {
            session.cluster().startSoon();
            return new Run(session, runCase, writer).complete(workload, start);
        } finally {
            session.progress().clear();
        }
    }

    /** The DBFE solution at the nodes, from the checkpoint of a run that has just been made. */
    static NodeSolution dbfeSolution(Session session, Case runCase, Folder folder) {
        try (RunWriter writer = RunWriter.open(folder, runCase, false, session.progress()::say)) {
            return new SurrogateJob(session, runCase, writer.checkpoints())
                    .solved(Method.DBFE)
                    .solution();
        }
    }

    private RunFolder complete(Workload workload, long start) {
        Map<Method, SurrogateJob.Built> built = new EnumMap<>(Method.class);
        surrogates.build().forEach(surrogate -> built.put(surrogate.method(), surrogate));
        long samples = 0;
        List<String> kernels = List.of();
        if (!runCase.sampled().isEmpty()) {
            List<SamplingTask.Source> sources = runCase.sampled().stream()
                    .map(method -> new SamplingTask.Source(
                            method,
                            built.containsKey(method) ? built.get(method).surrogate() : null))
                    .toList();
            SamplingJob.Drawn drawn =
                    new SamplingJob(session, runCase, writer).run(sources, workload.secondsPerSample(runCase));
            runCase.sampled().forEach(method -> report(method, drawn, Optional.ofNullable(built.get(method))));
            drawn.strands().get(0).files().forEach(writer::adopt);
            samples = drawn.samples();
            kernels = drawn.strands().get(0).kernels();
        }
        if (runCase.methods().contains(Method.MLMC)) {
            kernels = reportMultilevel();
        }
        writer.stage(RunFolder.CASE, runCase.text().settings().getBytes(UTF_8));
        runCase.text().files().forEach(file -> writer.stage(file.path(), file.bytes()));
        writer.stage(StatisticsHdf5.FILE, StatisticsHdf5.encode(runCase, statistics));
        Map<String, String> versions = new TreeMap<>(Map.of(
                "shockuq",
                VERSION,
                "java",
                System.getProperty("java.version"),
                "spark",
                session.cluster().context().version()));
        String onExecutors = String.join(" and ", kernels);
        return writer.publish(
                new Summary(
                        Summary.FORMAT,
                        versions,
                        runCase.title(),
                        runCase.text().fingerprint(),
                        runCase.seed(),
                        new TreeMap<>(Map.of("driver", Simd.kernelName(), "executors", onExecutors)),
                        runCase.sampling().samples(),
                        samples,
                        1e-9 * (System.nanoTime() - start),
                        summaries,
                        Map.of()),
                session.report());
    }

    private void report(Method method, SamplingJob.Drawn drawn, Optional<SurrogateJob.Built> built) {
        StatisticsFiles files = new StatisticsFiles(runCase, writer, method);
        Tallies tallies = drawn.tallies(runCase, method);
        Strand head = drawn.head(runCase, method);
        Map<String, double[]> columns = files.distributions(tallies);
        statistics.put(method, columns);
        files.realisations(head.examples());
        Map<Method, Discrepancy> discrepancies = new EnumMap<>(Method.class);
        runCase.referencesOf(method)
                .forEach(reference -> discrepancies.put(
                        reference,
                        new SumRows(runCase).discrepancy(tallies, reference, drawn.tallies(runCase, reference))));
        if (!discrepancies.isEmpty()) {
            files.localErrors(discrepancies);
        }
        int searched = (int) Math.min(drawn.samples(), runCase.output().shockSamples());
        if (method != Method.DBFE_RAW && searched > 0) {
            files.shocks(Shock.from(runCase.problem(), runCase.sampler().points(0, searched), head.sightings()));
        }
        boolean onlySolves = runCase.methods().stream().noneMatch(Method::isSurrogate);
        if (runCase.output().sobol()
                && method != Method.DBFE_RAW
                && (built.isPresent() || (onlySolves && method == Method.MC))) {
            files.sobol(SobolIndices.of(
                    workers,
                    built.map(SurrogateJob.Built::surrogate).orElse(null),
                    runCase.output().variables(),
                    runCase.seed()));
        }
        MethodEntry entry = new MethodEntry(runCase, method, columns);
        entry.compared(discrepancies);
        built.ifPresent(surrogate -> {
            writer.stage(method, surrogate.surrogate());
            entry.built(surrogate);
        });
        if (method == Method.DBFE) {
            files.modes(surrogates.solved(method));
            entry.solved(surrogates.solved(method));
        }
        summaries.put(method.label(), entry.summary(head.seconds()));
    }

    /** Returns the kernels that the executors used. */
    private List<String> reportMultilevel() {
        Case.Sampling sampling = runCase.sampling();
        session.progress().say("mlmc: measuring the levels, then sampling them");
        Estimated estimated = writer.checkpoints().once("mlmc-" + sampling.samples(), Estimated.class, () -> {
            double before = workers.seconds();
            return new Estimated(
                    Multilevel.run(
                            runCase.problem(),
                            workers,
                            runCase.output().variables(),
                            new Multilevel.Target(sampling.samples(), sampling.tolerance()),
                            runCase.seed()),
                    workers.seconds() - before,
                    workers.kernels());
        });
        Multilevel.Result result = estimated.result;
        Map<String, double[]> columns = new StatisticsFiles(runCase, writer, Method.MLMC).statistics(result);
        statistics.put(Method.MLMC, columns);
        MethodEntry entry = new MethodEntry(runCase, Method.MLMC, columns);
        entry.levels(result.levels());
        summaries.put(Method.MLMC.label(), entry.summary(estimated.seconds));
        return estimated.kernels;
    }
}
