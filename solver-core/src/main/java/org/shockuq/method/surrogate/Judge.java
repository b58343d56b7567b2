package org.shockuq.method.surrogate;

import org.shockuq.problem.Problem;
import org.shockuq.statistics.Discrepancy;

/** Scores a snapshot on the tuning solves. */
final class Judge {
    /** What 100% of excess variation costs, in units of the L1 error. */
    private static final double VARIATION_PRICE = 0.05;

    /**
     * Two views of the error.
     *
     * @param l1 against solves on the problem's grid
     * @param cost against solves on a finer grid, which lie nearer the truth, plus a price for oscillation
     */
    record Score(double l1, double cost) {}

    private final Problem problem;
    private final double[][] points;
    private final double[][] solves;
    private final double[][] finer;
    private final double[][] states;
    private final double magnitude;
    private final double variation;

    Judge(Problem problem, Reprojection.Work work, int time) {
        this.problem = problem;
        this.points = work.solves().points();
        this.solves = work.solves().states(time, problem.stateSize());
        this.finer = work.finer().states(time, problem.stateSize());
        this.states = new double[points.length][problem.stateSize()];
        this.magnitude = points.length == 0 ? 0 : total(Discrepancy.magnitudes(solves)) + Double.MIN_NORMAL;
        this.variation = points.length == 0
                ? 0
                : total(Discrepancy.steps(finer, problem.grid().cells()));
    }

    Score score(Snapshot snapshot) {
        if (points.length == 0) {
            return new Score(0, 0);
        }
        SnapshotEvaluator evaluator = new SnapshotEvaluator(problem, snapshot);
        for (int i = 0; i < points.length; i++) {
            evaluator.evaluate(points[i], states[i]);
        }
        double excess =
                Math.max(0, total(Discrepancy.steps(states, problem.grid().cells())) - variation)
                        / (variation + 1e-9 * magnitude);
        return new Score(
                total(Discrepancy.differences(states, solves)) / magnitude,
                total(Discrepancy.differences(states, finer)) / magnitude + VARIATION_PRICE * excess);
    }

    private static double total(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }
}
