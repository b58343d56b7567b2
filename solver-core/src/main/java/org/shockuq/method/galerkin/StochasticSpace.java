package org.shockuq.method.galerkin;

import org.jspecify.annotations.Nullable;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Problem;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;

/**
 * The nodes on which functions of the inputs are held, in whole batches.
 *
 * @param basis the chaos basis to which they are confined, if any
 */
public record StochasticSpace(Nodes nodes, @Nullable ChaosBasis basis) {
    /** The most values that are advanced at once: nodes × variables × cells. */
    public static final long MAX_VALUES = 64_000_000;

    /** Regression nodes, on which the coefficients are carried as they are; {@code count} 0 chooses their number. */
    public static StochasticSpace free(Problem problem, int count, long seed) {
        return new StochasticSpace(
                        Nodes.forRegression(
                                        problem.inputs(),
                                        count > 0 ? count : Nodes.defaultCount(problem.inputs()),
                                        seed)
                                .padded(),
                        null)
                .fitting(problem);
    }

    /** The chaos of a total degree; where that has too many terms, those of the leading inputs. */
    public static StochasticSpace ofDegree(Problem problem, int degree, int count, long seed) {
        InputSpace inputs = problem.inputs();
        double[] importance = inputs.coordinates().stream()
                .mapToDouble(axis -> axis.varies() ? 1.0 / (1 + axis.term()) : 0)
                .toArray();
        int linear = 1 + inputs.varying().length;
        ChaosBasis basis = ChaosBasis.sparse(
                importance, degree, Math.max(linear, count > 0 ? Math.min(ChaosBasis.MAX_TERMS, count / 2) : 256));
        if (count > 0) {
            BadSetting.requireAtLeast("nodes", count, basis.size());
        }
        Nodes nodes = count > 0
                ? Nodes.forRegression(inputs, count, seed)
                : Nodes.forGalerkin(inputs, degree, basis.size(), seed);
        return new StochasticSpace(nodes.padded(), basis).fitting(problem);
    }

    private StochasticSpace fitting(Problem problem) {
        if ((long) nodes.count() * problem.stateSize() > MAX_VALUES) {
            throw new BadSetting(
                    "nodes",
                    nodes.count() + " nodes of " + problem.stateSize() + " values each exceed the limit of "
                            + MAX_VALUES
                            + " values on the driver. Use fewer nodes or cells, or the method collocation.");
        }
        return this;
    }
}
