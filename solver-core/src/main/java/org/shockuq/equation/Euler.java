package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/**
 * The Euler equations of an ideal gas: q = (ρ, m, E), f = (m, m u + p, (E + p) u), with u = m/ρ and
 * p = (γ − 1)(E − m u/2). The extreme wave speeds are u ± √(γp/ρ).
 *
 * @param gamma γ, a formula in the scalar inputs
 */
public record Euler(Formula gamma) implements Gas {

    @Override
    public List<String> variables() {
        return List.of("rho", "momentum", "energy");
    }

    @Override
    public List<String> primitives() {
        return List.of("rho", "velocity", "pressure");
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0 && 2 * state[0] * state[2] > state[1] * state[1];
    }

    @Override
    public Equation along(int axis) {
        return new PlanarEuler(gamma, axis);
    }
}
