package org.shockuq.run.sampling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.run.work.CaseTasks;
import org.shockuq.run.work.Progress;
import org.shockuq.run.work.WaveSizes;
import org.shockuq.run.work.Waves;
import org.shockuq.run.work.Workspace;
import org.shockuq.spark.Job;
import org.shockuq.store.Folder;

/** For cheap, small samples: tasks tally whole blocks, and the driver holds the merged tallies, those of each result in turn. */
record MergedTallies(
        Workspace run,
        CaseTasks<Drawing.Models> tasks,
        @Nullable Supplier<Folder> staging) implements Tallies {
    static final String STAGE = "sampling";

    @Override
    public String stage() {
        return STAGE;
    }

    @Override
    public List<Chunk> afresh() {
        return List.of();
    }

    @Override
    public List<Chunk> wholeBlocks(List<Chunk> saved, long samples) {
        return saved.stream().map(chunk -> chunk.wholeBlocks(samples)).toList();
    }

    @Override
    public Waves.Wave<List<Chunk>> start(long first, long goal, WaveSizes sizes, Progress.Count progress) {
        Case runCase = run.runCase();
        long[] bounds = sizes
                .bounds(first, goal, run.cluster().cores(), run.cluster().tasksPerWave())
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
        Supplier<Folder> place = staging;
        CaseTasks.CaseTask<Drawing.Models, List<Chunk>> task =
                (outputs, models, index) -> new SamplingTask(outputs, models)
                        .run(bounds[index], bounds[index + 1], place == null ? null : place.get());
        double sketch = (double) Double.BYTES
                * Math.min(runCase.size(), SamplingTask.WIDTH)
                * run.outputs().sketchRows();
        Job<List<Chunk>> job = tasks.tasks()
                .reduce(
                        bounds.length - 1,
                        runCase.sampled().size() * SamplingTask.chunksFor(runCase),
                        sketch,
                        tasks.bound(task),
                        Chunk::then);
        return new Waves.Wave<>(bounds[bounds.length - 1], before -> Chunk.joined(before, job.await()));
    }

    @Override
    public Map<Result, Samples> digest(List<Chunk> chunks, long count) {
        int perResult = SamplingTask.chunksFor(run.runCase());
        Map<Result, Samples> all = new HashMap<>();
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            Result result = run.runCase().sampled().get(chunk / perResult);
            Chunk part = chunks.get(chunk);
            int first = chunk % perResult * SamplingTask.WIDTH;
            IntUnaryOperator place = column -> first + column;
            all.computeIfAbsent(result, unused -> new Samples(run.runCase(), count, part))
                    .put(run.outputs().digest(result, part.tally(), place), place);
        }
        return all;
    }
}
