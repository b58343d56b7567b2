package org.shockuq.run.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.data.Location;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.run.work.CaseTasks;
import org.shockuq.run.work.Progress;
import org.shockuq.run.work.WaveSizes;
import org.shockuq.run.work.Waves;
import org.shockuq.run.work.Workspace;
import org.shockuq.spark.Job;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;

/**
 * For costly or large samples. In each wave the executors solve {@link Unit}s and save each at once, and then fold them into one file of
 * tallies per shard. The units of a short last block stay as they are. The driver holds only what each result keeps beside its tallies.
 */
final class ShardedTallies implements Tallies {
    static final String STAGE = "shards";

    /** The size of the digests that are collected at once. */
    private static final double COLLECTED_VALUES = 4e5;

    /** The work of a task that has several units. */
    private static final double TASK_SECONDS = 2;

    /** Some files could not be read, and have been deleted. */
    static final class Damage extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Location first;
        final boolean ofUnitsAlone;

        Damage(Location first, boolean ofUnitsAlone) {
            this.first = first;
            this.ofUnitsAlone = ofUnitsAlone;
        }
    }

    private final Workspace run;
    private final CaseTasks<Drawing.Models> tasks;
    private final @Nullable Supplier<Folder> staging;
    private final double secondsPerSample;
    private final int unitSize;
    private final Shards shards;
    private final Folder folder;
    private final Supplier<Folder> remote;
    private final List<Job<Integer>> underWay = new ArrayList<>();

    ShardedTallies(
            Workspace run,
            CaseTasks<Drawing.Models> tasks,
            @Nullable Supplier<Folder> staging,
            double secondsPerSample) {
        this.run = run;
        this.tasks = tasks;
        this.staging = staging;
        this.secondsPerSample = secondsPerSample;
        this.unitSize = Unit.sizeFor(run.runCase(), secondsPerSample);
        this.shards = Shards.of(run.outputs());
        this.folder = run.checkpoints().folder().child(STAGE);
        this.remote = run.cluster().remote(folder);
    }

    @Override
    public String stage() {
        return STAGE;
    }

    @Override
    public List<Chunk> afresh() {
        folder.delete("");
        Chunk none = new Chunk(new Tally(run.outputs().sketchRows(), List.of()), Map.of(), 0, List.of(), Set.of());
        return Collections.nCopies(run.runCase().sampled().size(), none);
    }

    @Override
    public List<Chunk> wholeBlocks(List<Chunk> saved, long samples) {
        return saved;
    }

    private static long whole(long samples) {
        return samples - samples % Tally.BLOCK;
    }

    /** The units that are saved, from sample {@code first} on. */
    private Set<Unit> units(long first) {
        return folder.list("").keySet().stream()
                .flatMap(name -> Unit.ofFile(name).stream())
                .filter(unit -> unit.first() >= first)
                .collect(Collectors.toSet());
    }

    @Override
    public long kept(long samples) {
        Set<Unit> saved = units(whole(samples));
        return whole(samples)
                + saved.stream()
                        .filter(unit -> unit.end() <= run.runCase().sampling().samples())
                        .mapToLong(Unit::samples)
                        .sum();
    }

    /** Deletes units that have been folded, older tallies, and what a killed task left half written. */
    @Override
    public void saved(long samples) {
        folder.deleteAll(folder.list("").keySet().stream()
                .filter(name -> !name.matches("shard-\\d+-" + whole(samples)))
                .filter(name -> Unit.ofFile(name)
                        .filter(unit -> unit.first() >= whole(samples))
                        .isEmpty())
                .filter(name -> underWay.isEmpty() || !name.endsWith(Folder.PARTIAL))
                .toList());
    }

    @Override
    public Waves.Wave<List<Chunk>> start(long first, long goal, WaveSizes sizes, Progress.Count progress) {
        long end = Math.min(
                goal,
                first + Unit.waveFor(run.outputs(), unitSize, run.cluster().cores()));
        Set<Unit> saved = units(first);
        List<Unit> units = Unit.cover(first, end, unitSize, saved);
        Unit[] missing = units.stream().filter(unit -> !saved.contains(unit)).toArray(Unit[]::new);
        Optional<Job<Integer>> job =
                Optional.of(missing).filter(some -> some.length > 0).map(this::solve);
        job.ifPresent(underWay::add);
        return new Waves.Wave<>(end, before -> {
            // A task may prove far longer than planned, so units are counted as they are saved.
            job.ifPresent(solving -> solving.await(() -> progress.showIfDue(() -> Math.min(goal, kept(first)), goal)));
            job.ifPresent(underWay::remove);
            return fold(
                    before,
                    first,
                    units.stream().filter(unit -> unit.end() <= whole(end)).toList());
        });
    }

    private Job<Integer> solve(Unit[] units) {
        double seconds =
                secondsPerSample * Arrays.stream(units).mapToLong(Unit::samples).sum();
        int fewest = run.cluster().tasksPerWave();
        int count = (int) Math.min(units.length, fewest * Math.ceil(seconds / TASK_SECONDS / fewest));
        Supplier<Folder> place = remote;
        Supplier<Folder> parquet = staging;
        return tasks.tasks().start(count, tasks.bound((outputs, models, index) -> {
            List<Unit> share = List.of(units).subList((int) ((long) units.length * index / count), (int)
                    ((long) units.length * (index + 1) / count));
            new ShardFiles(outputs, place.get()).solve(models, share, parquet == null ? null : parquet.get());
            return index;
        }));
    }

    private List<Chunk> fold(List<Chunk> before, long first, List<Unit> units) {
        List<Chunk> rest = new ArrayList<>(rest(before, units));
        for (ShardFiles.ShardResult outcome : units.isEmpty()
                ? List.<ShardFiles.ShardResult>of()
                : onShards(0, shards.count(), false, first, units)) {
            IntStream.range(0, rest.size())
                    .forEach(index -> rest.set(index, rest.get(index).after(outcome.seconds()[index])));
        }
        return rest;
    }

    private List<Chunk> rest(List<Chunk> before, List<Unit> units) {
        List<Optional<ShardFiles.Rest>> found = folder.each(units, new ShardFiles(run.outputs(), folder)::rest);
        requireNone(IntStream.range(0, units.size())
                .filter(k -> found.get(k).isEmpty())
                .mapToObj(k -> units.get(k).file())
                .toList());
        return found.stream().map(rest -> rest.orElseThrow().chunks()).reduce(before, Chunk::joined);
    }

    /** What is under way is waited for, so that the next wave can begin anywhere. */
    private void requireNone(List<String> damaged) {
        if (!damaged.isEmpty()) {
            underWay.forEach(Job::await);
            underWay.clear();
            folder.deleteAll(damaged);
            throw new Damage(
                    folder.location().child(damaged.get(0)),
                    damaged.stream().allMatch(file -> Unit.ofFile(file).isPresent()));
        }
    }

    private List<ShardFiles.ShardResult> onShards(int first, int count, boolean digest, long before, List<Unit> units) {
        Supplier<Folder> place = remote;
        Unit[] sent = units.toArray(Unit[]::new);
        List<ShardFiles.ShardResult> outcomes = tasks.tasks().map(count, tasks.bound((outputs, models, index) -> {
            ShardFiles files = new ShardFiles(outputs, place.get());
            return digest
                    ? files.digest(first + index, before, List.of(sent))
                    : files.fold(first + index, before, List.of(sent));
        }));
        requireNone(outcomes.stream()
                .flatMap(outcome -> outcome.damaged().stream())
                .distinct()
                .toList());
        return outcomes;
    }

    @Override
    public Map<Result, Samples> digest(List<Chunk> chunks, long count) {
        List<Unit> units = Unit.cover(whole(count), count, unitSize, units(whole(count)));
        List<Samples> samples = rest(chunks, units).stream()
                .map(rest -> new Samples(run.runCase(), count, rest))
                .toList();
        int together = (int) Math.max(run.cluster().cores(), COLLECTED_VALUES / shards.columns(0) / samples.size());
        for (int first = 0; first < shards.count(); first += together) {
            List<ShardFiles.ShardResult> outcomes =
                    onShards(first, Math.min(together, shards.count() - first), true, whole(count), units);
            for (int k = 0; k < outcomes.size(); k++) {
                for (int index = 0; index < samples.size(); index++) {
                    samples.get(index).put(outcomes.get(k).digests().get(index), shards.places(first + k));
                }
            }
        }
        List<Result> results = run.runCase().sampled();
        return results.stream()
                .collect(Collectors.toMap(result -> result, result -> samples.get(results.indexOf(result))));
    }
}
