package org.shockuq.run.work;

import java.util.Optional;
import java.util.function.Supplier;
import org.shockuq.casefile.Case;
import org.shockuq.model.Model;
import org.shockuq.output.Outputs;
import org.shockuq.problem.Problem;
import org.shockuq.spark.Cluster;
import org.shockuq.store.Checkpoints;

/**
 * What a method is handed: the case, its model, and the means to share out work and to save it.
 *
 * @param model gives the solution at any point, on any grid
 * @param solveSeconds a guess at what one such solution takes
 * @param checkpointSeconds about how much wall time passes between checkpoints
 */
public record Workspace(
        Outputs outputs,
        Model model,
        double solveSeconds,
        Cluster cluster,
        SparkWorkers workers,
        Checkpoints checkpoints,
        double checkpointSeconds,
        Progress progress) {
    /** The same, with its checkpoints in a folder of their own. */
    public Workspace under(String name) {
        return new Workspace(
                outputs, model, solveSeconds, cluster, workers, checkpoints.under(name), checkpointSeconds, progress);
    }

    public Case runCase() {
        return outputs.runCase();
    }

    public Problem problem() {
        return runCase().problem();
    }

    public long seed() {
        return runCase().seed();
    }

    /** A stage's result: from its checkpoint if there is one, and else computed and saved. */
    public <T extends Record> Timed<T> once(String stage, Class<T> type, Supplier<T> work) {
        return load(stage, type).orElseGet(() -> {
            Timed<T> fresh = timed(work);
            checkpoints.save(stage, fresh);
            return fresh;
        });
    }

    /** A stage's checkpoint, whose kernels then count among the run's. */
    <T extends Record> Optional<Timed<T>> load(String stage, Class<T> type) {
        Optional<? extends Timed<?>> found =
                checkpoints.load(stage, Timed.class, type).map(saved -> (Timed<?>) saved);
        found.ifPresent(saved -> workers.credit(0, saved.kernels()));
        return found.map(saved -> new Timed<>(type.cast(saved.value()), saved.seconds(), saved.kernels()));
    }

    public <T> Timed<T> timed(Supplier<T> work) {
        double before = workers.seconds();
        T value = work.get();
        return new Timed<>(value, workers.seconds() - before, workers.kernels());
    }
}
