package org.shockuq.run.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.model.Solutions;
import org.shockuq.output.Output;
import org.shockuq.output.Outputs;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.run.work.CpuClock;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.PartFile;
import org.shockuq.store.SamplesParquet;

/**
 * The tasks of {@link ShardedTallies}, and the files that pass between them. A unit's file has a part for each shard
 * and then its {@link Rest}; a shard's file has the tallies of all the samples so far.
 */
public final class ShardFiles {
    /** One shard's values in one unit: by result, then sample. */
    record Slice(List<List<double[]>> values) {}

    /** What each sampled result keeps beside its tallies. */
    record Rest(List<Chunk> chunks) {}

    record ShardTallies(List<Tally> byResult) {}

    /**
     * What a task did with one shard.
     *
     * @param damaged the files that it could not read; if there are any, it did nothing
     * @param seconds CPU time for each result
     */
    record ShardResult(List<String> damaged, double[] seconds, List<Samples.Digest> digests) {}

    private final Outputs outputs;
    private final Folder folder;
    private final Shards shards;
    private final List<Result> results;

    ShardFiles(Outputs outputs, Folder folder) {
        this.outputs = outputs;
        this.folder = folder;
        this.shards = Shards.of(outputs);
        this.results = outputs.runCase().sampled();
    }

    /** The file of a shard's tallies of the first {@code samples} samples. */
    public static String shardFile(int shard, long samples) {
        return "shard-" + shard + "-" + samples;
    }

    /** Solves and saves units; {@code staging} is given if they go into Parquet too. */
    public void solve(Drawing.Models sources, List<Unit> units, @Nullable Folder staging) {
        Drawing drawing = new Drawing(
                outputs, sources, units.stream().mapToInt(Unit::samples).max().orElseThrow());
        for (Unit unit : units) {
            String parquet = SamplesParquet.path(unit.first(), unit.end());
            Drawing.DrawnSamples batch =
                    drawing.draw(unit.first(), unit.end(), staging == null ? List.of() : List.of(parquet));
            if (staging != null) {
                staging.writeOnce(parquet, out -> {
                    try (SamplesParquet file = new SamplesParquet(outputs.runCase(), out)) {
                        file.add(
                                unit.first(),
                                Objects.requireNonNull(batch.values().get(Result.MC)));
                    }
                });
            }
            PartFile.write(
                    folder,
                    unit.file(),
                    shards.count() + 1,
                    part -> part < shards.count() ? slice(batch, part) : new Rest(batch.rest()));
        }
    }

    private Slice slice(Drawing.DrawnSamples batch, int shard) {
        return new Slice(results.stream()
                .map(result -> Arrays.stream(
                                Objects.requireNonNull(batch.values().get(result))
                                        .values())
                        .map(values -> shards.slice(shard, values))
                        .toList())
                .toList());
    }

    Optional<Rest> rest(Unit unit) {
        return PartFile.read(folder, unit.file(), shards.count(), Rest.class);
    }

    /** Adds the units, which make whole blocks, to a shard's tallies of the {@code before} samples before them. */
    public ShardResult fold(int shard, long before, List<Unit> units) {
        ShardResult outcome = new ShardResult(new ArrayList<>(), new double[results.size()], List.of());
        List<Tally> tallies = tallies(shard, before, units, outcome);
        if (outcome.damaged.isEmpty()) {
            PartFile.write(
                    folder, shardFile(shard, units.get(units.size() - 1).end()), 1, part -> new ShardTallies(tallies));
        }
        return outcome;
    }

    /** The same for a short last block, which may be empty; the tallies are digested and not saved. */
    ShardResult digest(int shard, long before, List<Unit> units) {
        ShardResult outcome = new ShardResult(new ArrayList<>(), new double[results.size()], new ArrayList<>());
        List<Tally> tallies = tallies(shard, before, units, outcome);
        for (int index = 0; index < results.size() && outcome.damaged.isEmpty(); index++) {
            outcome.digests.add(outputs.digest(results.get(index), tallies.get(index), shards.places(shard)));
        }
        return outcome;
    }

    private List<Tally> tallies(int shard, long before, List<Unit> units, ShardResult outcome) {
        List<Tally> tallies =
                new ArrayList<>(Collections.nCopies(results.size(), new Tally(outputs.sketchRows(), List.of())));
        if (before > 0) {
            String name = shardFile(shard, before);
            noted(name, PartFile.read(folder, name, 0, ShardTallies.class), outcome)
                    .ifPresent(saved -> Collections.copy(tallies, saved.byResult));
        }
        Map<Long, List<Unit>> blocks = units.stream()
                .collect(Collectors.groupingBy(
                        unit -> unit.first() - unit.first() % Tally.BLOCK, TreeMap::new, Collectors.toList()));
        blocks.forEach((first, members) -> {
            List<Optional<Slice>> found =
                    folder.each(members, unit -> PartFile.read(folder, unit.file(), shard, Slice.class));
            List<Slice> slices = IntStream.range(0, members.size())
                    .boxed()
                    .flatMap(k -> noted(members.get(k).file(), found.get(k), outcome).stream())
                    .toList();
            if (outcome.damaged.isEmpty()) {
                addBlock(shard, first, slices, tallies, outcome.seconds);
            }
        });
        return tallies;
    }

    private static <T> Optional<T> noted(String name, Optional<T> found, ShardResult outcome) {
        if (found.isEmpty()) {
            outcome.damaged.add(name);
        }
        return found;
    }

    private void addBlock(int shard, long first, List<Slice> slices, List<Tally> tallies, double[] seconds) {
        double[][] points = outputs.runCase()
                .sampler()
                .points(
                        first,
                        slices.stream()
                                .mapToInt(slice -> slice.values.get(0).size())
                                .sum());
        Map<Result, Solutions> all = new HashMap<>();
        for (Result result : results) {
            double[][] values = slices.stream()
                    .flatMap(slice -> slice.values.get(results.indexOf(result)).stream())
                    .toArray(double[][]::new);
            all.put(result, new Solutions(shards.shapeOf(shard), points, values));
        }
        for (int index = 0; index < results.size(); index++) {
            double start = CpuClock.ofThisThread();
            Solutions solutions = Objects.requireNonNull(all.get(results.get(index)));
            Map<String, double[]> sums =
                    outputs.sums(results.get(index), new Output.Block(solutions, all, shards.places(shard)));
            tallies.set(
                    index,
                    tallies.get(index).then(Tally.ofBlock(first, solutions.values(), sums, outputs.sketchRows())));
            seconds[index] += CpuClock.ofThisThread() - start;
        }
    }
}
