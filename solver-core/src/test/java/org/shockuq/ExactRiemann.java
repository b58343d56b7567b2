package org.shockuq;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/** Exact solutions of Riemann problems, as functions of x/t. They share no code with the schemes. */
public final class ExactRiemann {
    private static final double GAMMA = 1.4;
    private static final int HULL_POINTS = 4000;

    private ExactRiemann() {}

    /** A scalar law's solution: where the convex hull of the flux has the slope x/t, or the concave one for a fall. */
    public static DoubleUnaryOperator scalar(DoubleUnaryOperator flux, double left, double right) {
        DoubleBinaryOperator chord = (a, b) -> (flux.applyAsDouble(b) - flux.applyAsDouble(a)) / (b - a);
        double[] hull = new double[HULL_POINTS + 1];
        int size = 0;
        for (int k = 0; k <= HULL_POINTS; k++) {
            double u = left + (right - left) * k / HULL_POINTS;
            while (size > 1
                    && chord.applyAsDouble(hull[size - 2], hull[size - 1]) >= chord.applyAsDouble(hull[size - 1], u)) {
                size--;
            }
            hull[size++] = u;
        }
        double[] speeds = Doubles.of(size - 1, k -> chord.applyAsDouble(hull[k], hull[k + 1]));
        return speed -> {
            int found = Arrays.binarySearch(speeds, speed);
            return hull[found >= 0 ? found : -found - 1];
        };
    }

    /** The density of a gas with γ = 1.4, from (ρ, u, p) on each side; chapter 4 of Toro's book. */
    public static DoubleUnaryOperator density(double[] left, double[] right) {
        double pressure = new BrentSolver(1e-14, 1e-14)
                .solve(1000, p -> slowing(left, p) + slowing(right, p) + right[1] - left[1], 1e-9, 1e9);
        double contact = left[1] - slowing(left, pressure);
        double[] mirrored = {right[0], -right[1], right[2]};
        return speed ->
                speed < contact ? leftOf(contact, pressure, left, speed) : leftOf(-contact, pressure, mirrored, -speed);
    }

    /** How many of the two outer waves of that problem are shocks. */
    public static int shocks(double[] left, double[] right) {
        DoublePredicate exceeded = p -> slowing(left, p) + slowing(right, p) + right[1] - left[1] < 0;
        return (exceeded.test(left[2]) ? 1 : 0) + (exceeded.test(right[2]) ? 1 : 0);
    }

    private static double sound(double[] state) {
        return Math.sqrt(GAMMA * state[2] / state[0]);
    }

    /** The fall in velocity across the wave that brings a state to the pressure p. */
    private static double slowing(double[] state, double p) {
        return p > state[2]
                ? (p - state[2]) * Math.sqrt(2 / state[0] / ((GAMMA + 1) * p + (GAMMA - 1) * state[2]))
                : 2 * sound(state) / (GAMMA - 1) * (Math.pow(p / state[2], (GAMMA - 1) / (2 * GAMMA)) - 1);
    }

    private static double leftOf(double contact, double pressure, double[] state, double speed) {
        double ratio = pressure / state[2];
        if (ratio > 1) {
            double behind = state[0] * ((GAMMA + 1) * ratio + GAMMA - 1) / ((GAMMA - 1) * ratio + GAMMA + 1);
            return speed < (behind * contact - state[0] * state[1]) / (behind - state[0]) ? state[0] : behind;
        }
        double inFan = (2 + (GAMMA - 1) * (state[1] - speed) / sound(state)) / (GAMMA + 1);
        return state[0]
                * Math.pow(Numbers.clamp(inFan, Math.pow(ratio, (GAMMA - 1) / (2 * GAMMA)), 1), 2 / (GAMMA - 1));
    }
}
