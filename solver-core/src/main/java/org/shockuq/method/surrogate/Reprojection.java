package org.shockuq.method.surrogate;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.Solves;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;

/**
 * A surrogate after reprojection, and what was chosen at each output time.
 */
public record Reprojection(Surrogate surrogate, List<Choice> choices) {
    private static final int TUNING_SOLVES = 32;

    /**
     * The treatment of one output time.
     *
     * @param reprojected false if the raw expansion was kept, in which case only the last two apply
     * @param smear how much the fronts are softened; see {@link org.shockuq.reprojection.Pieces}
     * @param steepening how much the fronts of a kept expansion are steepened
     * @param ripple the height of the oscillations removed, as a share of each variable's range
     */
    public record Choice(
            boolean reprojected,
            int fronts,
            double lambda,
            int terms,
            double smear,
            double steepening,
            double ripple) {}

    /** What every task needs. {@code finer} holds the same solves as {@code solves}, on a finer grid. */
    record Work(NodeSolution solution, Surrogate raw, ReprojectionSettings settings, Solves solves, Solves finer) {}

    /** Finds the fronts, reprojects and fits, on the workers: one task for each output time and choice of fronts. */
    public static Reprojection of(
            Problem problem,
            Workers workers,
            NodeSolution solution,
            Surrogate raw,
            ReprojectionSettings settings,
            long seed) {
        double[][] points = Sampler.evenCover(
                problem.inputs(), settings.isTuned() ? TUNING_SOLVES : 0, Seeds.derive(seed, Seeds.Use.TUNING));
        Work work = new Work(
                solution,
                raw,
                settings,
                Solves.at(workers, points, 1, "tuning"),
                Solves.at(workers, points, settings.crisp() ? 4 : 2, "tuning"));
        int perTime = Reprojector.selections(settings).size();
        List<Reprojector.Candidate> candidates =
                workers.map(work, raw.snapshots().size() * perTime, Reprojector::best);
        List<Reprojector.Candidate> best = IntStream.range(0, raw.snapshots().size())
                .mapToObj(time -> candidates.subList(time * perTime, (time + 1) * perTime).stream()
                        .reduce(Reprojector.Candidate::orBetter)
                        .orElseThrow())
                .toList();
        return new Reprojection(
                new Surrogate(best.stream().map(Reprojector.Candidate::snapshot).toList()),
                best.stream().map(Reprojector.Candidate::choice).toList());
    }
}
