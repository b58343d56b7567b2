package org.shockuq.run.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shockuq.data.Location;
import org.shockuq.math.Cores;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.CpuClock;
import org.shockuq.spark.Cluster;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;

/**
 * What the tasks of sharded sampling cost, measured by running them. It lies in their package, to reach them.
 *
 * @param round the samples of a round, and {@code unit} those of a unit
 * @param solveSeconds CPU time to solve and save one unit, whose file has {@code unitBytes}
 * @param foldSeconds CPU time to read and tally one sample's part of one shard
 * @param tallyBytes the file of one shard after a round
 */
public record TaskCosts(
        long round,
        int unit,
        int shards,
        double solveSeconds,
        double unitBytes,
        double foldSeconds,
        double tallyBytes) {
    private static final int SOLVED = 4;
    private static final int BLOCKS = 7;

    /** For a plan that has only {@code mc}, with files under {@code place}. */
    public static TaskCosts of(Plan plan, int cores, Path place) throws IOException {
        Folder folder = Folder.at(new Location(place.toString()));
        folder.delete("");
        int size = Unit.sizeFor(plan.runCase(), Workload.of(plan).secondsPerSample());
        List<Unit> units = Unit.cover(0, BLOCKS * Tally.BLOCK, size, Set.of());
        ShardFiles files = new ShardFiles(plan.outputs(), folder);
        Drawing.Models solver = new Drawing.Models(List.of(plan.model()));
        // The first of each is not timed, since it compiles the code.
        seconds(() -> files.solve(solver, units.subList(0, SOLVED), null));
        double solve = seconds(() -> files.solve(solver, units.subList(SOLVED, 2 * SOLVED), null)) / SOLVED;
        // Sorting networks take the same time for any values, so a few solved units can stand for all.
        for (int unit = 2 * SOLVED; unit < units.size(); unit++) {
            Files.createLink(
                    place.resolve(units.get(unit).file()),
                    place.resolve(units.get(unit % SOLVED).file()));
        }
        int shards = Shards.of(plan.outputs()).count();
        seconds(() -> files.fold(shards / 2 - 1, 0, units));
        double fold = seconds(() -> files.fold(shards / 2, 0, units)) / (BLOCKS * Tally.BLOCK);
        TaskCosts costs = new TaskCosts(
                Unit.waveFor(plan.outputs(), size, cores),
                size,
                shards,
                solve,
                (double) Files.size(place.resolve(units.get(SOLVED).file())),
                fold,
                (double) Files.size(place.resolve(ShardFiles.shardFile(shards / 2, BLOCKS * Tally.BLOCK))));
        folder.delete("");
        return costs;
    }

    private static double seconds(Runnable work) {
        double start = CpuClock.ofThisThread();
        return Cores.confined(() -> {
            work.run();
            return CpuClock.ofThisThread() - start;
        });
    }

    /** The wall time that Spark takes for each of many empty tasks. It is more than the driver's own share. */
    public static double secondsPerEmptyTask() {
        record Nothing() {}
        int count = 4000;
        try (Cluster cluster = new Cluster(Optional.of("local[2]"), 0, notice -> {})) {
            Runnable job = () -> cluster.withBroadcast(
                    new Nothing(),
                    tasks -> tasks.start(count, (shared, index) -> index).await());
            job.run();
            long start = System.nanoTime();
            job.run();
            return 1e-9 * (System.nanoTime() - start) / count;
        }
    }
}
