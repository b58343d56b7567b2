package org.shockuq.method.galerkin;

import java.util.stream.IntStream;
import org.shockuq.equation.Positivity;
import org.shockuq.equation.Water;
import org.shockuq.math.Cores;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.moving.Frame;

/**
 * Keeps the states at the nodes admissible, by pulling them towards their cell's mean; see {@link Positivity}.
 *
 * @param together whether all nodes of a cell are pulled alike, which keeps their mean and their chaos degree
 * @param onLand see {@link NodeSystem#isOnLand}
 */
record NodeLimiter(Problem problem, double[] weights, boolean together, boolean onLand) {
    /** No node's water may move faster than this multiple of its cell's mean speed. */
    private static final double FASTEST = 8;

    void limit(Matrix w, Frame frame, Matrix positions) {
        if (!problem.isConstrained()) {
            return;
        }
        if (onLand) {
            IntStream.range(0, together ? problem.shape().cells() : 0).forEach(cell -> limitFilms(w, cell));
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

    /** A projection takes water from dry nodes, and gives them momentum. The wet ones make up that water, so the mean is kept. */
    private void limitFilms(Matrix w, int cell) {
        int discharge = problem.shape().start(1) + cell;
        double water = 0;
        double flow = 0;
        for (int node = 0; node < weights.length; node++) {
            water += weights[node] * Math.max(0, w.get(cell, node));
            flow += weights[node] * Math.abs(w.get(discharge, node)) * (w.get(cell, node) > 0 ? 1 : 0);
        }
        double kept = water > 0 ? Numbers.clamp(w.weightedSum(cell, weights) / water, 0, 1) : 0;
        double fastest = water > Water.DRY ? FASTEST * flow / water : 0;
        for (int node = 0; node < weights.length; node++) {
            double depth = kept * Math.max(0, w.get(cell, node));
            w.set(cell, node, depth);
            w.set(discharge, node, Numbers.clamp(w.get(discharge, node), -fastest * depth, fastest * depth));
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
