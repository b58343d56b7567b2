package org.shockuq.scheme.plane;

import java.util.function.IntToDoubleFunction;
import org.shockuq.scheme.line.Lanes;

/** What one realisation gives the lines of a plane, apart from their states. */
public interface LineData {
    /** The parameters and the boundary values of a bundle along an axis. */
    Lanes at(int axis, int bundle, double time);

    /** Is shown the first variable of each cell before a state's rate is taken. */
    void see(IntToDoubleFunction first);

    /** The first time after {@code from} at which the forcing needs a step to end; {@code to} if there is none. */
    double firstBreak(double from, double to);
}
