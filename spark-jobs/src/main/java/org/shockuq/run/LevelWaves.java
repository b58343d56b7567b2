package org.shockuq.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.shockuq.method.sampling.LevelTerm;
import org.shockuq.method.sampling.LevelTerm.Partial;

/** Sums the terms of mlmc on the executors, in waves with a checkpoint after each. */
final class LevelWaves implements Function<LevelTerm, Partial> {
    /** The most units in a wave on a small cluster, which bounds what a merging task holds. */
    private static final int MOST_UNITS = 2048;

    private record Saved(LevelTerm term, Partial partial, double seconds, Set<String> kernels) {}

    private final Run run;
    private final List<String> stages = new ArrayList<>();
    private double seconds;

    LevelWaves(Run run) {
        this.run = run;
    }

    @Override
    public Partial apply(LevelTerm term) {
        String stage = "mlmc-" + term.name().replace(' ', '-');
        stages.add(stage);
        Saved saved = run.checkpoints
                .load(stage, Saved.class)
                .filter(found -> found.term.equals(term))
                .orElse(new Saved(term, Partial.NONE, 0, Set.of()));
        if (saved.partial.units() > 0) {
            run.progress.say("mlmc: resuming " + term.name() + " with " + samples(saved) + " samples done");
        }
        run.workers.kernels().addAll(saved.kernels);
        Progress.Count progress = run.progress.count("mlmc " + term.name(), samples(saved));
        double wanted = 0;
        while (saved.partial.units() < term.units()) {
            int cores = run.session.cluster().partitions();
            int count = cores * (int) Math.max(1, Math.min(MOST_UNITS, wanted) / cores);
            long start = System.nanoTime();
            double before = run.workers.seconds();
            Partial partial = term.advance(run.problem, run.workers, saved.partial, count);
            saved = new Saved(
                    term, partial, saved.seconds + run.workers.seconds() - before, Set.copyOf(run.workers.kernels()));
            run.checkpoints.save(stage, saved);
            long done = samples(saved);
            progress.showIfDue(() -> done, term.samples());
            wanted = count * run.session.checkpointSeconds() / (1e-9 * (System.nanoTime() - start));
        }
        seconds += saved.seconds;
        return saved.partial;
    }

    private static long samples(Saved saved) {
        return Math.min(saved.term.samples(), saved.partial.units() * saved.term.unit());
    }

    /** The CPU time of all the terms, also of work from before a restart. */
    double seconds() {
        return seconds;
    }

    void discardCheckpoints() {
        stages.forEach(run.checkpoints::discard);
    }
}
