package org.shockuq.run.work;

import java.util.Set;
import java.util.function.Function;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.sampling.Summation;

/** Sums one term of an estimator such as mlmc or mfmc. The items are its units. */
public record SavedSums(Workspace run, Summation term, String stage, Progress.Count progress)
        implements Waves<Timed<SavedSums.Summed>> {
    /** The most units in a wave on a small cluster, which bounds what is sent to be merged. */
    private static final int MOST_UNITS = 2048;

    /** With the {@link Summation#identity} of its term. */
    public record Summed(String term, PartialSum sum) {}

    /**
     * A whole estimate, which is saved as {@code stage}. Until then each of its terms has a checkpoint.
     *
     * @param prefix begins the names of those, and must name what the terms depend on beside the case
     */
    public static <T extends Record> Timed<T> estimate(
            Workspace run,
            String label,
            String prefix,
            String stage,
            Class<T> type,
            Function<Function<Summation, PartialSum>, T> estimator) {
        Timed<T> estimate = run.once(
                stage,
                type,
                () -> estimator.apply(
                        term -> sum(run, label, prefix + term.name().replace(' ', '-'), term)));
        run.checkpoints().discardAll(prefix);
        return estimate;
    }

    private static PartialSum sum(Workspace run, String label, String stage, Summation term) {
        Timed<Summed> saved = run.load(stage, Summed.class)
                .filter(found -> found.value().term.equals(term.identity()))
                .orElse(new Timed<>(new Summed(term.identity(), PartialSum.NONE), 0, Set.of()));
        long samples = Math.min(term.samples(), saved.value().sum.units() * term.unit());
        if (samples > 0) {
            run.progress().say(label + ": resuming " + term.name() + " with " + samples + " samples done");
        }
        run.workers().credit(saved.seconds(), Set.of());
        return new SavedSums(run, term, stage, run.progress().count(label + " " + term.name(), samples))
                .from(saved, new WaveSizes(run.checkpointSeconds(), Double.POSITIVE_INFINITY))
                .value()
                .sum;
    }

    @Override
    public long done(Timed<Summed> state) {
        return state.value().sum.units();
    }

    @Override
    public long goal(Timed<Summed> state) {
        return term.units();
    }

    @Override
    public double seconds(Timed<Summed> state) {
        return state.seconds();
    }

    @Override
    public Wave<Timed<Summed>> start(long first, long goal, WaveSizes sizes) {
        int count = (int) Math.min(
                goal - first,
                sizes.multiple(run.cluster().cores(), run.cluster().tasksPerWave(), MOST_UNITS));
        return new Wave<>(first + count, before -> {
            Timed<PartialSum> more =
                    run.timed(() -> term.advance(run.problem(), run.workers(), before.value().sum, count));
            progress.showIfDue(() -> Math.min(term.samples(), (first + count) * term.unit()), term.samples());
            return new Timed<>(
                    new Summed(term.identity(), more.value()), before.seconds() + more.seconds(), more.kernels());
        });
    }

    @Override
    public void save(Timed<Summed> state) {
        run.checkpoints().save(stage, state);
    }
}
