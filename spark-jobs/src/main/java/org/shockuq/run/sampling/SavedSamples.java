package org.shockuq.run.sampling;

import java.util.List;
import java.util.function.Supplier;
import org.shockuq.casefile.Result;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.output.Outputs;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.run.work.CaseTasks;
import org.shockuq.run.work.Workspace;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;
import org.shockuq.store.RunWriter;
import org.shockuq.store.SamplesParquet;

/** Makes the Parquet files of mc.save-samples part of the results. Any that is missing or cut short is solved again. */
public final class SavedSamples {
    private record Lacking(Model model, List<String> paths) {}

    private SavedSamples() {}

    public static void adopt(Workspace run, RunWriter writer, List<String> files) {
        List<String> lacking = writer.adopt(files);
        if (lacking.isEmpty()) {
            return;
        }
        run.progress()
                .say("warning: " + lacking.get(0)
                        + (lacking.size() == 1 ? " is" : " and " + (lacking.size() - 1) + " more files are")
                        + " missing or cut short; those samples are solved again.");
        Supplier<Folder> staging = run.cluster().remote(writer.staging());
        CaseTasks.CaseTask<Lacking, Integer> task = (outputs, shared, index) -> {
            write(outputs, shared.model, staging.get(), shared.paths.get(index));
            return index;
        };
        run.workers()
                .sharing(
                        new Lacking(run.model(), lacking),
                        on -> on.tasks().start(lacking.size(), on.bound(task)).await());
        writer.adopt(lacking).stream().findFirst().ifPresent(path -> {
            throw RunFailure.stillUnreadable(writer.staging().location().child(path));
        });
    }

    private static void write(Outputs outputs, Model model, Folder staging, String path) {
        Problem problem = outputs.runCase().problem();
        Ensemble solver = model.ensemble(problem);
        ReportedVariables reported =
                new ReportedVariables(problem, outputs.runCase().variables());
        long end = SamplesParquet.end(path);
        int batch = problem.domain().batch();
        staging.writeOnce(path, out -> {
            try (SamplesParquet parquet = new SamplesParquet(outputs.runCase(), out)) {
                for (long first = SamplesParquet.first(path); first < end; first += batch) {
                    double[][] points = outputs.runCase().sampler().points(first, (int) Math.min(batch, end - first));
                    parquet.add(first, reported.of(Solutions.of(solver, problem, points, Result.MC.label(), first)));
                }
            }
        });
    }
}
