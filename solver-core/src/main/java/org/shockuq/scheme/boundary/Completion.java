package org.shockuq.scheme.boundary;

import java.util.HashSet;
import java.util.Set;
import org.shockuq.equation.Equation;
import org.shockuq.equation.StatedSystem;
import org.shockuq.equation.Water;

/** Finds the state at an {@link Opening}. */
interface Completion {
    /** That of the law's own waves if it knows all the names, and else one that serves any law. */
    static Completion of(Equation law, Opening opening) {
        Set<String> known = new HashSet<>(law.primitives());
        if (law instanceof Water) {
            known.addAll(law.variables());
            known.add(Water.SURFACE);
        } else {
            known.addAll(law.variables().subList(0, law.variables().size() - 1));
        }
        if (!(law instanceof StatedSystem) || !known.containsAll(opening.names())) {
            return new NearestCompletion(law, opening);
        }
        return law instanceof Water ? new WaterCompletion(law, opening) : new GasCompletion(law, opening);
    }

    /**
     * Turns the state inside the end into that at the opening.
     *
     * @param constant the law's first parameter, if it has one
     * @param bed the bed's height at the end
     */
    void complete(double[] state, double[] given, double constant, double bed);

    /** Whether the flux of the first variable through the opening is to be exactly the completed state's second. */
    default boolean isMetered() {
        return false;
    }
}
