package org.shockuq.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.Regression;
import org.shockuq.math.Doubles;
import org.shockuq.random.InputSpace;

/**
 * What a method has computed at its stochastic nodes.
 *
 * @param expansions one per output time, with one row per node
 * @param galerkinBasis the basis to which the solution was confined, if any
 * @param degree the highest chaos degree that a fit may use
 */
public record NodeSolution(
        Nodes nodes, List<Expansion> expansions, @Nullable ChaosBasis galerkinBasis, int degree) {
    /** How it may be fitted. */
    public Regression regression(InputSpace inputs) {
        return new Regression(inputs, nodes, galerkinBasis, degree);
    }

    public NodeSolution withExpansions(Nodes others, UnaryOperator<Expansion> change) {
        return new NodeSolution(others, expansions.stream().map(change).toList(), galerkinBasis, degree);
    }

    /** What its first nodes hold, which are spread as evenly as all of them. */
    public NodeSolution first(int count) {
        double total = Arrays.stream(nodes.weights(), 0, count).sum();
        return withExpansions(
                new Nodes(
                        Arrays.copyOf(nodes.points(), count), Doubles.of(count, node -> nodes.weights()[node] / total)),
                all -> all.withRows(Arrays.copyOf(all.positions(), count), Arrays.copyOf(all.amplitudes(), count)));
    }
}
