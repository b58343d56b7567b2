package org.shockuq.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.output.Samples;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;

/** Gives every sampled result's statistics, merged on the driver or sharded over the executors. Both ways build the same tree of tallies, and so give the same bits. */
final class SamplingJob {
    static final String AFRESH = "sampling: the saved samples do not serve; starting afresh";

    /** The waves or rounds that are submitted together, so that cores have work while one waits for a slow task or is saved. */
    static final int UNDER_WAY = 2;

    private SamplingJob() {}

    static Map<Result, Samples> run(Run run, Workload workload) {
        List<@Nullable Surrogate> surrogates = new ArrayList<>();
        run.runCase.sampled().forEach(result -> surrogates.add(run.draft(result).surrogate));
        List<QuantityFit> quantities = run.runCase.sampled().stream()
                .map(result -> run.draft(result).quantities)
                .toList();
        Cluster cluster = run.session.cluster();
        return cluster.withBroadcast(TaskInput.of(run.plan, new Drawing.Sources(surrogates, quantities)), tasks -> {
            boolean sharded = isSharded(run, workload, tasks);
            cluster.expect(workload.memory(sharded).least().ofTasks(cluster));
            return sharded
                    ? new ShardedSampling(run, tasks, workload.secondsPerSample()).run()
                    : new MergedSampling(run).run(tasks, workload.secondsPerSample());
        });
    }

    /** A run goes on as it began. Otherwise it does as its workload says, if the executors can see its folder. */
    private static boolean isSharded(Run run, Workload workload, Tasks<TaskInput> tasks) {
        boolean saving = run.runCase.sampling().saveSamples();
        boolean wanted = !run.samples.has(MergedSampling.STAGE)
                && (workload.sharded() || run.samples.has(ShardedSampling.STAGE));
        if (!(wanted || saving) || executorsSee(run.samples.folder(), tasks)) {
            return wanted;
        }
        double merging = Memory.OF_SPARK + Memory.ofMergedTallies(run.plan);
        boolean canMerge = !saving && !run.problem.domain().isPlane();
        if (!canMerge || !Memory.fits(merging)) {
            throw new BadSetting(
                    saving ? "mc.save-samples" : "--out",
                    "this case keeps its " + (saving ? "samples" : "statistics")
                            + " in the run folder, which the executors cannot see. Give --out a URI on a file system that all machines share"
                            + (canMerge ? ", or raise --driver-memory above " + Memory.gigabytes(merging) + "." : "."));
        }
        run.progress.say("sampling: the executors cannot see the run folder, so they work in blocks of " + Tally.BLOCK
                + " samples");
        return false;
    }

    /** Whether the executors see a file that the driver has just written. */
    private static boolean executorsSee(Folder folder, Tasks<TaskInput> tasks) {
        record Seen(boolean seen) {}
        String name = "probe-" + UUID.randomUUID();
        Supplier<Folder> place = tasks.cluster().remote(folder);
        folder.write(name, new byte[0]);
        List<Seen> answers = tasks.map(
                tasks.cluster().cores(), (input, index) -> new Seen(place.get().exists(name)));
        folder.delete(name);
        return answers.stream().allMatch(Seen::seen);
    }

    /** Refuses to throw away the samples that a checkpoint holds. */
    static void requireKept(Run run, long drawn) {
        if (drawn > run.runCase.sampling().samples() && !run.session.force()) {
            throw new BadSetting(
                    "mc.samples",
                    "is below the " + drawn
                            + " samples that an unfinished run in this folder has drawn. Choose another folder with --out, or discard them with --force.");
        }
    }

    static void sayResumed(Run run, long drawn) {
        run.progress.say("sampling: resuming with " + drawn + " samples done");
    }
}
