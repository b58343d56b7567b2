package org.shockuq.job;

import java.util.function.Function;
import org.shockuq.store.RunFolder;

/**
 * What the runs of one command share.
 *
 * @param checkpointSeconds about how much wall time passes between checkpoints
 * @param force whether to compute afresh, and replace other results
 * @param report builds a run's report.html
 */
public record Session(
        Cluster cluster,
        Progress progress,
        double checkpointSeconds,
        boolean force,
        Function<RunFolder, byte[]> report) {}
