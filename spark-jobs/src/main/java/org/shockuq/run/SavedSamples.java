package org.shockuq.run;

import java.util.List;
import java.util.function.Supplier;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Tasks;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;
import org.shockuq.store.SamplesParquet;

/** Makes the Parquet files of mc.save-samples part of the results. Any that is missing or cut short is solved again. */
final class SavedSamples {
    private record Paths(List<String> paths) {}

    private SavedSamples() {}

    static void adopt(Run run, List<String> files) {
        List<String> lacking = run.writer.adopt(files);
        if (lacking.isEmpty()) {
            return;
        }
        run.progress.say("warning: " + lacking.get(0)
                + (lacking.size() == 1 ? " is" : " and " + (lacking.size() - 1) + " more files are")
                + " missing or cut short; those samples are solved again.");
        Cluster cluster = run.session.cluster();
        Catalogue catalogue = run.plan.catalogue();
        Supplier<Folder> staging = cluster.remote(run.writer.staging());
        Tasks.Action<TaskInput> task = (input, index) -> write(
                input.plan(catalogue),
                staging.get(),
                input.shared().<Paths>open().paths.get(index));
        cluster.withBroadcast(
                TaskInput.of(run.plan, new Paths(lacking)),
                tasks -> tasks.start(lacking.size(), task).await());
        run.writer.adopt(lacking).stream().findFirst().ifPresent(path -> {
            throw RunFailure.stillUnreadable(run.writer.staging().location().child(path));
        });
    }

    private static void write(Plan plan, Folder staging, String path) {
        Problem problem = plan.runCase().problem();
        FullSolver solver = new FullSolver(problem);
        ReportedVariables reported =
                new ReportedVariables(problem, plan.runCase().variables());
        long end = SamplesParquet.end(path);
        int batch = FullSolver.batchFor(problem);
        staging.writeOnce(path, out -> {
            try (SamplesParquet parquet = new SamplesParquet(plan.runCase(), out)) {
                for (long first = SamplesParquet.first(path); first < end; first += batch) {
                    double[][] points = plan.runCase().sampler().points(first, (int) Math.min(batch, end - first));
                    parquet.add(
                            first,
                            reported.of(new Solutions(problem, points)
                                    .solvedBy(solver, problem, MonteCarloMethod.MC.label(), first)));
                }
            }
        });
    }
}
