package org.shockuq.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Location;
import org.shockuq.output.Output;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;

/**
 * Sampling for costly or large samples. It goes in rounds: executors solve {@link Unit}s and save each at once, and
 * then fold them into one file of tallies per shard. The driver gets only what the outputs write from.
 */
final class ShardedSampling {
    static final String STAGE = "shards";

    /** The size of the digests that are collected at once. */
    private static final double COLLECTED_VALUES = 4e5;

    /** How often in a row files may prove unreadable. */
    private static final int ATTEMPTS = 4;

    /**
     * What the shards' files hold.
     *
     * @param milestone the count at which the tolerance is tested next; 0 once it has been met
     * @param contents names all that the files' layout depends on
     */
    record Folded(long samples, long milestone, List<Chunk> rest, String contents) {}

    /** Files that must be made again. */
    private static final class Damage extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final transient List<String> files;

        Damage(List<String> files) {
            this.files = files;
        }
    }

    private final Run run;
    private final Case runCase;
    private final Cluster cluster;
    private final Tasks<TaskInput> tasks;
    private final Rounds rounds;
    private final Shards shards;
    private final Folder folder;
    private final Supplier<Folder> remote;

    ShardedSampling(Run run, Tasks<TaskInput> tasks, double secondsPerSample) {
        this.run = run;
        this.runCase = run.runCase;
        this.cluster = run.session.cluster();
        this.tasks = tasks;
        this.shards = Shards.of(run.plan);
        this.folder = run.samples.folder().child(STAGE);
        this.remote = cluster.remote(folder);
        this.rounds = new Rounds(run, tasks, folder, secondsPerSample);
    }

    Map<Result, Samples> run() {
        Folded folded = resumed();
        long done = folded.samples
                + rounds.saved(folded.samples).stream()
                        .filter(unit -> unit.end() <= runCase.sampling().samples())
                        .mapToLong(Unit::samples)
                        .sum();
        if (done > 0) {
            SamplingJob.sayResumed(run, done);
        }
        Progress.Count progress = run.progress.count("sampling", done);
        for (int failures = 0; ; ) {
            try {
                long goal = folded.milestone == 0
                        ? folded.samples
                        : Math.min(runCase.sampling().samples(), folded.milestone);
                List<Unit> units = rounds.next(folded.samples, goal, progress);
                long end = units.isEmpty() ? goal : units.get(units.size() - 1).end();
                long whole = end - end % Tally.BLOCK;
                if (whole > folded.samples) {
                    folded = saved(fold(
                            folded,
                            units.stream().filter(unit -> unit.end() <= whole).toList()));
                    failures = 0;
                }
                if (end == goal) {
                    Map<Result, Samples> samples = digest(
                            folded,
                            units.stream().filter(unit -> unit.end() > whole).toList(),
                            end);
                    if (end == folded.milestone) {
                        folded = saved(tested(folded, samples));
                    }
                    if (folded.milestone == 0 || end == runCase.sampling().samples()) {
                        return samples;
                    }
                }
            } catch (Damage damage) {
                rounds.drain();
                folded = mended(folded, damage.files, ++failures);
            }
        }
    }

    private Folded resumed() {
        Optional<Folded> found = run.samples.load(STAGE, Folded.class);
        found.ifPresent(saved -> SamplingJob.requireKept(run, saved.samples));
        Optional<Folded> usable = found.filter(
                saved -> saved.samples <= runCase.sampling().samples() && saved.contents.equals(contents()));
        if (found.isPresent() && usable.isEmpty()) {
            run.progress.say(SamplingJob.AFRESH);
        }
        usable.ifPresent(this::tidy);
        return usable.orElseGet(this::afresh);
    }

    private String contents() {
        return shards.width() + " " + run.plan.sketchRows() + " "
                + runCase.sampled().stream()
                        .map(result -> new TreeSet<>(run.plan
                                        .accumulated(result, Output::sums)
                                        .keySet()) + " "
                                + new TreeSet<>(run.plan
                                        .accumulated(result, Output::rows)
                                        .keySet()))
                        .toList();
    }

    /** The empty checkpoint vouches for the version of the units that follow it. */
    private Folded afresh() {
        folder.delete("");
        run.writer.discardSamples();
        Chunk none = new Chunk(new Tally(run.plan.sketchRows(), List.of()), Map.of(), 0, List.of(), Set.of());
        return saved(new Folded(
                0,
                Milestones.first(runCase),
                Collections.nCopies(runCase.sampled().size(), none),
                contents()));
    }

    private Folded saved(Folded folded) {
        run.samples.save(STAGE, folded);
        tidy(folded);
        return folded;
    }

    /** Deletes units that have been folded, older tallies, and what a killed task left half written. */
    private void tidy(Folded folded) {
        folder.deleteAll(folder.list("").keySet().stream()
                .filter(name -> !name.matches("shard-\\d+-" + folded.samples))
                .filter(name -> Unit.ofFile(name)
                        .filter(unit -> unit.first() >= folded.samples)
                        .isEmpty())
                .filter(name -> rounds.isIdle() || !name.endsWith(Folder.PARTIAL))
                .toList());
    }

    private Folded mended(Folded folded, List<String> damaged, int failures) {
        Location first = folder.location().child(damaged.get(0));
        if (failures >= ATTEMPTS) {
            throw RunFailure.stillUnreadable(first);
        }
        run.progress.say("warning: the checkpoint " + first.text() + " is missing or damaged; its work is done again.");
        folder.deleteAll(damaged);
        return damaged.stream().allMatch(file -> Unit.ofFile(file).isPresent()) ? folded : afresh();
    }

    private Folded fold(Folded folded, List<Unit> units) {
        List<Chunk> rest = rest(folded, units);
        onShards(0, shards.count(), false, folded, units).forEach(outcome -> addSeconds(rest, outcome));
        return new Folded(units.get(units.size() - 1).end(), folded.milestone, rest, folded.contents);
    }

    private static void addSeconds(List<Chunk> rest, ShardFiles.Outcome outcome) {
        IntStream.range(0, rest.size())
                .forEach(index -> rest.set(index, rest.get(index).after(outcome.seconds()[index])));
    }

    private List<Chunk> rest(Folded folded, List<Unit> units) {
        ShardFiles files = new ShardFiles(run.plan, folder);
        List<Chunk> rest = new ArrayList<>(folded.rest);
        List<String> damaged = new ArrayList<>();
        List<Optional<ShardFiles.Rest>> found = folder.each(units, files::rest);
        for (int k = 0; k < units.size(); k++) {
            if (found.get(k).isEmpty()) {
                damaged.add(units.get(k).file());
            }
            found.get(k)
                    .ifPresent(more -> IntStream.range(0, rest.size())
                            .forEach(index -> rest.set(
                                    index, rest.get(index).then(more.chunks().get(index)))));
        }
        requireNone(damaged);
        return rest;
    }

    private static void requireNone(List<String> damaged) {
        if (!damaged.isEmpty()) {
            throw new Damage(damaged);
        }
    }

    private List<ShardFiles.Outcome> onShards(int first, int count, boolean digest, Folded folded, List<Unit> units) {
        Catalogue catalogue = run.plan.catalogue();
        Supplier<Folder> place = remote;
        long before = folded.samples;
        Unit[] sent = units.toArray(Unit[]::new);
        List<ShardFiles.Outcome> outcomes = tasks.map(count, (input, index) -> {
            ShardFiles files = new ShardFiles(input.plan(catalogue), place.get());
            return digest
                    ? files.digest(first + index, before, List.of(sent))
                    : files.fold(first + index, before, List.of(sent));
        });
        requireNone(outcomes.stream()
                .flatMap(outcome -> outcome.damaged().stream())
                .distinct()
                .toList());
        return outcomes;
    }

    private Map<Result, Samples> digest(Folded folded, List<Unit> units, long end) {
        List<Samples> samples = rest(folded, units).stream()
                .map(rest -> new Samples(runCase, end, rest))
                .toList();
        int together = (int) Math.max(cluster.cores(), COLLECTED_VALUES / shards.columns(0) / samples.size());
        for (int first = 0; first < shards.count(); first += together) {
            List<ShardFiles.Outcome> outcomes =
                    onShards(first, Math.min(together, shards.count() - first), true, folded, units);
            for (int k = 0; k < outcomes.size(); k++) {
                for (int index = 0; index < samples.size(); index++) {
                    samples.get(index).put(outcomes.get(k).digests().get(index), shards.places(first + k));
                }
            }
        }
        return runCase.sampled().stream()
                .collect(Collectors.toMap(
                        result -> result,
                        result -> samples.get(runCase.sampled().indexOf(result))));
    }

    private Folded tested(Folded folded, Map<Result, Samples> samples) {
        return new Folded(
                folded.samples,
                Milestones.next(runCase, folded.samples, result -> Objects.requireNonNull(samples.get(result))),
                folded.rest,
                folded.contents);
    }
}
