package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.problem.WaterLevels;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.Nodes;
import org.shockuq.reprojection.Profile;

/**
 * What a method has computed at its stochastic nodes.
 *
 * @param expansions one per output time, with one row per node
 * @param galerkinBasis the basis to which the solution was confined, if any
 * @param degree the highest chaos degree that a fit may use
 */
public record NodeSolution(
        Nodes nodes, List<Expansion> expansions, @Nullable ChaosBasis galerkinBasis, int degree) {
    /** The same solution in levels. */
    NodeSolution raised(Problem problem, WaterLevels levels) {
        List<Expansion> raised = expansions.stream()
                .map(expansion -> {
                    List<Profile> profiles = expansion.profiles(problem);
                    return Expansion.ofStates(
                            problem.grid(),
                            nodes,
                            IntStream.range(0, nodes.count())
                                    .mapToObj(node -> levels.raise(
                                            nodes.points()[node],
                                            profiles.get(node).values()))
                                    .toArray(double[][]::new));
                })
                .toList();
        return new NodeSolution(nodes, raised, galerkinBasis, degree);
    }

    /** The expansion as a function of the inputs, before any reprojection. */
    public Surrogate raw(Problem problem) {
        return new Surrogate(
                expansions.stream().map(expansion -> raw(problem, expansion)).toList());
    }

    private Snapshot raw(Problem problem, Expansion expansion) {
        // Positions and amplitudes share one fit, so that w/J keeps a constant state constant.
        double size = Arrays.stream(expansion.mean()).map(Math::abs).max().orElse(0);
        Matrix data = Matrix.ofRows(expansion.positions())
                .scaled(size / Math.sqrt(problem.grid().length()))
                .beside(Matrix.ofRows(expansion.amplitudes()));
        ChaosBasis basis =
                galerkinBasis != null ? galerkinBasis : ChaosFit.basisFor(data, problem.inputs(), nodes, degree);
        ChaosFit fit = new ChaosFit(basis, problem.inputs(), nodes);
        int terms = galerkinBasis != null ? galerkinBasis.size() : fit.bestTerms(data);
        Snapshot.Cleanup cleanup = new Snapshot.Cleanup(
                trustedNorm(problem, terms), 0, new double[0], new double[0][], safeState(problem, expansion));
        return new Snapshot(fit.basis().prefix(terms), expansion.fitted(fit, terms), null, cleanup);
    }

    /** E[Σ Φ²] is the number of terms. Nothing is faded in a Galerkin solution, or where all inputs are bounded. */
    double trustedNorm(Problem problem, int terms) {
        return galerkinBasis != null || problem.inputs().isBounded() ? 0 : ChaosSeries.TRUSTED_MULTIPLE * terms;
    }

    /** The mean state on the grid, which is admissible because the admissible states are convex. {@link WaterLevels} need none. */
    private double[] safeState(Problem problem, Expansion expansion) {
        if (!problem.isConstrained() || problem.medium().has(Medium.BED)) {
            return new double[0];
        }
        double[] faces = problem.grid().faces();
        double[] mean = new double[problem.stateSize()];
        double[] state = new double[mean.length];
        List<Profile> profiles = expansion.profiles(problem);
        for (int node = 0; node < nodes.count(); node++) {
            profiles.get(node).averageOver(faces, state);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += nodes.weights()[node] * state[i];
            }
        }
        return mean;
    }
}
