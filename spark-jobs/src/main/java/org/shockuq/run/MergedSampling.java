package org.shockuq.run;

import java.util.ArrayDeque;
import java.util.Deque;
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
import org.shockuq.output.Output;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Job;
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

    private record Wave(long end, Job<List<Chunk>> job) {}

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
        WaveSizes sizes = new WaveSizes(session.checkpointSeconds(), secondsPerSample);
        Deque<Wave> waves = new ArrayDeque<>();
        for (long started = drawn.samples; drawn.samples < wanted && drawn.milestone > 0; ) {
            long goal = Math.min(wanted, drawn.milestone);
            while (waves.size() < SamplingJob.UNDER_WAY && started < goal) {
                waves.add(start(tasks, sizes, started, goal));
                started = waves.getLast().end;
            }
            drawn = advanced(drawn, waves.remove(), sizes);
            progress.accept((double) drawn.samples, (double)
                    (drawn.milestone == 0 ? drawn.samples : Math.min(wanted, drawn.milestone)));
        }
        Drawn all = drawn;
        return runCase.sampled().stream().collect(Collectors.toMap(result -> result, result -> samples(all, result)));
    }

    private Drawn advanced(Drawn before, Wave wave, WaveSizes sizes) {
        List<Chunk> chunks = wave.job.await();
        Drawn drawn = tested(before.then(wave.end, chunks));
        long start = System.nanoTime();
        run.samples.save(STAGE, drawn);
        sizes.measured(
                wave.end - before.samples,
                chunks.stream().mapToDouble(Chunk::seconds).sum(),
                1e-9 * (System.nanoTime() - start));
        return drawn;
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
        Optional<Drawn> found = run.samples.load(STAGE, Drawn.class);
        found.ifPresent(saved -> SamplingJob.requireKept(run, saved.samples));
        Drawn drawn = found.filter(saved -> saved.samples <= wanted && isComplete(saved))
                .orElse(null);
        if (drawn == null) {
            found.ifPresent(unused -> session.progress().say(SamplingJob.AFRESH));
            run.writer.discardSamples();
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

    /** Whether it holds all that this version's outputs accumulate. */
    private boolean isComplete(Drawn saved) {
        return runCase.sampled().stream().allMatch(result -> {
            Chunk chunk = chunks(saved, result).get(0);
            Set<String> sums = chunk.tally().branches().get(0).sums().keySet();
            Set<String> rows = chunk.rows().keySet();
            return chunk.tally().sketchRows() == run.plan.sketchRows()
                    && sums.containsAll(
                            run.plan.accumulated(result, Output::sums).keySet())
                    && rows.containsAll(
                            run.plan.accumulated(result, Output::rows).keySet());
        });
    }

    private Drawn tested(Drawn drawn) {
        if (drawn.samples < drawn.milestone) {
            return drawn;
        }
        return new Drawn(
                drawn.samples, Milestones.next(runCase, drawn.samples, result -> samples(drawn, result)), drawn.chunks);
    }

    private Wave start(Tasks<TaskInput> tasks, WaveSizes sizes, long first, long goal) {
        Cluster cluster = session.cluster();
        long[] bounds = sizes.bounds(first, goal, cluster.cores(), cluster.tasksPerWave()).stream()
                .mapToLong(Long::longValue)
                .toArray();
        Catalogue catalogue = run.plan.catalogue();
        Supplier<Folder> staging = runCase.sampling().saveSamples() ? cluster.remote(run.writer.staging()) : null;
        Tasks.Task<TaskInput, List<Chunk>> task = (input, index) -> new SamplingTask(
                        input.plan(catalogue), input.shared().open())
                .run(bounds[index], bounds[index + 1], staging == null ? null : staging.get());
        double sketch = (double) Double.BYTES * Math.min(runCase.size(), SamplingTask.WIDTH) * run.plan.sketchRows();
        return new Wave(
                bounds[bounds.length - 1],
                tasks.reduce(bounds.length - 1, runCase.sampled().size() * chunksPerResult, sketch, task, Chunk::then));
    }
}
