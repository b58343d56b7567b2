package org.shockuq.method.surrogate;

import java.util.Arrays;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.statistics.Discrepancy;

/** The full solves at one output time on which a reprojection's settings are tuned. Not thread-safe. */
final class ValidationSet {
    /** What 100% of excess variation costs, in units of the L1 error. */
    private static final double VARIATION_PENALTY = 0.05;

    /**
     * Two measures of a snapshot's error.
     *
     * @param l1 against solves on the problem's grid
     * @param cost against solves on a finer grid, which lie nearer the truth, plus a penalty for oscillation
     */
    record Score(double l1, double cost) {}

    private final Problem problem;
    private final Solutions solves;
    private final Solutions finer;
    private final Solutions drawn;
    private final double magnitude;
    private final double variation;

    ValidationSet(Problem problem, Solutions solves, Solutions finer) {
        this.problem = problem;
        this.solves = solves;
        this.finer = finer;
        this.drawn = solves.map(solves.shape(), sample -> new double[problem.stateSize()]);
        this.magnitude = total(Discrepancy.magnitudes(solves)) + Double.MIN_NORMAL;
        this.variation = total(Discrepancy.steps(finer));
    }

    /**
     * Whether a result lies beyond the finer solves, as seen from the others: about where halving the cells again and again
     * would lead. Those solves then cannot judge it, since they would prefer their own smear.
     */
    boolean outdoes(Score score) {
        double gap = total(Discrepancy.differences(finer, solves)) / magnitude;
        return score.cost < 1.25 * gap && score.l1 > 0.9 * (gap + score.cost);
    }

    Score score(Snapshot snapshot) {
        SnapshotEvaluator evaluator = new SnapshotEvaluator(problem, snapshot);
        for (int sample = 0; sample < drawn.points().length; sample++) {
            evaluator.evaluate(drawn.points()[sample], drawn.values()[sample]);
        }
        double excess = Math.max(0, total(Discrepancy.steps(drawn)) - variation) / (variation + 1e-9 * magnitude);
        return new Score(
                total(Discrepancy.differences(drawn, solves)) / magnitude,
                total(Discrepancy.differences(drawn, finer)) / magnitude + VARIATION_PENALTY * excess);
    }

    private static double total(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum);
    }
}
