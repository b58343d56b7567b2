package org.shockuq.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.output.Samples;
import org.shockuq.statistics.Tally;

/** Gives every sampled result's statistics, merged on the driver or sharded over the executors. Both ways build the same tree of tallies, and so give the same bits. */
final class SamplingJob {
    static final String AFRESH = "sampling: the saved samples do not serve; starting afresh";

    private SamplingJob() {}

    static Map<Result, Samples> run(Run run, Workload workload) {
        List<@Nullable Surrogate> surrogates = new ArrayList<>();
        run.runCase.sampled().forEach(result -> surrogates.add(run.draft(result).surrogate));
        List<QuantityFit> quantities = run.runCase.sampled().stream()
                .map(result -> run.draft(result).quantities)
                .toList();
        return run.session
                .cluster()
                .withBroadcast(TaskInput.of(run.plan, new Drawing.Sources(surrogates, quantities)), tasks -> {
                    if (workload.sharded() && !run.samples.has(MergedSampling.STAGE)) {
                        ShardedSampling sharded = new ShardedSampling(run, tasks, workload.secondsPerSample());
                        if (sharded.isReachable()) {
                            return sharded.run();
                        }
                        if (run.problem.domain().isPlane()
                                || run.runCase.sampling().saveSamples()
                                || !Memory.fits(Memory.ofMergedTallies(run.plan))) {
                            throw new BadSetting(
                                    "--out",
                                    "this case keeps its statistics in the run folder, which the executors cannot see. Give --out a URI on a file system that all machines share.");
                        }
                        run.progress.say("sampling: the executors cannot see the run folder, so they work in blocks of "
                                + Tally.BLOCK + " samples");
                    }
                    return new MergedSampling(run).run(tasks, workload.secondsPerSample());
                });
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
