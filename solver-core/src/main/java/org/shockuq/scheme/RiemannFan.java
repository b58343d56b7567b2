package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;

/**
 * Looks at a scalar flux between the two states of each face. A non-convex flux can be fastest, least or greatest
 * in there: the Buckley-Leverett flux has speed 0 at both ends of a jump from 0 to 1.
 */
final class RiemannFan {
    /** Parts into which a non-convex flux's jump is cut. */
    private static final int PARTS = 4;

    private final Equation equation;
    /** The path from the left state to the right one, both included. */
    private final States[] path;

    private final double[] slowest = new double[Strip.CAPACITY];
    private final double[] fastest = new double[Strip.CAPACITY];
    private final double[] flux = new double[Strip.CAPACITY];

    RiemannFan(Equation equation, Strip strip) {
        this.equation = equation;
        this.path = new States[equation.isConvex() ? 2 : PARTS + 1];
        Arrays.setAll(path, k -> k == 0 ? strip.east : new States(1, Strip.CAPACITY));
        strip.leftSlowest = slowest;
        strip.leftFastest = fastest;
    }

    /** Evaluates the flux along each face's path, and widens the strip's speed bounds to all that it meets. */
    void explore(Strip strip) {
        int count = strip.length + LANES;
        States last = path[path.length - 1];
        System.arraycopy(strip.west.conserved()[0], LANES, last.conserved()[0], 0, count);
        System.arraycopy(strip.west.flux()[0], LANES, last.flux()[0], 0, count);
        System.arraycopy(strip.west.fastest(), LANES, last.fastest(), 0, count);
        System.arraycopy(strip.east.fastest(), 0, slowest, 0, count);
        System.arraycopy(strip.east.fastest(), 0, fastest, 0, count);
        for (int k = 1; k < path.length - 1; k++) {
            interpolate(path[0].conserved()[0], last.conserved()[0], (double) k / PARTS, path[k].conserved()[0], count);
            equation.evaluate(path[k].use(count, strip.east.parameters()));
            include(path[k].fastest(), count);
        }
        include(last.fastest(), count);
        if (path.length > 2) {
            includeChords(last, count);
        }
    }

    private static void interpolate(double[] left, double[] right, double share, double[] between, int count) {
        for (int i = 0; i < count; i++) {
            between[i] = left[i] + share * (right[i] - left[i]);
        }
    }

    private void include(double[] speeds, int count) {
        double[] least = slowest;
        double[] most = fastest;
        for (int i = 0; i < count; i++) {
            least[i] = Math.min(least[i], speeds[i]);
        }
        for (int i = 0; i < count; i++) {
            most[i] = Math.max(most[i], speeds[i]);
        }
    }

    /** The chord's slope catches a steep part of the flux that lies between all the points of the path. */
    private void includeChords(States last, int count) {
        double[] left = path[0].conserved()[0];
        double[] right = last.conserved()[0];
        for (int i = 0; i < count; i++) {
            double jump = right[i] - left[i];
            if (Math.abs(jump) > 1e-6 * (Math.abs(left[i]) + Math.abs(right[i])) + 1e-100) {
                double chord = (last.flux()[0][i] - path[0].flux()[0][i]) / jump;
                slowest[i] = Math.min(slowest[i], chord);
                fastest[i] = Math.max(fastest[i], chord);
            }
        }
    }

    /** −ΔF/Δx with Godunov's F: the least of f − v u over a rising jump, the greatest over a falling one. */
    void godunovRate(Strip strip, double[] rate) {
        for (int i = 0; i < strip.length + LANES; i++) {
            double v = strip.velocity[strip.start + i];
            double u = path[0].conserved()[0][i];
            double f = path[0].flux()[0][i] - v * u;
            double speed = path[0].fastest()[i] - v;
            double sign = path[path.length - 1].conserved()[0][i] >= u ? 1 : -1;
            double least = sign * f;
            for (int k = 1; k < path.length; k++) {
                double nextU = path[k].conserved()[0][i];
                double nextSpeed = path[k].fastest()[i] - v;
                if (speed < 0 && nextSpeed > 0) {
                    // A sonic point, on the parabola with these two slopes: exact for a quadratic flux.
                    least = Math.min(least, sign * (f + 0.5 * speed * speed / (speed - nextSpeed) * (nextU - u)));
                }
                u = nextU;
                f = path[k].flux()[0][i] - v * u;
                speed = nextSpeed;
                least = Math.min(least, sign * f);
            }
            flux[i] = sign * least;
            strip.fastest[i % LANES] =
                    Math.max(strip.fastest[i % LANES], Math.max(fastest[i] - v, v - slowest[i])) + 0 * least;
        }
        for (int i = 0; i < strip.length; i++) {
            rate[strip.start + i] = (flux[i] - flux[i + LANES]) * strip.inverseWidth;
        }
    }
}
