package org.shockuq.scheme.line;

import java.util.Optional;
import org.shockuq.equation.Physics;

/** The cells on the two sides of a face. */
public record Face(Cell behind, Cell ahead) {
    /** A cell's states at its two faces. Its average is given unless it lies midway between them. */
    public record Cell(Physics.State west, Physics.State east, Optional<Physics.State> average) {
        public static Cell constant(Physics.State state) {
            return new Cell(state, state, Optional.empty());
        }
    }

    /** Between two constant cells. */
    public static Face between(Physics.State left, Physics.State right) {
        return new Face(Cell.constant(left), Cell.constant(right));
    }

    public Physics.State left() {
        return behind.east;
    }

    public Physics.State right() {
        return ahead.west;
    }
}
