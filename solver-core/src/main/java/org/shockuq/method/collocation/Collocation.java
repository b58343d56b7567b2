package org.shockuq.method.collocation;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.NodeDesign;
import org.shockuq.fit.Nodes;
import org.shockuq.model.Model;
import org.shockuq.model.Solutions;
import org.shockuq.model.Solves;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;

/**
 * Stochastic collocation by least squares: a model's solutions at the nodes, to be reprojected and fitted.
 *
 * @param nodes the number of solves, or 0 to choose it from the number of inputs
 * @param degree the highest chaos degree, or 0 to leave it to cross-validation
 */
public record Collocation(int nodes, int degree) {
    /** What refinement may change. Where solves are cheap, it starts from twice the nodes of a method that is intrusive. */
    public Effort.Freedom freedom(Problem problem) {
        NodeDesign design = problem.budgets().nodes();
        int count = nodes > 0 ? nodes : (design == NodeDesign.NESTED ? 1 : 2) * design.firstCount(problem.inputs());
        return new Effort.Freedom(count, 1, nodes == 0 && degree == 0, degree == 0, false, false);
    }

    /** Solves on this machine's cores. */
    public NodeSolution solve(Model model, Problem problem, long seed, Effort effort) {
        Nodes points = problem.nodes(effort.nodes(), seed);
        Solves solves = Solves.at(
                problem,
                Workers.local(problem),
                new Solves.Request(model, points.points(), 0, effort.refinement(), "collocation"));
        return of(problem.refined(effort.refinement()), points, solves.values());
    }

    /** From the solutions of a problem at some nodes. */
    public NodeSolution of(Problem problem, Nodes points, double[][] solutions) {
        Solutions solves = new Solutions(problem.shape(), points.points(), solutions);
        List<Expansion> expansions = IntStream.range(0, problem.times().length)
                .mapToObj(time -> Expansion.ofStates(
                        problem.domain().flattened(), points, solves.at(time).values()))
                .toList();
        return new NodeSolution(points, expansions, null, degree > 0 ? degree : ChaosBasis.MAX_DEGREE);
    }
}
