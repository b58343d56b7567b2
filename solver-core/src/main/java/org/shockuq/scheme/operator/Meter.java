package org.shockuq.scheme.operator;

import org.shockuq.scheme.line.Lanes;

/** Follows what flows through a solve. A step's flow is the same combination of its stages as the step itself. */
public interface Meter {
    /** Reads nothing. */
    Meter NONE = new Meter() {};

    /** The operator has just been evaluated on one bundle of lines along an axis. A later reading of that replaces this one. */
    default void read(FiniteVolume operator, int axis, int bundle, Lanes lanes) {}

    /** The readings are those of a step's stage, which has this weight in the step. */
    default void stage(int stage, double weight) {}

    /** The step is over. Its length is 0 in a lane that did not take it, and {@code cut} where it was shorter than the flow allows. */
    default void stepped(double[] steps, boolean[] cut) {}
}
