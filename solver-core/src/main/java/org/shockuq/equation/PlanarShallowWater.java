package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;

/** The {@link ShallowWater} equations along one axis of a plane. The discharge along that axis comes first. */
record PlanarShallowWater(Formula gravity, int axis) implements StatedSystem {
    @Override
    public List<String> variables() {
        return axis == 0 ? List.of("h", "hu", "hv") : List.of("h", "hv", "hu");
    }

    @Override
    public List<String> primitives() {
        return axis == 0 ? List.of("h", "velocity_x", "velocity_y") : List.of("h", "velocity_y", "velocity_x");
    }

    @Override
    public List<Parameter> parameters() {
        return new ShallowWater(gravity).parameters();
    }

    @Override
    public Physics physics(List<Term> parameters) {
        return new ShallowLayer(parameters.get(0));
    }

    @Override
    public double[] wallSigns() {
        return new double[] {1, -1, 1};
    }

    @Override
    public String admissibility() {
        return new ShallowWater(gravity).admissibility();
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0;
    }
}
