package org.shockuq.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.output.Output;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;

/** Sampling for cheap, small samples: tasks tally whole blocks, and the driver holds the merged tallies. It runs in waves, with a checkpoint after each. */
final class MergedSampling {
    static final String STAGE = "sampling";

    /**
     * All that has been drawn.
     *
     * @param milestone the count at which the tolerance is tested next; 0 once it has been met
     * @param chunks those of each sampled result in turn
     */
    record Drawn(long samples, long milestone, List<Chunk> chunks) {
        Drawn then(long end, List<Chunk> later) {
            IntFunction<Chunk> joined = chunk ->
                    chunks.isEmpty() ? later.get(chunk) : chunks.get(chunk).then(later.get(chunk));
            List<Chunk> all = IntStream.range(0, later.size()).mapToObj(joined).toList();
            return new Drawn(end, milestone, all);
        }
    }

    private final Run run;
    private final Case runCase;
    private final Session session;
    private final long wanted;
    private final int chunksPerResult;

    MergedSampling(Run run) {
        this.run = run;
        this.runCase = run.runCase;
        this.session = run.session;
        this.wanted = runCase.sampling().samples();
        this.chunksPerResult = SamplingTask.chunksFor(runCase);
    }

    /** {@code secondsPerSample} is a guess, which sizes the first wave. */
    Map<Result, Samples> run(Tasks<TaskInput> tasks, double secondsPerSample) {
        Drawn drawn = resumed();
        BiConsumer<Double, Double> progress = session.progress().begin("sampling", "samples", (double) drawn.samples);
        double waveSamples =
                0.3 * session.checkpointSeconds() * session.cluster().partitions() / secondsPerSample;
        while (drawn.samples < wanted && drawn.milestone > 0) {
            long start = System.nanoTime();
            long first = drawn.samples;
            long goal = Math.min(wanted, drawn.milestone);
            long round = (long) session.cluster().partitions() * Tally.BLOCK;
            long end = goal - first < 1.3 * waveSamples
                    ? goal
                    : Math.min(goal, first + round * (long) Math.ceil(Math.max(1, waveSamples / round)));
            drawn = tested(drawn.then(end, wave(tasks, first, end)));
            requireSaved(drawn.chunks.get(0).files());
            run.samples.save(STAGE, drawn);
            progress.accept((double) end, (double) (drawn.milestone == 0 ? end : Math.min(wanted, drawn.milestone)));
            waveSamples = (end - first) * session.checkpointSeconds() / (1e-9 * (System.nanoTime() - start));
        }
        Drawn all = drawn;
        return runCase.sampled().stream().collect(Collectors.toMap(result -> result, result -> samples(all, result)));
    }

    private List<Chunk> chunks(Drawn drawn, Result result) {
        int first = runCase.sampled().indexOf(result) * chunksPerResult;
        return drawn.chunks.subList(first, first + chunksPerResult);
    }

    private Samples samples(Drawn drawn, Result result) {
        List<Chunk> chunks = chunks(drawn, result);
        Samples samples = new Samples(runCase, drawn.samples, chunks.get(0));
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            int first = chunk * SamplingTask.WIDTH;
            IntUnaryOperator place = column -> first + column;
            samples.put(run.plan.digest(result, chunks.get(chunk).tally(), place), place);
        }
        return samples;
    }

    private Drawn resumed() {
        Optional<Drawn> found = run.samples
                .load(STAGE, format -> format == 1 ? Format1Sampling.class : Drawn.class)
                .map(saved -> saved instanceof Format1Sampling old ? old.migrated(runCase) : (Drawn) saved);
        found.ifPresent(saved -> SamplingJob.requireKept(run, saved.samples));
        Drawn drawn = found.filter(saved -> saved.samples <= wanted && isComplete(saved))
                .orElse(null);
        if (drawn == null) {
            found.ifPresent(unused -> session.progress().say(SamplingJob.AFRESH));
            return new Drawn(0, Milestones.first(runCase), List.of());
        }
        SamplingJob.sayResumed(run, drawn.samples);
        List<Chunk> whole = drawn.chunks.stream()
                .map(chunk -> chunk.wholeBlocks(drawn.samples))
                .toList();
        return drawn.samples == wanted
                ? drawn
                : new Drawn(drawn.samples / Tally.BLOCK * Tally.BLOCK, drawn.milestone, whole);
    }

    /** Whether its Parquet files are still there, and it holds all that this version's outputs accumulate. */
    private boolean isComplete(Drawn saved) {
        return runCase.sampled().stream().allMatch(result -> {
            Chunk chunk = chunks(saved, result).get(0);
            Set<String> sums = chunk.tally().branches().get(0).sums().keySet();
            Set<String> rows = chunk.rows().keySet();
            return chunk.tally().sketchRows() == run.plan.sketchRows()
                    && sums.containsAll(
                            run.plan.accumulated(result, Output::sums).keySet())
                    && rows.containsAll(
                            run.plan.accumulated(result, Output::rows).keySet())
                    && chunk.files().stream().allMatch(run.writer::holds);
        });
    }

    private void requireSaved(List<String> files) {
        if (!files.isEmpty() && !run.writer.holds(files.get(files.size() - 1))) {
            throw new BadSetting(
                    "mc.save-samples",
                    "the executors wrote files that the driver cannot see. Give --out a URI on a file system that all machines share.");
        }
    }

    private Drawn tested(Drawn drawn) {
        if (drawn.samples < drawn.milestone) {
            return drawn;
        }
        return new Drawn(
                drawn.samples, Milestones.next(runCase, drawn.samples, result -> samples(drawn, result)), drawn.chunks);
    }

    private List<Chunk> wave(Tasks<TaskInput> tasks, long first, long end) {
        long blocks = (end - first + Tally.BLOCK - 1) / Tally.BLOCK;
        int count = (int) Math.min(blocks, session.cluster().partitions());
        Catalogue catalogue = run.plan.catalogue();
        Supplier<Folder> staging =
                runCase.sampling().saveSamples() ? session.cluster().remote(run.writer.staging()) : null;
        Tasks.Task<TaskInput, List<Chunk>> task = (input, index) -> {
            long from = first + blocks * index / count * Tally.BLOCK;
            long to = Math.min(end, first + blocks * (index + 1) / count * Tally.BLOCK);
            return new SamplingTask(input.plan(catalogue), input.shared().open())
                    .run(from, to, staging == null ? null : staging.get());
        };
        return tasks.reduce(count, runCase.sampled().size() * chunksPerResult, task, Chunk::then);
    }
}
