package org.shockuq.equation;

import java.util.List;
import java.util.Map;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;

/** {@link Euler}'s equations along one axis of a plane. The momentum along that axis comes first, so both axes share their code. */
record PlanarEuler(Formula gamma, int axis) implements StatedSystem {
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
    public List<Parameter> parameters() {
        return new Euler(gamma).parameters();
    }

    @Override
    public Physics physics(List<Term> parameters) {
        return new IdealGas(parameters.get(0));
    }

    @Override
    public Map<String, Formula> definitions() {
        return IdealGas.definitions(this, gamma);
    }

    @Override
    public double[] wallSigns() {
        return new double[] {1, -1, 1, 1};
    }

    @Override
    public String admissibility() {
        return new Euler(gamma).admissibility();
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0 && 2 * state[0] * state[3] > state[1] * state[1] + state[2] * state[2];
    }
}
