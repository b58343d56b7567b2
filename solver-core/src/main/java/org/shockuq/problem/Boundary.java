package org.shockuq.problem;

import java.util.Map;
import org.shockuq.formula.Formula;

/** What happens at one side of the domain. */
public sealed interface Boundary {
    /** Held at the realisation's initial value at that end. */
    Boundary INITIAL = Named.INITIAL;
    /** Waves leave freely. */
    Boundary OUTFLOW = Named.OUTFLOW;
    /** Joined to the other end. */
    Boundary PERIODIC = Named.PERIODIC;
    /** A solid wall. */
    Boundary WALL = Named.WALL;

    /** The boundaries that a word names. */
    enum Named implements Boundary {
        /** See {@link Boundary#INITIAL}. */
        INITIAL,
        /** See {@link Boundary#OUTFLOW}. */
        OUTFLOW,
        /** See {@link Boundary#PERIODIC}. */
        PERIODIC,
        /** See {@link Boundary#WALL}. */
        WALL
    }

    /**
     * Held at given values.
     *
     * @param values a formula in {@code t} and the random inputs, and in a plane in {@code x} and {@code y} too, for each
     *     conserved, or each primitive, variable. A system may be given only some; the rest follows from the waves that leave.
     */
    record Given(Map<String, Formula> values) implements Boundary {
        /** Copies the map. */
        public Given {
            values = Map.copyOf(values);
        }
    }

    /**
     * A side of a plane that is of one kind in some places, and of another in the rest. Neither is periodic.
     *
     * @param where a formula in {@code x}, {@code y}, {@code t} and the scalar inputs; {@code then} holds where it is not 0
     */
    record Switched(Formula where, Boundary then, Boundary otherwise) implements Boundary {}
}
