package org.shockuq.method.galerkin;

import org.shockuq.equation.Positivity;
import org.shockuq.math.Cores;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.moving.Frame;

/**
 * Keeps the states at the nodes admissible, by pulling them towards their cell's mean; see {@link Positivity}.
 *
 * @param together whether all nodes of a cell are pulled alike, which keeps their mean and their chaos degree
 */
record NodeLimiter(Problem problem, double[] weights, boolean together) {

    /** A change is harmless if this multiple of it leaves a state admissible: it takes at most a tenth of a depth or a pressure. */
    private static final double HARMLESS_MULTIPLE = 10;

    void limit(Matrix w, Frame frame, Matrix positions) {
        if (!problem.isConstrained()) {
            return;
        }
        for (int piece = 0; piece < frame.pieces(); piece++) {
            double[] jacobians =
                    frame.jacobians(piece, positions, problem.domain().flattened());
            int first = frame.anchors()[piece];
            int cells = frame.anchors()[piece + 1] - first;
            boolean large = cells * weights.length >= 10_000;
            Cores.split(cells, large, (from, to) -> limitCells(w, jacobians, first + from, first + to));
        }
    }

    /** Gives back its state {@code before} to every node that a change would take too near the edge of the admissible states. */
    boolean undoHarm(Matrix w, Matrix before, Frame frame, Matrix positions) {
        Shape shape = problem.shape();
        boolean[] harmed = new boolean[weights.length];
        for (int piece = 0; piece < frame.pieces(); piece++) {
            double[] inverses = Doubles.map(
                    frame.jacobians(piece, positions, problem.domain().flattened()), jacobian -> 1 / jacobian);
            int first = frame.anchors()[piece];
            int cells = frame.anchors()[piece + 1] - first;
            Cores.split(cells, cells * weights.length >= 10_000, (from, to) -> {
                double[] state = new double[shape.variables()];
                for (int cell = first + from; cell < first + to; cell++) {
                    for (int node = 0; node < harmed.length; node++) {
                        for (int variable = 0; variable < state.length; variable++) {
                            int at = w.start(shape.start(variable) + cell) + node;
                            state[variable] =
                                    (before.data()[at] + HARMLESS_MULTIPLE * (w.data()[at] - before.data()[at]))
                                            * inverses[node];
                        }
                        if (!problem.equation().isAdmissible(state)) {
                            harmed[node] = true;
                        }
                    }
                }
            });
        }
        int[] nodes = Doubles.where(harmed.length, node -> harmed[node]);
        for (int row = 0; row < w.rows(); row++) {
            for (int node : nodes) {
                w.set(row, node, before.get(row, node));
            }
        }
        return nodes.length > 0;
    }

    private void limitCells(Matrix w, double[] jacobians, int from, int to) {
        Shape shape = problem.shape();
        double[] inverses = Doubles.map(jacobians, jacobian -> 1 / jacobian);
        double meanJacobian = DenseKernels.BEST.dot(jacobians, 0, weights, 0, weights.length);
        double[] state = new double[problem.variables()];
        double[] mean = new double[state.length];
        double[] shares = new double[weights.length];
        for (int cell = from; cell < to; cell++) {
            for (int variable = 0; variable < state.length; variable++) {
                mean[variable] = w.weightedSum(shape.start(variable) + cell, weights) / meanJacobian;
            }
            double least = 1;
            for (int node = 0; node < weights.length; node++) {
                for (int variable = 0; variable < state.length; variable++) {
                    state[variable] = w.get(shape.start(variable) + cell, node) * inverses[node];
                }
                shares[node] = Positivity.admissibleShare(problem.equation(), mean, state);
                least = shares[node] < least ? shares[node] : least;
            }
            for (int node = 0; node < weights.length && least < 1; node++) {
                for (int variable = 0; variable < state.length; variable++) {
                    double safe = mean[variable] * jacobians[node];
                    int row = shape.start(variable) + cell;
                    w.set(row, node, safe + (together ? least : shares[node]) * (w.get(row, node) - safe));
                }
            }
        }
    }
}
