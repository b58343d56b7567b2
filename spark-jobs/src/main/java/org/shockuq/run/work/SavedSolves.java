package org.shockuq.run.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shockuq.fit.NodeDesign;
import org.shockuq.fit.Nodes;
import org.shockuq.model.Solves;
import org.shockuq.problem.Problem;

/** The model's solutions at so many of the {@link Problem#nodes}. Each wave is saved on its own, and every attempt and method at those nodes shares it. */
public record SavedSolves(Workspace run, int count, int refinement, String purpose)
        implements Waves<List<Timed<Solves>>> {
    /** The most values in a wave, unless that would leave cores idle. They all come to the driver at once. */
    private static final int MOST_VALUES = 1 << 24;

    /** How the names of the checkpoints begin, for nodes that are not nested. */
    private static final String SEPARATE = "separate-solves-";

    /** Deletes the solves that no larger set of nodes can use. */
    public static void discardSeparate(Workspace run) {
        run.checkpoints().discardAll(SEPARATE);
    }

    public Nodes nodes() {
        return run.problem().nodes(count, run.seed());
    }

    /** All of them. Only those from node {@code paidFrom} on count towards the seconds. */
    public Timed<Solves> all(int paidFrom) {
        List<Timed<Solves>> saved = new ArrayList<>();
        while (done(saved) < count) {
            Optional<Timed<Solves>> wave = run.load(stage(done(saved)), Solves.class);
            if (wave.isEmpty()) {
                break;
            }
            saved.add(wave.get());
        }
        List<Timed<Solves>> waves =
                from(saved, new WaveSizes(run.checkpointSeconds(), run.solveSeconds() * refinement * refinement));
        Solves all = Solves.joined(waves.stream().map(Timed::value).toList());
        double paid = (double) (count - paidFrom) / all.values().length;
        return new Timed<>(
                new Solves(Arrays.copyOf(all.values(), count), paid * all.updates()), paid * seconds(waves), Set.of());
    }

    private String stage(long first) {
        boolean nested = run.problem().budgets().nodes() == NodeDesign.NESTED;
        return (nested ? "node-solves-" : SEPARATE + count + "-by-" + refinement + "-") + first;
    }

    @Override
    public long done(List<Timed<Solves>> waves) {
        return waves.stream().mapToInt(wave -> wave.value().values().length).sum();
    }

    @Override
    public long goal(List<Timed<Solves>> waves) {
        return count;
    }

    @Override
    public double seconds(List<Timed<Solves>> waves) {
        return waves.stream().mapToDouble(Timed::seconds).sum();
    }

    @Override
    public Wave<List<Timed<Solves>>> start(long first, long goal, WaveSizes sizes) {
        int fewest = run.cluster().tasksPerWave() * run.problem().budgets().solvesPerTask();
        int end = (int) Math.min(
                goal,
                first
                        + sizes.multiple(
                                run.cluster().cores(),
                                fewest,
                                MOST_VALUES / run.problem().solutionSize() / refinement));
        Solves.Request request = new Solves.Request(
                run.model(), Arrays.copyOfRange(nodes().points(), (int) first, end), (int) first, refinement, purpose);
        return new Wave<>(
                end,
                before -> Stream.concat(
                                before.stream(),
                                Stream.of(run.timed(() -> Solves.at(run.problem(), run.workers(), request))))
                        .toList());
    }

    @Override
    public void save(List<Timed<Solves>> waves) {
        run.checkpoints().save(stage(done(waves.subList(0, waves.size() - 1))), waves.get(waves.size() - 1));
    }
}
