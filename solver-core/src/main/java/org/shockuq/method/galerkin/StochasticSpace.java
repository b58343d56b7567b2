package org.shockuq.method.galerkin;

import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.NodeDesign;
import org.shockuq.fit.Nodes;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Simd;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;

/**
 * The nodes on which functions of the inputs are held, in whole batches.
 *
 * @param basis the chaos basis to which they are confined, if any
 */
public record StochasticSpace(Nodes nodes, @Nullable ChaosBasis basis) {
    /** The most values that are advanced at once: nodes × variables × cells. */
    public static final long MAX_VALUES = 64_000_000;

    /**
     * The space for a method, whose name is for messages.
     *
     * @param degree the total degree, or 0 for no chaos; if it has too many terms, the leading inputs' are kept
     * @param count the number of nodes, or 0 to choose it
     */
    public static StochasticSpace of(String method, Problem problem, int degree, int count, long seed) {
        InputSpace inputs = problem.inputs();
        NodeDesign design = problem.budgets().nodes();
        if (degree == 0) {
            // Nested nodes have equal weights, so a batch is filled with more of them, and not with copies.
            int given = design == NodeDesign.NESTED ? Simd.padded(count) : count;
            Nodes nodes = problem.nodes(count > 0 ? given : design.firstCount(inputs), seed);
            return new StochasticSpace(nodes.padded(), null).fitting(method, problem);
        }
        double[] importance = inputs.coordinates().stream()
                .mapToDouble(axis -> axis.varies() ? 1.0 / (1 + axis.term()) : 0)
                .toArray();
        int linear = 1 + inputs.varying().length;
        ChaosBasis basis = ChaosBasis.sparse(
                importance,
                degree,
                Math.max(linear, count > 0 ? Math.min(ChaosBasis.MAX_TERMS, count / 2) : design.galerkinTerms()));
        if (count > 0) {
            BadSetting.requireAtLeast(method + ".nodes", count, basis.size());
        }
        Nodes nodes = count > 0
                ? Nodes.forRegression(inputs, count, seed)
                : design.forGalerkin(inputs, degree, basis.size(), seed);
        return new StochasticSpace(nodes.padded(), basis).fitting(method, problem);
    }

    private StochasticSpace fitting(String method, Problem problem) {
        if ((long) nodes.count() * problem.stateSize() > MAX_VALUES) {
            throw new BadSetting(
                    method + ".nodes",
                    nodes.count() + " nodes of " + problem.stateSize() + " values each exceed the limit of "
                            + MAX_VALUES
                            + " values on the driver. Use fewer nodes or cells, or the method collocation.");
        }
        return this;
    }
}
