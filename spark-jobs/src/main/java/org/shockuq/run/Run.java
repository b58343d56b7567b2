package org.shockuq.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.model.Model;
import org.shockuq.output.Findings;
import org.shockuq.output.MethodResult;
import org.shockuq.output.Remarks;
import org.shockuq.output.ResultWriter;
import org.shockuq.output.Samples;
import org.shockuq.preflight.InputTails;
import org.shockuq.random.Seeds;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Method;
import org.shockuq.run.method.Plan;
import org.shockuq.run.sampling.SamplingJob;
import org.shockuq.run.sampling.SavedSamples;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.Workspace;
import org.shockuq.store.Checkpoints;
import org.shockuq.store.Folder;
import org.shockuq.store.Layout;
import org.shockuq.store.MethodFailure;
import org.shockuq.store.RunFolder;
import org.shockuq.store.RunWriter;
import org.shockuq.store.Summary;

/** One run of a case: build the methods, sample them, write the outputs, and publish. Each step returns what the next one takes. */
public final class Run {
    /** This program's version. */
    public static final String VERSION =
            Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged");

    /** A result whose files are staged. */
    private record Staged(Findings findings, ResultWriter.Written written) {}

    /** Each result's entry in summary.json, and the samples that were drawn. */
    private record Results(Map<String, Summary.MethodSummary> entries, long samples) {}

    private final Plan plan;
    private final Case runCase;
    private final RunWriter writer;
    private final Workspace work;
    private final SavedReferences references;

    private Run(Plan plan, RunWriter writer, Workspace work, SavedReferences references) {
        this.plan = plan;
        this.runCase = plan.runCase();
        this.writer = writer;
        this.work = work;
        this.references = references;
    }

    /** Runs a case, going on from whatever of it the folder holds. Bad input is refused before Spark starts. */
    public static RunFolder execute(Session session, Plan plan, Folder folder) {
        long start = System.nanoTime();
        Workload workload = Workload.of(plan);
        SamplingJob.Manner manner = workload.on(plan, session.cluster());
        InputTails.warnings(plan.runCase().problem(), plan.runCase().sampling().samples())
                .forEach(warning -> session.progress().say("warning: " + warning));
        return session.claiming(plan, folder, session.force(), writer -> {
            writer.noteData(plan.text().files(), plan.text().names());
            Map<String, String> failures = new TreeMap<>();
            while (true) {
                Plan rest = session.catalogue().without(plan, failures.keySet());
                try {
                    Workspace work = session.workspace(rest, workload, writer.checkpoints());
                    Run run = new Run(rest, writer, work, new SavedReferences(work, workload.estimate()));
                    Results results = run.results(
                            failures.isEmpty() ? manner : Workload.of(rest).on(rest, session.cluster()),
                            failures.keySet());
                    writer.stage(RunFolder.CASE, plan.text().settings().getBytes(UTF_8));
                    plan.text().files().forEach(writer::stage);
                    return writer.publish(
                            files -> run.summary(start, results, failures, files),
                            staged -> session.report().apply(rest, staged));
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

    /** Stages the files of every result, and gives their entries in summary.json. */
    private Results results(SamplingJob.Manner manner, Set<String> dropped) {
        work.cluster().start();
        List<MethodResult> sampled = build(true);
        // The samples of a run that has dropped a method are kept apart.
        Map<Result, Samples> samples =
                sample(sampled, dropped.isEmpty() ? work : work.under("without-" + String.join("-", dropped)), manner);
        Findings.Shared shared = new Findings.Shared(
                runCase,
                new Layout(runCase),
                work.workers(),
                samples,
                references::checkIfPossible,
                once(() -> references.grids(samples.values())),
                once(() -> references.indices(Workload.spareSolves(runCase, references.checkIfPossible()))));
        Map<Result, Staged> staged = new LinkedHashMap<>();
        sampled.forEach(built -> staged.put(built.result(), stage(new Findings(shared, built))));
        build(false).forEach(built -> staged.put(built.result(), stage(new Findings(shared, built))));
        writer.stageStatistics(runCase, result -> Objects.requireNonNull(staged.get(result)).findings.statistics);
        samples.values()
                .forEach(drawn -> SavedSamples.adopt(work, writer, drawn.rest().files()));
        Map<String, Summary.MethodSummary> entries = new LinkedHashMap<>();
        staged.forEach((result, done) -> entries.put(
                result.label(),
                done.findings.summary(
                        done.written.errors(),
                        done.findings
                                .built
                                .remarks()
                                .plus(done.written.remarks())
                                .plus(lastRemarks(done.findings)))));
        return new Results(
                entries,
                samples.values().stream().mapToLong(Samples::count).max().orElse(0));
    }

    private List<MethodResult> build(boolean sampled) {
        return plan.methods().stream()
                .filter(method -> method.answer.isSampled() == sampled)
                .flatMap(method ->
                        MethodFailure.during(method.answer.label(), () -> method.build(work, references)).stream())
                .toList();
    }

    private Map<Result, Samples> sample(List<MethodResult> built, Workspace place, SamplingJob.Manner manner) {
        if (built.isEmpty()) {
            return Map.of();
        }
        List<Model> models = built.stream()
                .map(result -> Objects.requireNonNull(result.model()))
                .toList();
        Map<Result, Samples> samples = SamplingJob.run(place, writer, models, manner);
        samples.values().forEach(drawn -> work.workers().credit(0, drawn.rest().kernels()));
        return samples;
    }

    private Staged stage(Findings findings) {
        return new Staged(
                findings,
                MethodFailure.during(
                        runCase.answerOf(findings.result).label(),
                        () -> plan.outputs().write(findings, writer)));
    }

    private static <T> Supplier<T> once(Supplier<T> compute) {
        Map<Boolean, T> done = new HashMap<>();
        return () -> done.computeIfAbsent(true, any -> compute.get());
    }

    /** Each answer is warned of a tolerance that it missed. The leading one also gets the remarks on the whole run. */
    private Remarks lastRemarks(Findings findings) {
        Method method = plan.methodOf(findings.result);
        double tolerance = runCase.sampling().tolerance();
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (findings.result.equals(method.answer)
                && tolerance > 0
                && findings.aimedError() > tolerance * method.toleranceSlack()) {
            warnings.add(findings.result.label() + " ends with a standard error of "
                    + Numbers.brief(findings.aimedError(), 2) + ", above mc.tolerance. " + method.toleranceAdvice());
        }
        if (findings.result.equals(runCase.leading())) {
            warnings.addAll(CaseRemarks.warnings(runCase));
            notes.addAll(CaseRemarks.notes(runCase));
            references.shortfall().ifPresent(text -> notes.add("the estimates: " + text));
        }
        return new Remarks(List.of(), notes, warnings);
    }

    private Summary summary(long start, Results results, Map<String, String> failures, Map<String, String> files) {
        Map<String, String> versions = Map.of(
                "shockuq",
                VERSION,
                "java",
                System.getProperty("java.version"),
                "spark",
                work.cluster().sparkVersion(),
                Summary.NUMERICS,
                Integer.toString(Checkpoints.FORMAT));
        Map<String, String> kernels = Map.of(
                "driver",
                Simd.kernelName(),
                "executors",
                String.join(" and ", work.workers().kernels()));
        Optional<Summary.EstimateSolves> estimate = references
                .checkIfPossible()
                .map(check -> new Summary.EstimateSolves(
                        check.solves().points().length,
                        check.refinement(),
                        check.cost(),
                        references.seconds(Seeds.Use.CHECK)));
        return new Summary(
                Summary.FORMAT,
                new TreeMap<>(versions),
                runCase.title(),
                plan.fingerprint(),
                runCase.seed(),
                new TreeMap<>(kernels),
                runCase.sampling().samples(),
                results.samples,
                1e-9 * (System.nanoTime() - start),
                results.entries,
                estimate.orElse(null),
                failures,
                files);
    }
}
