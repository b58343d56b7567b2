package org.shockuq.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shockuq.method.sampling.Solves;
import org.shockuq.random.Nodes;

/** The full solves at the nodes of a plane. They are saved in small groups, which every attempt and every method shares. */
final class NodeSolves {
    private static final int GROUP = 8;

    /** Some solves, with the CPU seconds that they took. */
    record Timed(Solves solves, double seconds) {}

    private NodeSolves() {}

    private static String stage(int first, int count) {
        return "node-solves-" + first + "-" + Math.min(count, first + GROUP);
    }

    /** Those at the nodes from {@code from} on count towards the seconds. */
    static Timed at(Run run, Nodes nodes, int from, String purpose) {
        int count = nodes.count();
        List<Solves> parts = new ArrayList<>();
        double seconds = 0;
        for (int first = 0; first < count; first += GROUP) {
            Optional<Timed> saved = run.checkpoints.load(stage(first, count), Timed.class);
            Timed group = saved.isPresent() ? saved.get() : solveWave(run, nodes, first, purpose);
            parts.add(group.solves);
            seconds += first >= from ? group.seconds : 0;
        }
        return new Timed(Solves.joined(parts), seconds);
    }

    /** Saves as many groups as keep all the cores busy, and returns the first. */
    private static Timed solveWave(Run run, Nodes nodes, int first, String purpose) {
        int groups = (run.session.cluster().tasksPerWave() + GROUP - 1) / GROUP;
        int end = Math.min(nodes.count(), first + groups * GROUP);
        double before = run.workers.seconds();
        List<Solves> solves =
                Solves.inTasks(run.problem, run.workers, Arrays.copyOf(nodes.points(), end), first, 1, purpose);
        double each = (run.workers.seconds() - before) / solves.size();
        List<Timed> saved = new ArrayList<>();
        for (int start = 0; start < solves.size(); start += GROUP) {
            List<Solves> group = solves.subList(start, Math.min(solves.size(), start + GROUP));
            saved.add(new Timed(Solves.joined(group), each * group.size()));
            run.checkpoints.save(stage(first + start, nodes.count()), saved.get(saved.size() - 1));
        }
        return saved.get(0);
    }
}
