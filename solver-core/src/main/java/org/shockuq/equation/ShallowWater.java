package org.shockuq.equation;

import java.util.List;
import org.shockuq.formula.Formula;

/**
 * The shallow-water equations over a flat bed: q = (h, hu), f = (hu, hu² + g h²/2), wave speeds u ± √(gh).
 *
 * @param gravity g, a formula in the scalar inputs
 */
public record ShallowWater(Formula gravity) implements Equation {
    /** Makes the velocity of a dry cell 0 and not 0/0; too small to change any wet cell's. */
    private static final double DRY = 1e-100;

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
    public void evaluate(States states) {
        double[] depth = states.conserved()[0];
        double[] discharge = states.conserved()[1];
        double[] g = states.parameters()[0];
        double[] momentumFlux = states.flux()[1];
        double[] slowest = states.slowest();
        double[] fastest = states.fastest();
        int count = states.count();
        System.arraycopy(discharge, 0, states.flux()[0], 0, count);
        // The speeds' arrays first hold u and c: the JVM vectorises only short loop bodies.
        for (int i = 0; i < count; i++) {
            slowest[i] = discharge[i] / (depth[i] + DRY);
        }
        for (int i = 0; i < count; i++) {
            momentumFlux[i] = discharge[i] * slowest[i] + 0.5 * g[i] * depth[i] * depth[i];
        }
        for (int i = 0; i < count; i++) {
            double velocity = slowest[i];
            double celerity = Math.sqrt(g[i] * depth[i]);
            fastest[i] = velocity + celerity;
            slowest[i] = velocity - celerity;
        }
    }

    @Override
    public void toPrimitive(double[][] conserved, double[][] parameters, double[][] primitive, int count) {
        double[] depth = conserved[0];
        double[] discharge = conserved[1];
        double[] velocity = primitive[1];
        System.arraycopy(depth, 0, primitive[0], 0, count);
        for (int i = 0; i < count; i++) {
            velocity[i] = discharge[i] / (depth[i] + DRY);
        }
    }

    @Override
    public void toConserved(double[][] primitive, double[][] parameters, double[][] conserved, int count) {
        double[] depth = primitive[0];
        double[] velocity = primitive[1];
        double[] discharge = conserved[1];
        System.arraycopy(depth, 0, conserved[0], 0, count);
        for (int i = 0; i < count; i++) {
            discharge[i] = depth[i] * velocity[i];
        }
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
}
