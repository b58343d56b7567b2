package org.shockuq.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.math.Simd;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.output.Output;
import org.shockuq.output.Output.Block;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.SamplesParquet;

/** One executor task: draws a run of samples from every result at the same inputs, and accumulates them. */
final class SamplingTask {
    /** Each sampled result's surrogate, if it has one. */
    record Sources(List<@Nullable Surrogate> surrogates) {}

    /** One sampled result, with room for a block of its solutions. */
    private record Source(
            Result result,
            Ensemble ensemble,
            double[][] buffer,
            Map<String, Function<Block, double[]>> sums,
            Map<String, Function<Block, SampleRows>> rows) {}

    private final Plan plan;
    private final Problem problem;
    private final Sampler sampler;
    private final ReportedVariables reported;
    private final List<Source> sources = new ArrayList<>();
    private final SortedMap<Integer, Chunk> chunks = new TreeMap<>();

    SamplingTask(Plan plan, Sources shared) {
        this.plan = plan;
        this.problem = plan.runCase().problem();
        this.sampler = plan.runCase().sampler();
        this.reported = new ReportedVariables(problem, plan.runCase().variables());
        int rows = (int) Math.min(Tally.BLOCK, plan.runCase().sampling().samples());
        for (Result result : plan.runCase().sampled()) {
            Ensemble ensemble = plan.ensemble(result, shared.surrogates.get(sources.size()));
            double[][] buffer = new double[rows][problem.solutionSize()];
            Map<String, Function<Block, double[]>> sums = plan.accumulated(result, Output::sums);
            sources.add(new Source(result, ensemble, buffer, sums, plan.accumulated(result, Output::rows)));
        }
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
            staging.write(path, out -> {
                try (SamplesParquet parquet = new SamplesParquet(plan.runCase(), out)) {
                    for (long block = first; block < end; block += Tally.BLOCK) {
                        Map<Result, Solutions> drawn = draw(block, end, block == first ? List.of(path) : List.of());
                        parquet.add(block, Objects.requireNonNull(drawn.get(MonteCarloMethod.MC)));
                    }
                }
            });
        }
    }

    /** Draws and accumulates one block, and returns each result's reported values. */
    private Map<Result, Solutions> draw(long first, long end, List<String> files) {
        double[][] points = sampler.points(first, (int) Math.min(Tally.BLOCK, end - first));
        Map<Result, Solutions> all = new HashMap<>();
        List<Block> blocks = new ArrayList<>();
        double[] seconds = new double[sources.size()];
        for (Source source : sources) {
            double start = CpuClock.ofThisThread();
            Solutions conserved = new Solutions(problem.shape(), points, Arrays.copyOf(source.buffer, points.length))
                    .solvedBy(source.ensemble, problem, source.result.label(), first);
            Solutions values = reported.of(conserved);
            all.put(source.result, values);
            seconds[blocks.size()] = CpuClock.ofThisThread() - start;
            blocks.add(new Block(first, values, conserved, all));
        }
        for (int index = 0; index < seconds.length; index++) {
            accumulate(index, blocks.get(index), files, seconds[index]);
        }
        return all;
    }

    private void accumulate(int index, Block block, List<String> files, double solveSeconds) {
        double start = CpuClock.ofThisThread() - solveSeconds;
        Map<String, double[]> sums = mapValues(sources.get(index).sums, sum -> sum.apply(block));
        int count = Samples.chunksFor(block.values().shape());
        for (int chunk = 0; chunk < count; chunk++) {
            UnaryOperator<double[]> slice = Samples.slice(chunk);
            double[][] values =
                    Arrays.stream(block.values().values()).map(slice).toArray(double[][]::new);
            Tally tally = Tally.ofBlock(block.first(), values, mapValues(sums, slice), plan.sketchRows());
            chunks.merge(index * count + chunk, new Chunk(tally, Map.of(), 0, List.of(), Set.of()), Chunk::then);
        }
        // Added last, so that the time includes the merges above.
        Map<String, SampleRows> rows = mapValues(sources.get(index).rows, kept -> kept.apply(block));
        Tally empty = new Tally(plan.sketchRows(), List.of());
        Chunk rest = new Chunk(empty, rows, CpuClock.ofThisThread() - start, files, Set.of(Simd.kernelName()));
        chunks.merge(index * count, rest, Chunk::then);
    }

    private static <A, B> Map<String, B> mapValues(Map<String, A> named, Function<A, B> change) {
        return named.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> change.apply(entry.getValue())));
    }
}
