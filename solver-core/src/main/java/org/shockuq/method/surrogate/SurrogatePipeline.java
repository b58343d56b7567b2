package org.shockuq.method.surrogate;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.Workers;
import org.shockuq.method.surrogate.Reprojector.Candidate;
import org.shockuq.method.surrogate.Reprojector.Work;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.random.SplineFit;

/**
 * Makes a surrogate of a solution at the nodes: a fit in the inputs, then reprojection.
 *
 * @param settings null for no reprojection
 * @param tuning what open settings are chosen on; it is asked for only if one is open
 */
public record SurrogatePipeline(
        Problem problem, Workers workers, @Nullable ReprojectionSettings settings, Supplier<Reference> tuning) {
    /** A fit costs the cube of its nodes. So from this many on, the fronts are chosen on a share of them. */
    private static final int SCREENED_NODES = 512;

    private static final int SCREENING_DIVISOR = 4;
    private static final int SCREENING_NODES_PER_INPUT = 8;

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

    /** At each output time, the better of the cleaned expansion and the best series. */
    public Built build(NodeSolution solved) {
        NodeSolution solution = solved.inLevels(problem);
        NodeSolution half = solution.first(solution.nodes().count() / 2);
        Surrogate raw = solution.raw(problem);
        ReprojectionSettings reprojection = settings;
        if (reprojection == null) {
            return new Built(raw, raw, List.of(), () -> half.raw(problem));
        }
        List<Candidate> best = reprojection.isTuned()
                ? tuned(solution, raw, reprojection)
                : series(new Work(solution, reprojection, null, candidates(raw)));
        return new Built(
                raw,
                surrogate(best),
                best.stream().map(Candidate::choice).toList(),
                () -> surrogate(atEachTime(new Work(half, reprojection, null, best), Reprojector::repeated)));
    }

    private List<Candidate> tuned(NodeSolution solution, Surrogate raw, ReprojectionSettings reprojection) {
        BiFunction<NodeSolution, List<Candidate>, Work> work =
                (nodes, start) -> new Work(nodes, reprojection, tuning.get(), start);
        List<Candidate> cleaned = atEachTime(work.apply(solution, candidates(raw)), Reprojector::cleaned);
        List<Candidate> series;
        if (isScreened(solution)) {
            NodeSolution few = solution.first(solution.nodes().count() / SCREENING_DIVISOR);
            List<Candidate> rough = atEachTime(work.apply(few, candidates(few.raw(problem))), Reprojector::cleaned);
            series = atEachTime(work.apply(solution, series(work.apply(few, rough))), Reprojector::enlarged);
        } else {
            series = series(work.apply(solution, cleaned));
        }
        return IntStream.range(0, cleaned.size())
                .mapToObj(time -> cleaned.get(time).orBetter(series.get(time)))
                .toList();
    }

    /** The share must allow the same kind of fit as all the nodes do. */
    private boolean isScreened(NodeSolution solution) {
        int nodes = solution.nodes().count();
        return nodes >= SCREENED_NODES
                && nodes <= SplineFit.MAX_NODES
                && nodes / SCREENING_DIVISOR
                        >= SCREENING_NODES_PER_INPUT * (1 + problem.inputs().varying().length)
                && solution.galerkinBasis() == null;
    }

    /** The best series at each time, from one task for each choice of fronts. */
    private List<Candidate> series(Work work) {
        int times = work.chosen().size();
        int perTime = Reprojector.selections(problem, work.settings()).size();
        List<Candidate> all = workers.map(work, times * perTime, Reprojector::best);
        return IntStream.range(0, times)
                .mapToObj(time -> all.subList(time * perTime, (time + 1) * perTime).stream()
                        .filter(candidate -> candidate.snapshot().pieces() != null)
                        .reduce(Candidate::orBetter)
                        .orElseThrow())
                .toList();
    }

    private List<Candidate> atEachTime(Work work, Workers.Task<Work, Candidate> task) {
        return workers.map(work, work.chosen().size(), task);
    }

    private static List<Candidate> candidates(Surrogate raw) {
        return raw.snapshots().stream().map(Candidate::raw).toList();
    }

    private static Surrogate surrogate(List<Candidate> byTime) {
        return new Surrogate(byTime.stream().map(Candidate::snapshot).toList());
    }
}
