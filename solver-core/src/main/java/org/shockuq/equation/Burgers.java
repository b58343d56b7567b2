package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;

/**
 * Burgers' equation: f(u) = u²/2.
 *
 * @param viscosity ν, a formula in the coordinates and the inputs
 * @param source s, a formula in u, t, the coordinates and the inputs
 */
public record Burgers(Formula viscosity, Formula source) implements Equation, Physics.Stated {
    /** The inviscid equation with no source. */
    public Burgers() {
        this(Formula.constant(0), Formula.constant(0));
    }

    @Override
    public List<String> variables() {
        return List.of("u");
    }

    @Override
    public boolean isQuadratic() {
        return true;
    }

    @Override
    public Physics physics(List<Term> parameters) {
        return new ScalarFlux(u -> u.times(0.5).times(u), u -> u);
    }

    @Override
    public void evaluate(States states) {
        double[] u = states.conserved()[0];
        double[] flux = states.flux()[0];
        double[] speed = states.fastest();
        for (int i = 0; i < states.count(); i++) {
            double value = u[i];
            flux[i] = 0.5 * value * value;
            speed[i] = value;
        }
    }

    /** In a plane, both fluxes are u²/2. */
    @Override
    public Equation along(int axis) {
        return this;
    }
}
