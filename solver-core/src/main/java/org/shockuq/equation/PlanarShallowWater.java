package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/** The {@link ShallowWater} equations along one axis of a plane. */
record PlanarShallowWater(Formula gravity, Formula bed, Formula manning, int axis) implements Water {
    @Override
    public List<String> variables() {
        return axis == 0 ? List.of("h", "hu", "hv") : List.of("h", "hv", "hu");
    }

    @Override
    public List<String> primitives() {
        return axis == 0 ? List.of("h", "velocity_x", "velocity_y") : List.of("h", "velocity_y", "velocity_x");
    }
}
