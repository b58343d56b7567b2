package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.problem.WaterLevels;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.Nodes;
import org.shockuq.random.Spline;
import org.shockuq.reprojection.Profile;
import org.shockuq.scheme.Shape;

/**
 * What a method has computed at its stochastic nodes.
 *
 * @param expansions one per output time, with one row per node
 * @param galerkinBasis the basis to which the solution was confined, if any
 * @param degree the highest chaos degree that a fit may use
 */
public record NodeSolution(
        Nodes nodes, List<Expansion> expansions, @Nullable ChaosBasis galerkinBasis, int degree) {
    /** The same solution in {@link WaterLevels}, if the problem has a bed. */
    NodeSolution inLevels(Problem reported) {
        Problem problem =
                reported.refined(expansions.get(0).cells() / reported.grid().cells());
        return WaterLevels.of(problem).map(levels -> raised(problem, levels)).orElse(this);
    }

    /** What its first nodes hold, which are spread as evenly as all of them. */
    NodeSolution first(int count) {
        double total = Arrays.stream(nodes.weights(), 0, count).sum();
        return new NodeSolution(
                new Nodes(
                        Arrays.copyOf(nodes.points(), count), Doubles.of(count, node -> nodes.weights()[node] / total)),
                expansions.stream()
                        .map(all -> all.withRows(
                                Arrays.copyOf(all.positions(), count), Arrays.copyOf(all.amplitudes(), count)))
                        .toList(),
                galerkinBasis,
                degree);
    }

    private NodeSolution raised(Problem problem, WaterLevels levels) {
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

    Snapshot raw(Problem problem, Expansion expansion) {
        // Positions and amplitudes share one fit, so that w/J keeps a constant state constant.
        double size = Arrays.stream(expansion.mean()).map(Math::abs).max().orElse(0);
        // A power of two scales exactly.
        double unit =
                Math.scalb(1.0, Math.getExponent(size / Math.sqrt(problem.grid().length()) + 1e-100));
        Matrix data = Matrix.ofRows(expansion.positions()).scaled(unit).beside(Matrix.ofRows(expansion.amplitudes()));
        ResponseFit.Terms terms;
        double[][] rows;
        if (galerkinBasis != null) {
            rows = new ChaosFit(galerkinBasis, problem.inputs(), nodes)
                    .fit(data, galerkinBasis.size())
                    .toRows();
            terms = new ResponseFit.Terms(galerkinBasis, Spline.NONE, galerkinBasis.size());
        } else {
            ResponseFit fit = new ResponseFit(problem.inputs(), nodes, data, degree);
            rows = fit.fit(data).toRows();
            terms = fit.termsOf(Stream.<double[][]>of(rows));
        }
        double[][] used = terms.trimmed(rows);
        int anchors = expansion.anchors().length;
        Expansion fitted = expansion.withRows(
                Arrays.stream(used)
                        .map(row -> Doubles.of(anchors, anchor -> row[anchor] / unit))
                        .toArray(double[][]::new),
                Arrays.stream(used)
                        .map(row -> Arrays.copyOfRange(row, anchors, row.length))
                        .toArray(double[][]::new));
        Snapshot.Cleanup cleanup = new Snapshot.Cleanup(
                trustedNorm(problem, terms.basis().size()),
                0,
                new double[0],
                new double[0][],
                new double[0][],
                safeState(problem, expansion),
                true);
        return new Snapshot(terms.basis(), terms.spline(), fitted, null, cleanup);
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
        return withinAdmissible(problem, mean);
    }

    /** Round-off can take a dry cell's mean below zero. Such a cell goes towards the mean of all cells. */
    private static double[] withinAdmissible(Problem problem, double[] state) {
        Shape shape = new Shape(1, problem.variables(), problem.grid().cells());
        double[] overall = new Profile(problem.grid().faces(), state, false).means();
        double[] values = new double[overall.length];
        for (int cell = 0; cell < shape.cells(); cell++) {
            shape.gather(state, 0, cell, values);
            for (double share = Double.MIN_NORMAL;
                    share < 1 && !problem.equation().isAdmissible(values);
                    share *= 4) {
                for (int variable = 0; variable < values.length; variable++) {
                    values[variable] += share * (overall[variable] - values[variable]);
                    state[shape.start(variable) + cell] = values[variable];
                }
            }
        }
        return state;
    }
}
