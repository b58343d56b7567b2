package org.shockuq.method.surrogate;

import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.statistics.Moments;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Discrepancy;

/**
 * A surrogate's error against full solves on the same grid, at inputs that were neither fitted nor tuned on.
 *
 * @param l1 Σ |u − full| / Σ |full| over all times, conserved variables and cells
 * @param l1ByVariable the same for each conserved variable, and then for any other that a run reports
 * @param variation the total variation over that of the full solves; above 1 means oscillation
 * @param spread the L1 error that the full solves' mean would have: the size of the uncertainty itself
 */
public record SelfCheck(double l1, double[] l1ByVariable, double variation, double spread) {
    /** For a comparison whose first {@code conserved} variables are the conserved ones. */
    public static SelfCheck of(Comparison comparison, int conserved) {
        Discrepancy each = Discrepancy.of(comparison.drawn(), comparison.solves());
        Solutions solves = comparison.solves().firstVariables(conserved);
        Discrepancy all = Discrepancy.of(comparison.drawn().firstVariables(conserved), solves, comparison.width());
        double[] mean = Moments.of(solves.values()).mean();
        Discrepancy spread = Discrepancy.of(solves.map(solves.shape(), sample -> mean), solves);
        return new SelfCheck(all.l1(), Doubles.of(each.shape().variables(), each::l1), all.variation(), spread.l1());
    }
}
