package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/**
 * The Euler equations of an ideal gas: q = (ρ, m, E), f = (m, m u + p, (E + p) u), with u = m/ρ and
 * p = (γ − 1)(E − m u/2). The extreme wave speeds are u ± √(γp/ρ).
 *
 * @param gamma γ, a formula in the scalar inputs
 */
public record Euler(Formula gamma) implements Equation {
    @Override
    public List<String> variables() {
        return List.of("rho", "momentum", "energy");
    }

    @Override
    public List<String> primitives() {
        return List.of("rho", "velocity", "pressure");
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("gamma", gamma, 1));
    }

    @Override
    public void evaluate(States states) {
        double[] density = states.conserved()[0];
        double[] momentum = states.conserved()[1];
        double[] energy = states.conserved()[2];
        double[] ratio = states.parameters()[0];
        double[] momentumFlux = states.flux()[1];
        double[] energyFlux = states.flux()[2];
        double[] slowest = states.slowest();
        double[] fastest = states.fastest();
        int count = states.count();
        System.arraycopy(momentum, 0, states.flux()[0], 0, count);
        // The speeds' arrays first hold u and p: the JVM vectorises only short loop bodies.
        velocityAndPressure(states.conserved(), ratio, slowest, fastest, count);
        for (int i = 0; i < count; i++) {
            momentumFlux[i] = momentum[i] * slowest[i] + fastest[i];
        }
        for (int i = 0; i < count; i++) {
            energyFlux[i] = (energy[i] + fastest[i]) * slowest[i];
        }
        for (int i = 0; i < count; i++) {
            fastest[i] = Math.sqrt(ratio[i] * fastest[i] / density[i]);
        }
        for (int i = 0; i < count; i++) {
            double velocity = slowest[i];
            double sound = fastest[i];
            fastest[i] = velocity + sound;
            slowest[i] = velocity - sound;
        }
    }

    private static void velocityAndPressure(
            double[][] conserved, double[] ratio, double[] velocity, double[] pressure, int count) {
        double[] density = conserved[0];
        double[] momentum = conserved[1];
        double[] energy = conserved[2];
        for (int i = 0; i < count; i++) {
            velocity[i] = momentum[i] / density[i];
        }
        for (int i = 0; i < count; i++) {
            pressure[i] = (ratio[i] - 1) * (energy[i] - 0.5 * momentum[i] * velocity[i]);
        }
    }

    @Override
    public void toPrimitive(double[][] conserved, double[][] parameters, double[][] primitive, int count) {
        System.arraycopy(conserved[0], 0, primitive[0], 0, count);
        velocityAndPressure(conserved, parameters[0], primitive[1], primitive[2], count);
    }

    @Override
    public void toConserved(double[][] primitive, double[][] parameters, double[][] conserved, int count) {
        double[] density = primitive[0];
        double[] velocity = primitive[1];
        double[] pressure = primitive[2];
        double[] ratio = parameters[0];
        double[] momentum = conserved[1];
        double[] energy = conserved[2];
        System.arraycopy(density, 0, conserved[0], 0, count);
        for (int i = 0; i < count; i++) {
            momentum[i] = density[i] * velocity[i];
        }
        for (int i = 0; i < count; i++) {
            energy[i] = pressure[i] / (ratio[i] - 1) + 0.5 * momentum[i] * velocity[i];
        }
    }

    @Override
    public double[] wallSigns() {
        return new double[] {1, -1, 1};
    }

    @Override
    public String admissibility() {
        return "density and pressure must be positive";
    }

    @Override
    public boolean isAdmissible(double[] state) {
        return state[0] > 0 && 2 * state[0] * state[2] > state[1] * state[1];
    }
}
