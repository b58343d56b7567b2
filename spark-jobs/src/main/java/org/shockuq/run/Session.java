package org.shockuq.run;

import java.util.function.BiFunction;
import org.shockuq.spark.Cluster;
import org.shockuq.store.RunFolder;

/**
 * What the runs of one command share.
 *
 * @param checkpointSeconds about how much wall time passes between checkpoints
 * @param force whether to compute afresh, and replace other results
 * @param submission names this command, and is the same when a cluster manager starts its driver again
 * @param report builds a run's report.html
 */
public record Session(
        Cluster cluster,
        Progress progress,
        double checkpointSeconds,
        boolean force,
        String submission,
        BiFunction<Plan, RunFolder, byte[]> report) {}
