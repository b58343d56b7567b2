package org.shockuq.surrogate.line;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fronts.Pieces;
import org.shockuq.surrogate.Expansion;

/**
 * The state at one time as a function of the inputs: exactly one of {@code expansion} and {@code pieces}, with one
 * row per term of {@code basis}, and then one per term of {@code spline}.
 */
public record Snapshot(
        ChaosBasis basis,
        RadialTerms spline,
        @Nullable Expansion expansion,
        @Nullable Pieces pieces,
        Cleanup cleanup) {
    /**
     * What is done to each realisation, in this order. An empty array leaves its step out.
     *
     * @param trustedNorm terms above degree 1 are faded once the running sum of their squares exceeds this; 0 for never
     * @param steepening how far an expansion's fronts are steepened before they are averaged onto the grid, from 0 to 1
     * @param rippleHeights for each variable, the height below which an oscillation is removed
     * @param limits for each variable, a floor and a ceiling; a ripple that passes one by less than its height is cut off
     * @param means the chaos series of each variable's mean over the domain, which is restored; one row per term
     * @param safeState an admissible state in every cell, towards which an inadmissible one is pulled
     * @param asSystem whether the means are restored in all variables together, and a state that was pulled is scaled to have
     *     its first variable's mass again
     */
    public record Cleanup(
            double trustedNorm,
            double steepening,
            double[] rippleHeights,
            double[][] limits,
            double[][] means,
            double[] safeState,
            boolean asSystem) {}

    Snapshot withPieces(UnaryOperator<Pieces> change) {
        return new Snapshot(basis, spline, null, change.apply(Objects.requireNonNull(pieces)), cleanup);
    }

    /** With no other clean-up of its shape. */
    Snapshot steepened(double share) {
        return withCleanup(share, new double[0], new double[0][]);
    }

    Snapshot withCleanup(double steepening, double[] rippleHeights, double[][] limits) {
        Cleanup changed = new Cleanup(
                cleanup.trustedNorm,
                steepening,
                rippleHeights,
                limits,
                cleanup.means,
                cleanup.safeState,
                cleanup.asSystem);
        return new Snapshot(basis, spline, expansion, pieces, changed);
    }
}
