package org.shockuq.surrogate.line;

/**
 * The treatment of one output time.
 *
 * @param reprojected false if the raw expansion was kept, in which case only the last two apply
 * @param smear as in {@link org.shockuq.fronts.Pieces}
 * @param steepening how much the fronts of a kept expansion are steepened
 * @param ripple the height of the oscillations removed, as a share of each variable's range
 */
public record Treatment(
        boolean reprojected, int fronts, double lambda, int terms, double smear, double steepening, double ripple) {}
