package org.shockuq.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Numbers;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Job;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;

/** Has the executors solve and save {@link Unit}s, a round at a time. The next round is under way while one ends and is folded. */
final class Rounds {
    /** A round has at least this many units per core and this many bytes, so that its folding costs little. */
    private static final int UNITS = 4;

    private static final double BYTES = 512e6;

    /** Folding reads and writes all the tallies, so a round is as large as so many sketches, up to so many bytes. */
    private static final int SKETCHES = 8;

    private static final double MOST_BYTES = 4e9;

    /** The work of a task that has several units. */
    private static final double TASK_SECONDS = 2;

    /** One whose units were all saved before has no job. */
    private record Round(List<Unit> units, @Nullable Job<Integer> job) {
        long end() {
            return units.get(units.size() - 1).end();
        }
    }

    private final Run run;
    private final Cluster cluster;
    private final Tasks<TaskInput> tasks;
    private final Folder folder;
    private final double secondsPerSample;
    private final int unitSize;
    private final Deque<Round> underWay = new ArrayDeque<>();

    Rounds(Run run, Tasks<TaskInput> tasks, Folder folder, double secondsPerSample) {
        this.run = run;
        this.cluster = run.session.cluster();
        this.tasks = tasks;
        this.folder = folder;
        this.secondsPerSample = secondsPerSample;
        this.unitSize = Unit.sizeFor(run.runCase, secondsPerSample);
    }

    /** The samples of a round on so many cores: whole blocks. */
    static long samplesFor(Plan plan, int unitSize, int cores) {
        double bytes = Memory.ofSample(plan.runCase());
        double samples = Math.max(
                (double) UNITS * cores * unitSize,
                Numbers.clamp(SKETCHES * plan.sketchRows() * bytes, BYTES, MOST_BYTES) / bytes);
        return Tally.BLOCK * (long) Math.ceil(samples / Tally.BLOCK);
    }

    /** The units that are saved, from sample {@code first} on. */
    Set<Unit> saved(long first) {
        return folder.list("").keySet().stream()
                .flatMap(name -> Unit.ofFile(name).stream())
                .filter(unit -> unit.first() >= first)
                .collect(Collectors.toSet());
    }

    /** The units of the round that begins at {@code first}, once all are saved. No round goes beyond {@code goal}. */
    List<Unit> next(long first, long goal, Progress.Count progress) {
        long started = underWay.isEmpty() ? first : underWay.getLast().end();
        while (underWay.size() < SamplingJob.UNDER_WAY && started < goal) {
            underWay.add(start(started, Math.min(goal, started + samplesFor(run.plan, unitSize, cluster.cores()))));
            started = underWay.getLast().end();
        }
        if (underWay.isEmpty()) {
            return List.of();
        }
        Round round = underWay.remove();
        if (round.job != null) {
            // A task may prove far longer than planned, so units are counted as they are saved.
            round.job.await(() -> progress.showIfDue(() -> done(first, round), goal));
            progress.show(done(first, round), goal);
        }
        return round.units;
    }

    private long done(long first, Round round) {
        Set<Unit> saved = saved(first);
        return first
                + Stream.concat(Stream.of(round), underWay.stream())
                        .flatMap(each -> each.units.stream())
                        .filter(saved::contains)
                        .mapToLong(Unit::samples)
                        .sum();
    }

    boolean isIdle() {
        return underWay.isEmpty();
    }

    /** Waits for what is under way, so that the next round can begin anywhere. */
    void drain() {
        underWay.stream().map(Round::job).filter(Objects::nonNull).forEach(Job::await);
        underWay.clear();
    }

    private Round start(long first, long end) {
        Set<Unit> saved = saved(first);
        List<Unit> units = Unit.cover(first, end, unitSize, saved);
        Unit[] missing = units.stream().filter(unit -> !saved.contains(unit)).toArray(Unit[]::new);
        if (missing.length == 0) {
            return new Round(units, null);
        }
        double seconds = secondsPerSample
                * Arrays.stream(missing).mapToLong(Unit::samples).sum();
        int fewest = cluster.tasksPerWave();
        int count = (int) Math.min(missing.length, fewest * Math.ceil(seconds / TASK_SECONDS / fewest));
        Catalogue catalogue = run.plan.catalogue();
        Supplier<Folder> place = cluster.remote(folder);
        Supplier<Folder> staging = run.runCase.sampling().saveSamples() ? cluster.remote(run.writer.staging()) : null;
        Tasks.Action<TaskInput> task = (input, index) -> {
            List<Unit> own = List.of(missing).subList((int) ((long) missing.length * index / count), (int)
                    ((long) missing.length * (index + 1) / count));
            new ShardFiles(input.plan(catalogue), place.get())
                    .solve(input.shared().open(), own, staging == null ? null : staging.get());
        };
        return new Round(units, tasks.start(count, task));
    }
}
