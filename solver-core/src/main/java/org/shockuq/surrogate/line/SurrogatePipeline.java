package org.shockuq.surrogate.line;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.SplineFit;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.Reprojector.Candidate;
import org.shockuq.surrogate.line.Reprojector.Work;
import org.shockuq.verify.Reference;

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
     * The surrogate before and after reprojection.
     *
     * @param choices one per output time, or none without reprojection
     * @param fromHalf makes the last again, with the same choices, from half of the nodes
     */
    public record Built(
            List<Snapshot> raw, List<Snapshot> last, List<Treatment> choices, Supplier<List<Snapshot>> fromHalf) {}

    /** At each output time, the better of the cleaned expansion and the best series. */
    public Built build(NodeSolution solved) {
        NodeSolution solution = ExpansionFit.inLevels(problem, solved);
        NodeSolution half = solution.first(solution.nodes().count() / 2);
        List<Snapshot> raw = new ExpansionFit(problem, solution).snapshots();
        ReprojectionSettings reprojection = settings;
        if (reprojection == null) {
            return new Built(raw, raw, List.of(), () -> new ExpansionFit(problem, half).snapshots());
        }
        List<Candidate> best = reprojection.isTuned()
                ? tuned(solution, raw, reprojection)
                : series(new Work(solution, reprojection, null, candidates(raw)));
        return new Built(
                raw,
                snapshots(best),
                best.stream().map(Candidate::choice).toList(),
                () -> snapshots(atEachTime(new Work(half, reprojection, null, best), Reprojector::repeated)));
    }

    private List<Candidate> tuned(NodeSolution solution, List<Snapshot> raw, ReprojectionSettings reprojection) {
        BiFunction<NodeSolution, List<Candidate>, Work> work =
                (nodes, start) -> new Work(nodes, reprojection, tuning.get(), start);
        List<Candidate> cleaned = atEachTime(work.apply(solution, candidates(raw)), Reprojector::cleaned);
        List<Candidate> series;
        if (isScreened(solution)) {
            NodeSolution few = solution.first(solution.nodes().count() / SCREENING_DIVISOR);
            List<Candidate> rough = atEachTime(
                    work.apply(few, candidates(new ExpansionFit(problem, few).snapshots())), Reprojector::cleaned);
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

    private static List<Candidate> candidates(List<Snapshot> raw) {
        return raw.stream().map(Candidate::raw).toList();
    }

    private static List<Snapshot> snapshots(List<Candidate> byTime) {
        return byTime.stream().map(Candidate::snapshot).toList();
    }
}
