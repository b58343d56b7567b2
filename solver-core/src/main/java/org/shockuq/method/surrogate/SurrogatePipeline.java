package org.shockuq.method.surrogate;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.Workers;
import org.shockuq.method.surrogate.Reprojector.Candidate;
import org.shockuq.method.surrogate.Reprojector.Work;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;

/**
 * Makes a surrogate of a solution at the nodes: a fit in the inputs, then reprojection.
 *
 * @param settings null for no reprojection
 * @param tuning what open settings are chosen on; it is asked for only if one is open
 */
public record SurrogatePipeline(
        Problem problem, Workers workers, @Nullable ReprojectionSettings settings, Supplier<Reference> tuning) {
    /**
     * The treatment of one output time.
     *
     * @param reprojected false if the raw expansion was kept, in which case only the last two apply
     * @param smear as in {@link org.shockuq.reprojection.Pieces}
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

    /**
     * The surrogate before and after reprojection.
     *
     * @param choices one per output time, or none without reprojection
     * @param fromHalf makes the last again, with the same choices, from half of the nodes
     */
    public record Built(Surrogate raw, Surrogate last, List<Choice> choices, Supplier<Surrogate> fromHalf) {}

    /** For settings that leave nothing open, or for none. */
    public static SurrogatePipeline untuned(Problem problem, @Nullable ReprojectionSettings settings) {
        return new SurrogatePipeline(problem, Workers.local(problem), settings, () -> {
            throw new IllegalArgumentException("open settings need a reference");
        });
    }

    /** One task per time tunes the raw expansion's clean-up; then one per choice of fronts tries to beat that. */
    public Built build(NodeSolution solved) {
        NodeSolution solution = solved.inLevels(problem);
        NodeSolution half = solution.first(solution.nodes().count() / 2);
        Surrogate raw = solution.raw(problem);
        ReprojectionSettings reprojection = settings;
        if (reprojection == null) {
            return new Built(raw, raw, List.of(), () -> half.raw(problem));
        }
        Work work = new Work(solution, raw, reprojection, reprojection.isTuned() ? tuning.get() : null, List.of());
        int times = raw.snapshots().size();
        int perTime = Reprojector.selections(problem, reprojection).size();
        List<Candidate> cleaned = workers.map(work, reprojection.isTuned() ? times : 0, Reprojector::cleaned);
        List<Candidate> candidates = workers.map(work.with(cleaned), times * perTime, Reprojector::best);
        List<Candidate> best = IntStream.range(0, times)
                .mapToObj(time -> candidates.subList(time * perTime, (time + 1) * perTime).stream()
                        .reduce(Candidate::orBetter)
                        .orElseThrow())
                .toList();
        return new Built(
                raw,
                surrogate(best),
                best.stream().map(Candidate::choice).toList(),
                () -> surrogate(workers.map(
                        new Work(half, half.raw(problem), reprojection, null, best), times, Reprojector::repeated)));
    }

    private static Surrogate surrogate(List<Candidate> byTime) {
        return new Surrogate(byTime.stream().map(Candidate::snapshot).toList());
    }
}
