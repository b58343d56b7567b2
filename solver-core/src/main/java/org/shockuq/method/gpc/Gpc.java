package org.shockuq.method.gpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.ChaosFit;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.method.galerkin.StochasticSpace;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;

/**
 * Intrusive stochastic Galerkin on the fixed grid (Xiu and Karniadakis, 2002): u = Σ u_k(x, t) Φ_k(ξ), with
 * du_k/dt = E[L(u) Φ_k] for the spatial operator L.
 *
 * @param degree the total chaos degree
 * @param nodes the number of stochastic nodes, or 0 to choose it
 * @param filter each step divides terms of degree n by 1 + filter n² (n + 1)² (Kusch, McClarren and Frank, 2020)
 */
public record Gpc(int degree, int nodes, double filter) {

    /** The nodes and the basis for a problem. */
    public StochasticSpace space(Problem problem, long seed) {
        return StochasticSpace.of("gpc", problem, degree, nodes, seed);
    }

    /** Solves on this machine's cores, telling {@code progress} the time that it has reached, and the steps since it last did. */
    public NodeSolution solve(Problem problem, long seed, BiConsumer<Double, Integer> progress) {
        StochasticSpace space = space(problem, seed);
        return NodeSystem.naming("gpc", problem, space.nodes(), () -> {
            NodeSystem system = NodeSystem.of(problem, space, Dissipation.FULL);
            ChaosFit.Projector damping = damping(problem, space);
            system.project(system.state());
            List<Expansion> expansions = new ArrayList<>();
            for (double output : problem.times()) {
                while (system.time() < output) {
                    int steps = system.advance(output, 1);
                    if (filter > 0) {
                        damping.project(system.state());
                    }
                    progress.accept(system.time(), steps);
                }
                system.requireFinite();
                system.limit();
                double[][] states = system.state().transposed().toRows();
                expansions.add(Expansion.ofStates(problem.domain().flattened(), space.nodes(), states));
            }
            return new NodeSolution(space.nodes(), expansions, space.basis(), degree);
        });
    }

    private ChaosFit.Projector damping(Problem problem, StochasticSpace space) {
        ChaosBasis basis = Objects.requireNonNull(space.basis());
        ChaosFit.Projector projector = new ChaosFit(basis, problem.inputs(), space.nodes()).projector();
        for (int term = 0; term < basis.size(); term++) {
            double n = Arrays.stream(basis.degrees()[term]).sum();
            projector.synthesis().scaleRow(term, 1 / (1 + filter * n * n * (n + 1) * (n + 1)));
        }
        return projector;
    }
}
