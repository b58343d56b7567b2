package org.shockuq.method.surrogate;

import org.shockuq.math.Doubles;
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.Solves;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Moments;

/**
 * A surrogate's error against full solves on the same grid, at inputs that were neither fitted nor tuned on.
 *
 * @param l1 Σ |u − full| / Σ |full| over all times, variables and cells
 * @param l1ByVariable the same for each conserved variable
 * @param variation the total variation over that of the full solves; above 1 means oscillation
 * @param spread the L1 error that the full solves' mean would have: the size of the uncertainty itself
 */
public record SelfCheck(double l1, double[] l1ByVariable, double variation, double spread) {
    /** The number of full solves. */
    public static final int SOLVES = 64;

    /** The full solves that any surrogate built with this seed can be checked against. */
    public static Solutions solves(Problem problem, Workers workers, long seed) {
        double[][] points = Sampler.evenCover(problem.inputs(), SOLVES, Seeds.derive(seed, Seeds.Use.CHECK));
        return Solves.at(problem, workers, points, 1, "check");
    }

    /** Compares a surrogate with the solves. */
    public static SelfCheck of(Problem problem, Surrogate surrogate, Solutions solves) {
        Discrepancy all = Discrepancy.of(
                new Solutions(problem, solves.points()).solvedBy(surrogate.ensemble(problem), problem, "surrogate", 0),
                solves);
        double[] mean = Moments.of(solves.values()).mean();
        Discrepancy spread = Discrepancy.of(solves.map(solves.shape(), sample -> mean), solves);
        return new SelfCheck(all.l1(), Doubles.of(problem.variables(), all::l1), all.variation(), spread.l1());
    }
}
