package org.shockuq.run;

import java.util.Set;
import java.util.function.Function;
import org.shockuq.method.sampling.LevelTerm.Partial;
import org.shockuq.method.sampling.Summation;
import org.shockuq.spark.Cluster;

/** Sums the terms of mlmc or mfmc on the executors, in waves with a checkpoint after each. */
final class Waves implements Function<Summation, Partial> {
    /** The most units in a wave on a small cluster, which bounds what is sent to be merged. */
    private static final int MOST_UNITS = 2048;

    private record Saved(String term, Partial partial, double seconds, Set<String> kernels) {}

    private final Run run;
    private final String label;
    private final String prefix;
    private double seconds;

    /** The names of its checkpoints begin with {@code prefix}, which must name what the terms depend on beside the case. */
    Waves(Run run, String label, String prefix) {
        this.label = label;
        this.prefix = prefix;
        this.run = run;
    }

    @Override
    public Partial apply(Summation term) {
        String stage = prefix + term.name().replace(' ', '-');
        Saved saved = run.checkpoints
                .load(stage, Saved.class)
                .filter(found -> found.term.equals(term.identity()))
                .orElse(new Saved(term.identity(), Partial.NONE, 0, Set.of()));
        if (saved.partial.units() > 0) {
            run.progress.say(label + ": resuming " + term.name() + " with " + samples(term, saved) + " samples done");
        }
        run.workers.kernels().addAll(saved.kernels);
        Progress.Count progress = run.progress.count(label + " " + term.name(), samples(term, saved));
        Cluster cluster = run.session.cluster();
        WaveSizes sizes = new WaveSizes(run.session.checkpointSeconds(), Double.POSITIVE_INFINITY);
        while (saved.partial.units() < term.units()) {
            int fewest = cluster.tasksPerWave();
            int count = fewest * (int) Math.max(1, Math.min(MOST_UNITS, sizes.items(cluster.cores())) / fewest);
            double before = run.workers.seconds();
            Partial partial = term.advance(run.problem, run.workers, saved.partial, count);
            double spent = run.workers.seconds() - before;
            saved = new Saved(term.identity(), partial, saved.seconds + spent, Set.copyOf(run.workers.kernels()));
            long start = System.nanoTime();
            run.checkpoints.save(stage, saved);
            sizes.measured(count, spent, 1e-9 * (System.nanoTime() - start));
            long done = samples(term, saved);
            progress.showIfDue(() -> done, term.samples());
        }
        seconds += saved.seconds;
        return saved.partial;
    }

    private static long samples(Summation term, Saved saved) {
        return Math.min(term.samples(), saved.partial.units() * term.unit());
    }

    /** The CPU time of all the terms, also of work from before a restart. */
    double seconds() {
        return seconds;
    }

    void discardCheckpoints() {
        run.checkpoints.discardAll(prefix);
    }
}
