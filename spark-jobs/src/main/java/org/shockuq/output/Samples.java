package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;
import org.shockuq.store.SamplesParquet;

/** What one result's samples have accumulated, in chunks of values so that no message grows with the grid. */
public final class Samples {
    /** Reported values in a chunk. */
    private static final int WIDTH = 2048;

    /**
     * One chunk over consecutive samples. Only a result's first chunk holds more than a tally.
     *
     * @param seconds CPU time
     * @param files the Parquet files that hold these samples
     * @param kernels the kernels that the executors used
     */
    public record Chunk(
            Tally tally, Map<String, SampleRows> rows, double seconds, List<String> files, Set<String> kernels) {
        /** These samples, then the next. */
        public Chunk then(Chunk later) {
            Map<String, SampleRows> both = new TreeMap<>(rows);
            later.rows.forEach((name, more) -> both.merge(name, more, SampleRows::then));
            List<String> allFiles =
                    Stream.concat(files.stream(), later.files.stream()).toList();
            Set<String> allKernels = new TreeSet<>(kernels);
            allKernels.addAll(later.kernels);
            return new Chunk(tally.then(later.tally), both, seconds + later.seconds, allFiles, allKernels);
        }

        /** Without a short last block, given that there are {@code samples} in all. */
        public Chunk wholeBlocks(long samples) {
            long whole = samples - samples % Tally.BLOCK;
            Map<String, SampleRows> kept = new TreeMap<>(rows);
            kept.replaceAll((name, all) -> all.before(whole));
            List<String> wholeFiles = new ArrayList<>(files);
            wholeFiles.remove(SamplesParquet.path(whole, samples));
            return new Chunk(tally.wholeBlocks(), kept, seconds, wholeFiles, kernels);
        }
    }

    private final List<Chunk> chunks;
    private final List<Moments> moments;

    public Samples(List<Chunk> chunks) {
        this.chunks = chunks;
        this.moments = chunks.stream().map(chunk -> chunk.tally.moments()).toList();
    }

    public static int chunksFor(Shape shape) {
        return (shape.size() + WIDTH - 1) / WIDTH;
    }

    /** Takes one chunk's part of an array with an entry per reported value. */
    public static UnaryOperator<double[]> slice(int chunk) {
        return values -> values.length <= WIDTH
                ? values
                : Arrays.copyOfRange(values, chunk * WIDTH, Math.min(values.length, (chunk + 1) * WIDTH));
    }

    public Chunk first() {
        return chunks.get(0);
    }

    public long count() {
        return moments.get(0).count();
    }

    /** A statistic of every value. */
    public double[] each(ToDoubleBiFunction<Moments, Integer> statistic) {
        int size = moments.stream().mapToInt(chunk -> chunk.mean().length).sum();
        return Doubles.of(size, i -> statistic.applyAsDouble(moments.get(i / WIDTH), i % WIDTH));
    }

    /** One of the {@link Output#sums}, over all the samples. */
    public double[] sum(String name) {
        return chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.tally.sum(name)))
                .toArray();
    }

    /** One of the {@link Output#rows}, from all the samples. */
    public SampleRows rows(String name) {
        return Objects.requireNonNull(first().rows.get(name), name);
    }

    public Marginal marginal(int index) {
        return chunks.get(index / WIDTH).tally.marginal(index % WIDTH);
    }
}
