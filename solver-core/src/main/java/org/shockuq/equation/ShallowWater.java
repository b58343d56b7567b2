package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/**
 * The shallow-water equations: q = (h, hu) and f = (hu, hu² + g h²/2), with the wave speeds u ± √(gh). The bed z and
 * friction add −g h z_x − g n² hu |hu| / h^(7/3) to the second. Land may be dry.
 *
 * @param gravity g, a formula in the scalar inputs
 * @param bed z, a formula in the coordinates and the inputs
 * @param manning n, another such formula
 */
public record ShallowWater(Formula gravity, Formula bed, Formula manning) implements Water {
    /** Over a flat bed, with no friction. */
    public ShallowWater(Formula gravity) {
        this(gravity, Formula.constant(0), Formula.constant(0));
    }

    @Override
    public List<String> variables() {
        return List.of("h", "hu");
    }

    @Override
    public List<String> primitives() {
        return List.of("h", "velocity");
    }

    @Override
    public Equation along(int axis) {
        return new PlanarShallowWater(gravity, bed, manning, axis);
    }
}
