package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/** {@link Euler}'s equations along one axis of a plane. */
record PlanarEuler(Formula gamma, int axis) implements Gas {
    @Override
    public List<String> variables() {
        return axis == 0
                ? List.of("rho", "momentum_x", "momentum_y", "energy")
                : List.of("rho", "momentum_y", "momentum_x", "energy");
    }

    @Override
    public List<String> primitives() {
        return axis == 0
                ? List.of("rho", "velocity_x", "velocity_y", "pressure")
                : List.of("rho", "velocity_y", "velocity_x", "pressure");
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0 && 2 * state[0] * state[3] > state[1] * state[1] + state[2] * state[2];
    }
}
