package org.shockuq.surrogate.line;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.equation.Medium;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.Regression;
import org.shockuq.fit.Response;
import org.shockuq.fit.ResponseFit;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.WaterLevels;
import org.shockuq.scheme.Shape;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;

/** Fits a solution at the nodes of a line as it is, before any reprojection. */
record ExpansionFit(Problem problem, NodeSolution solution) {

    /** A solution in {@link WaterLevels}, if the problem has a bed. */
    static NodeSolution inLevels(Problem reported, NodeSolution solved) {
        Problem problem = reported.refined(
                solved.expansions().get(0).cells() / reported.grid().cells());
        return WaterLevels.of(problem)
                .map(levels -> solved.withExpansions(
                        solved.nodes(), expansion -> raised(problem, solved.nodes(), expansion, levels)))
                .orElse(solved);
    }

    private static Expansion raised(Problem problem, Nodes nodes, Expansion expansion, WaterLevels levels) {
        List<Profile> profiles = expansion.profiles(problem);
        double[][] states = new double[nodes.count()][];
        Arrays.setAll(
                states,
                node -> levels.raise(nodes.points()[node], profiles.get(node).values()));
        return Expansion.ofStates(problem.grid(), nodes, states);
    }

    /** One for each output time. */
    List<Snapshot> snapshots() {
        return solution.expansions().stream().map(this::snapshot).toList();
    }

    Snapshot snapshot(Expansion expansion) {
        // Positions and amplitudes share one fit, so that w/J keeps a constant state constant.
        double size = Arrays.stream(expansion.mean()).map(Math::abs).max().orElse(0);
        // A power of two scales exactly.
        double unit =
                Math.scalb(1.0, Math.getExponent(size / Math.sqrt(problem.grid().length()) + 1e-100));
        Matrix data = Matrix.ofRows(expansion.positions()).scaled(unit).beside(Matrix.ofRows(expansion.amplitudes()));
        ResponseFit.UsedTerms terms;
        double[][] rows;
        Regression regression = solution.regression(problem.inputs());
        if (regression.basis() != null) {
            Response series = regression.series(data);
            rows = series.coefficients().toRows();
            terms = new ResponseFit.UsedTerms(series.basis(), series.local(), rows.length);
        } else {
            ResponseFit fit = new ResponseFit(regression, data);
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
                trustedNorm(terms.basis().size()),
                0,
                new double[0],
                new double[0][],
                new double[0][],
                safeState(expansion),
                true);
        return new Snapshot(terms.basis(), terms.spline(), fitted, null, cleanup);
    }

    /** Nothing is faded in a Galerkin solution. */
    double trustedNorm(int terms) {
        return solution.galerkinBasis() != null ? 0 : Response.trustedNorm(problem.inputs(), terms);
    }

    /** The mean state on the grid, which is admissible because the admissible states are convex. {@link WaterLevels} need none. */
    private double[] safeState(Expansion expansion) {
        if (!problem.isConstrained() || problem.medium().has(Medium.BED)) {
            return new double[0];
        }
        double[] faces = problem.grid().faces();
        double[] mean = new double[problem.stateSize()];
        double[] state = new double[mean.length];
        List<Profile> profiles = expansion.profiles(problem);
        for (int node = 0; node < profiles.size(); node++) {
            profiles.get(node).averageOver(faces, state);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += solution.nodes().weights()[node] * state[i];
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
