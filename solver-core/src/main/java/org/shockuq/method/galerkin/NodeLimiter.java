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

    void limit(Matrix w, Frame frame, Matrix positions) {
        if (!problem.isConstrained()) {
            return;
        }
        for (int piece = 0; piece < frame.pieces(); piece++) {
            double[] jacobians = frame.jacobians(piece, positions, problem.grid());
            int first = frame.anchors()[piece];
            int cells = frame.anchors()[piece + 1] - first;
            boolean large = cells * weights.length >= 10_000;
            Cores.split(cells, large, (from, to) -> limitCells(w, jacobians, first + from, first + to));
        }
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
