package org.shockuq.run.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.model.Solutions;
import org.shockuq.output.Output;
import org.shockuq.output.Outputs;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.run.work.CpuClock;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.SamplesParquet;

/** One task of {@link MergedTallies}: draws whole blocks, and accumulates them in chunks of values. */
final class SamplingTask {
    /** Reported values in a chunk, so that no message grows with the grid. */
    static final int WIDTH = 2048;

    private final Outputs outputs;
    private final Drawing drawing;
    private final SortedMap<Integer, Chunk> chunks = new TreeMap<>();

    SamplingTask(Outputs outputs, Drawing.Models shared) {
        this.outputs = outputs;
        this.drawing = new Drawing(outputs, shared, (int)
                Math.min(Tally.BLOCK, outputs.runCase().sampling().samples()));
    }

    static int chunksFor(Case runCase) {
        return (runCase.size() + WIDTH - 1) / WIDTH;
    }

    /** Samples [first, end), where {@code first} begins a block; {@code staging} is given if they are to be saved. */
    List<Chunk> run(long first, long end, @Nullable Folder staging) {
        if (staging == null) {
            LongStream.iterate(first, block -> block < end, block -> block + Tally.BLOCK)
                    .forEach(block -> draw(block, end, List.of()));
        } else {
            // A short last block has a file of its own, so that a longer run can replace it.
            save(first, end - end % Tally.BLOCK, staging);
            save(end - end % Tally.BLOCK, end, staging);
        }
        return List.copyOf(chunks.values());
    }

    private void save(long first, long end, Folder staging) {
        String path = SamplesParquet.path(first, end);
        if (first < end) {
            staging.writeOnce(path, out -> {
                try (SamplesParquet parquet = new SamplesParquet(outputs.runCase(), out)) {
                    for (long block = first; block < end; block += Tally.BLOCK) {
                        Map<Result, Solutions> drawn = draw(block, end, block == first ? List.of(path) : List.of());
                        parquet.add(block, Objects.requireNonNull(drawn.get(Result.MC)));
                    }
                }
            });
        }
    }

    /** Draws and accumulates one block, and returns each result's reported values. */
    private Map<Result, Solutions> draw(long first, long end, List<String> files) {
        Drawing.DrawnSamples batch = drawing.draw(first, Math.min(end, first + Tally.BLOCK), files);
        for (int index = 0; index < batch.rest().size(); index++) {
            accumulate(index, first, batch);
        }
        return batch.values();
    }

    private void accumulate(int index, long first, Drawing.DrawnSamples batch) {
        double start = CpuClock.ofThisThread();
        Result result = outputs.runCase().sampled().get(index);
        Solutions solutions = Objects.requireNonNull(batch.values().get(result));
        Map<String, double[]> sums =
                outputs.sums(result, new Output.Block(solutions, batch.values(), column -> column));
        int count = chunksFor(outputs.runCase());
        for (int chunk = 0; chunk < count; chunk++) {
            UnaryOperator<double[]> slice = slice(chunk);
            Map<String, double[]> sliced = new HashMap<>(sums);
            sliced.replaceAll((name, sum) -> slice.apply(sum));
            Tally tally = Tally.ofBlock(
                    first,
                    Arrays.stream(solutions.values()).map(slice).toArray(double[][]::new),
                    sliced,
                    outputs.sketchRows());
            chunks.merge(index * count + chunk, new Chunk(tally, Map.of(), 0, List.of(), Set.of()), Chunk::then);
        }
        // Only a result's first chunk holds more than a tally.
        chunks.merge(index * count, batch.rest().get(index).after(CpuClock.ofThisThread() - start), Chunk::then);
    }

    private static UnaryOperator<double[]> slice(int chunk) {
        return values -> values.length <= WIDTH
                ? values
                : Arrays.copyOfRange(values, chunk * WIDTH, Math.min(values.length, (chunk + 1) * WIDTH));
    }
}
