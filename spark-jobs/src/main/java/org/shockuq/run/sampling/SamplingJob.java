package org.shockuq.run.sampling;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.model.Model;
import org.shockuq.output.Estimates;
import org.shockuq.output.Output;
import org.shockuq.output.Outputs;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.random.Sampler;
import org.shockuq.run.work.Progress;
import org.shockuq.run.work.TaskInput;
import org.shockuq.run.work.WaveSizes;
import org.shockuq.run.work.Waves;
import org.shockuq.run.work.Workspace;
import org.shockuq.spark.TaskMemory;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;
import org.shockuq.store.RunWriter;

/** Draws every sampled result at the same inputs, until mc.samples or mc.tolerance is reached. The items are the samples. */
public final class SamplingJob implements Waves<SamplingJob.Drawn> {
    /** See {@link #underWay}. */
    public static final int UNDER_WAY = 2;

    /** How often in a row files may prove unreadable. */
    private static final int ATTEMPTS = 4;

    /**
     * All that has been drawn.
     *
     * @param milestone the count at which the tolerance is tested next, which follows from the samples alone; 0 once it has been met
     * @param contents names all that is accumulated
     */
    public record Drawn(long samples, long milestone, List<Chunk> chunks, String contents) {}

    /**
     * How a run wants its samples tallied.
     *
     * @param sharded whether on the executors, if they can see the run folder
     * @param mergingBytes the driver's heap that it takes otherwise; infinite if the driver cannot do it
     */
    public record Manner(
            boolean sharded, double mergingBytes, double secondsPerSample, Function<Boolean, TaskMemory> memory) {}

    private final Workspace run;
    private final Case runCase;
    private final RunWriter writer;
    private final Tallies tallies;
    private final Progress.Count progress;
    private Drawn latest;
    private int failures;

    private SamplingJob(Workspace run, RunWriter writer, Tallies tallies) {
        this.run = run;
        this.runCase = run.runCase();
        this.writer = writer;
        this.tallies = tallies;
        Optional<Drawn> saved = usable();
        this.latest = saved.map(drawn -> drawn.samples == runCase.sampling().samples() ? drawn : wholeBlocks(drawn))
                .orElseGet(this::afresh);
        long kept = tallies.kept(saved.map(Drawn::samples).orElse(0L));
        if (kept > 0) {
            run.progress().say("sampling: resuming with " + kept + " samples done");
        }
        this.progress = run.progress().count("sampling", kept);
    }

    /** {@code models} has one for each sampled result. */
    public static Map<Result, Samples> run(Workspace run, RunWriter writer, List<Model> models, Manner manner) {
        return run.workers().sharing(new Drawing.Models(models), tasks -> {
            boolean sharded = isSharded(run, manner, tasks.tasks());
            run.cluster().expect(manner.memory.apply(sharded));
            Supplier<Folder> staging =
                    run.runCase().sampling().saveSamples() ? run.cluster().remote(writer.staging()) : null;
            Tallies tallies = sharded
                    ? new ShardedTallies(run, tasks, staging, manner.secondsPerSample)
                    : new MergedTallies(run, tasks, staging);
            return new SamplingJob(run, writer, tallies)
                    .run(new WaveSizes(run.checkpointSeconds(), manner.secondsPerSample));
        });
    }

    /** A run goes on as it began. Otherwise it does as it wants, if the executors can see its folder. */
    private static boolean isSharded(Workspace run, Manner manner, Tasks<TaskInput> tasks) {
        boolean saving = run.runCase().sampling().saveSamples();
        boolean wanted = !run.checkpoints().has(MergedTallies.STAGE)
                && (manner.sharded || run.checkpoints().has(ShardedTallies.STAGE));
        if (!(wanted || saving) || executorsSee(run.checkpoints().folder(), tasks)) {
            return wanted;
        }
        if (saving || manner.mergingBytes > Runtime.getRuntime().maxMemory()) {
            throw new BadSetting(
                    saving ? "mc.save-samples" : "--out",
                    "this case keeps its " + (saving ? "samples" : "statistics")
                            + " in the run folder, which the executors cannot see. Give --out a URI on a file system that all machines share"
                            + (saving || Double.isInfinite(manner.mergingBytes)
                                    ? "."
                                    : ", or raise --driver-memory above " + Progress.gigabytes(manner.mergingBytes)
                                            + "."));
        }
        run.progress()
                .say("sampling: the executors cannot see the run folder, so they work in blocks of " + Tally.BLOCK
                        + " samples");
        return false;
    }

    /** Whether the executors see a file that the driver has just written. */
    private static boolean executorsSee(Folder folder, Tasks<TaskInput> tasks) {
        record Seen(boolean seen) {}
        String name = "probe-" + UUID.randomUUID();
        Supplier<Folder> place = tasks.cluster().remote(folder);
        folder.write(name, new byte[0]);
        List<Seen> answers = tasks.map(
                tasks.cluster().cores(), (input, index) -> new Seen(place.get().exists(name)));
        folder.delete(name);
        return answers.stream().allMatch(Seen::seen);
    }

    private Map<Result, Samples> run(WaveSizes sizes) {
        while (true) {
            try {
                Drawn all = from(latest, sizes);
                return tallies.digest(all.chunks, all.samples);
            } catch (ShardedTallies.Damage damage) {
                if (++failures >= ATTEMPTS) {
                    throw RunFailure.stillUnreadable(damage.first);
                }
                run.progress()
                        .say("warning: the checkpoint " + damage.first.text()
                                + " is missing or damaged; its work is done again.");
                latest = damage.ofUnitsAlone ? wholeBlocks(latest) : afresh();
            }
        }
    }

    private Optional<Drawn> usable() {
        Optional<Drawn> found = run.checkpoints().load(tallies.stage(), Drawn.class);
        long wanted = runCase.sampling().samples();
        if (found.isPresent() && found.get().samples > wanted && !writer.isForced()) {
            throw new BadSetting(
                    "mc.samples",
                    "is below the " + found.get().samples
                            + " samples that an unfinished run in this folder has drawn. Choose another folder with --out, or discard them with --force.");
        }
        Optional<Drawn> usable = found.filter(saved -> saved.samples <= wanted && saved.contents.equals(contents()));
        if (found.isPresent() && usable.isEmpty()) {
            run.progress().say("sampling: the saved samples do not serve; starting afresh");
        }
        usable.ifPresent(saved -> tallies.saved(saved.samples));
        return usable;
    }

    private Drawn wholeBlocks(Drawn saved) {
        return new Drawn(
                saved.samples - saved.samples % Tally.BLOCK,
                saved.milestone,
                tallies.wholeBlocks(saved.chunks, saved.samples),
                saved.contents);
    }

    /** The empty checkpoint vouches for the version of any files that follow it. */
    private Drawn afresh() {
        writer.discardSamples();
        long milestone =
                runCase.sampling().tolerance() > 0 ? runCase.problem().budgets().toleranceSpacing() : Long.MAX_VALUE;
        Drawn none = new Drawn(0, milestone, tallies.afresh(), contents());
        if (!none.chunks.isEmpty()) {
            run.checkpoints().save(tallies.stage(), none);
        }
        return none;
    }

    private String contents() {
        Outputs outputs = run.outputs();
        return outputs.sketchRows() + " "
                + runCase.sampled().stream()
                        .map(result -> new TreeSet<>(outputs.accumulated(result, Output::sums)
                                        .keySet()) + " "
                                + new TreeSet<>(outputs.accumulated(result, Output::rows)
                                        .keySet()))
                        .toList();
    }

    @Override
    public long done(Drawn drawn) {
        return drawn.samples;
    }

    @Override
    public long goal(Drawn drawn) {
        return drawn.milestone == 0
                ? drawn.samples
                : Math.min(runCase.sampling().samples(), drawn.milestone);
    }

    @Override
    public double seconds(Drawn drawn) {
        return drawn.chunks.stream().mapToDouble(Chunk::seconds).sum();
    }

    @Override
    public int underWay() {
        return UNDER_WAY;
    }

    @Override
    public Wave<Drawn> start(long first, long goal, WaveSizes sizes) {
        Wave<List<Chunk>> wave = tallies.start(first, goal, sizes, progress);
        return new Wave<>(wave.end(), before -> {
            List<Chunk> chunks = wave.fold().apply(before.chunks);
            long milestone = wave.end() < before.milestone
                    ? before.milestone
                    : nextMilestone(tallies.digest(chunks, wave.end()), wave.end());
            return new Drawn(wave.end(), milestone, chunks, before.contents);
        });
    }

    @Override
    public void save(Drawn drawn) {
        run.checkpoints().save(tallies.stage(), drawn);
        tallies.saved(drawn.samples);
        failures = drawn.samples % Tally.BLOCK == 0 ? 0 : failures;
        latest = drawn;
        progress.show(Math.min(goal(drawn), tallies.kept(drawn.samples)), goal(drawn));
    }

    /** The count at which to test again, after so many samples; 0 if they are enough. */
    private long nextMilestone(Map<Result, Samples> drawn, long samples) {
        double worst = runCase.answers().stream()
                .filter(Result::isSampled)
                .mapToDouble(result ->
                        new Estimates(runCase, Objects.requireNonNull(drawn.get(result))::total, samples).aimedError())
                .max()
                .orElse(0);
        double excess = worst / runCase.sampling().tolerance();
        double growth = runCase.sampling().sampler() == Sampler.Kind.RANDOM
                ? Numbers.clamp(1.05 * excess * excess, 1.05, 100)
                : 2;
        long spacing = runCase.problem().budgets().toleranceSpacing();
        return excess <= 1 ? 0 : spacing * (long) Math.ceil(growth * samples / spacing);
    }
}
