package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;

/**
 * The shallow-water equations over a flat bed: q = (h, hu), f = (hu, hu² + g h²/2), wave speeds u ± √(gh).
 *
 * @param gravity g, a formula in the scalar inputs
 */
public record ShallowWater(Formula gravity) implements StatedSystem {

    @Override
    public List<String> variables() {
        return List.of("h", "hu");
    }

    @Override
    public List<String> primitives() {
        return List.of("h", "velocity");
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("gravity", gravity, 0));
    }

    @Override
    public Physics physics(List<Term> parameters) {
        return new ShallowLayer(parameters.get(0));
    }

    @Override
    public double[] wallSigns() {
        return new double[] {1, -1};
    }

    @Override
    public String admissibility() {
        return "the depth must be positive";
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0;
    }

    @Override
    public Equation along(int axis) {
        return new PlanarShallowWater(gravity, axis);
    }
}
