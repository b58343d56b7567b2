package org.shockuq.scheme.line;

/** How the ghost cells beyond an end of the grid are filled. */
public enum Ghosts {
    /** With given values. */
    HELD,
    /** With the last cell's values. */
    COPIED,
    /** From the other end. */
    WRAPPED,
    /** With the mirror image. */
    MIRRORED,
    /** In each lane with its own blend of held, mirrored and copied values, as {@link Lanes#ends} says. */
    BY_LANE
}
