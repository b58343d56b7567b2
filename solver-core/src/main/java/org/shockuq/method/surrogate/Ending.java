package org.shockuq.method.surrogate;

/** Why no further attempt was made. */
public enum Ending {
    GOOD_ENOUGH,
    HOPELESS,
    /** More nodes would help, but are beyond the budget that holds without a tolerance. */
    NEEDS_NODES,
    /** More nodes would help, but are beyond the limit. */
    AT_LIMIT,
    /** The nodes limit it, and the case gives their number. */
    NODES_GIVEN,
    /** What is left of the error is mostly the grid's. */
    NEEDS_CELLS,
    STALLED,
    /** Its settings leave it nothing to gain by. */
    UNTRIED
}
