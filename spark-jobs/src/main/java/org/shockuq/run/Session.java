package org.shockuq.run;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.Progress;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.SparkWorkers;
import org.shockuq.run.work.Workspace;
import org.shockuq.spark.Cluster;
import org.shockuq.store.Checkpoints;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFolder;
import org.shockuq.store.RunWriter;

/**
 * What the runs of one command share.
 *
 * @param checkpointSeconds about how much wall time passes between checkpoints
 * @param force whether to compute afresh, and replace other results
 * @param submission names this command, and is the same when a cluster manager starts its driver again
 * @param report builds a run's report.html
 */
public record Session(
        Catalogue catalogue,
        Cluster cluster,
        Progress progress,
        double checkpointSeconds,
        boolean force,
        String submission,
        BiFunction<Plan, RunFolder, byte[]> report) {
    /** The executors, for tasks on a case. */
    public SparkWorkers workers(Plan plan) {
        return new SparkWorkers(cluster, plan.outputs(), plan.text(), plan.fingerprint(), catalogue);
    }

    /** Where a case's work is done, and saved among some checkpoints. */
    Workspace workspace(Plan plan, Workload workload, Checkpoints checkpoints) {
        return new Workspace(
                plan.outputs(),
                plan.model(),
                workload.solveSeconds(),
                cluster,
                workers(plan),
                checkpoints,
                checkpointSeconds,
                progress);
    }

    /** Does some work while a folder is claimed for a case. */
    <T> T claiming(Plan plan, Folder folder, boolean forced, Function<RunWriter, T> work) {
        RunWriter.Claim claim = new RunWriter.Claim(
                plan.runCase(),
                plan.fingerprint(),
                stored -> catalogue.read(stored).fingerprint());
        try (RunWriter writer = RunWriter.open(folder, submission, claim, forced, progress::say)) {
            return work.apply(writer);
        } finally {
            progress.clear();
        }
    }

    /** Goes back to the saved work of a run that has just been made. */
    public <T> T revisit(Plan plan, Folder folder, BiFunction<Workspace, SavedReferences, T> work) {
        Workload workload = Workload.of(plan);
        return claiming(plan, folder, false, writer -> {
            Workspace run = workspace(plan, workload, writer.checkpoints());
            return work.apply(run, new SavedReferences(run, workload.estimate()));
        });
    }
}
