package org.shockuq.method.collocation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.Expansion;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Nodes;

/**
 * Stochastic collocation by least squares: full solves at the nodes, to be reprojected and fitted by {@link
 * org.shockuq.random.ChaosFit}.
 *
 * @param nodes the number of solves, or 0 to choose it from the number of inputs
 * @param degree the highest chaos degree, or 0 to leave it to cross-validation
 */
public record Collocation(int nodes, int degree) {

    /** What refinement may change. */
    public Effort.Freedom freedom(Problem problem) {
        int count = nodes > 0
                ? nodes
                : problem.domain().isPlane()
                        ? Nodes.countInPlane(problem.inputs())
                        : 2 * Nodes.defaultCount(problem.inputs());
        return new Effort.Freedom(count, 1, nodes == 0 && degree == 0, degree == 0, false, false);
    }

    /** Solves on the workers, and hands the whole solves to {@code solved}. */
    public NodeSolution solve(
            Problem problem, Workers workers, long seed, Effort effort, BiConsumer<Nodes, Solves> solved) {
        Nodes points = problem.nodes(effort.nodes(), seed);
        Solves all = Solves.at(problem, workers, points.points(), effort.refinement(), "collocation");
        solved.accept(points, all);
        return of(problem.refined(effort.refinement()), points, all.solutions());
    }

    /** From the solves at some nodes, on the problem's own cells. */
    public NodeSolution of(Problem problem, Nodes points, Solutions solves) {
        List<Expansion> expansions = IntStream.range(0, problem.times().length)
                .mapToObj(time -> Expansion.ofStates(
                        problem.domain().flattened(), points, solves.at(time).values()))
                .toList();
        return new NodeSolution(points, expansions, null, degree > 0 ? degree : ChaosBasis.MAX_DEGREE);
    }
}
