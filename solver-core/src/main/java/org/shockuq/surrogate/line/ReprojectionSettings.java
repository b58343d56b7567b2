package org.shockuq.surrogate.line;

/**
 * How realisations are reprojected. While {@code lambda} or {@code terms} is left to choose, the result is tuned on a
 * few full solves, and is kept only where it beats the raw expansion.
 *
 * @param lambda the Gegenbauer parameter, or 0 to choose it
 * @param terms the Gegenbauer terms on each piece, or 0 to choose them
 * @param nodes the points of the Gauss-Gegenbauer rule, or 0 to follow the terms
 * @param edges how fronts are found
 * @param crisp whether fronts stay true jumps even where that takes the result further from the full solves, which
 *     smear them, than the raw expansion is
 */
public record ReprojectionSettings(double lambda, int terms, int nodes, Edges edges, boolean crisp) {
    /** The most Gegenbauer terms. */
    public static final int MAX_TERMS = 128;

    /** Up to this many inputs, the nodes lie close enough for a front to be continued from one to the next. */
    public static final int FEW_INPUTS = 3;

    /** Ways to find fronts. */
    public enum Edges {
        /** The concentration method; tuning decides which of its fronts are used. */
        AUTO,
        /** The concentration method, with every discontinuity that it finds. */
        CONCENTRATION,
        /** The paper's steepest change of sign, with no treatment of the smeared cells or the mass. */
        ZERO_CROSSING
    }

    /** Everything left to choose. */
    public static ReprojectionSettings automatic() {
        return new ReprojectionSettings(0, 0, 0, Edges.AUTO, false);
    }

    /** Whether anything is left to choose. */
    public boolean isTuned() {
        return lambda == 0 || terms == 0;
    }
}
