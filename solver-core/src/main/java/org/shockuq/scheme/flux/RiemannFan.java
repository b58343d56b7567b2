package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.equation.States;
import org.shockuq.scheme.line.Strip;

/**
 * Samples a scalar flux between the two states of each face. A non-convex flux can be fastest, least or greatest
 * in there: the Buckley-Leverett flux has speed 0 at both ends of a jump from 0 to 1.
 */
final class RiemannFan {
    /** Parts into which a non-convex flux's jump is cut. */
    private static final int PARTS = 4;

    private final Strip strip;
    /** The path from the left state to the right one, both included. */
    final States[] path;

    private final double[] slowest;
    private final double[] fastest;

    RiemannFan(Strip strip) {
        this.strip = strip;
        int capacity = Strip.capacity(strip.line.ghostDepth());
        this.slowest = new double[capacity];
        this.fastest = new double[capacity];
        this.path = new States[strip.equation.isConvex() ? 2 : PARTS + 1];
        Arrays.setAll(path, k -> k == 0 ? strip.east : new States(1, capacity));
        strip.leftSlowest = slowest;
        strip.leftFastest = fastest;
    }

    /** A flux that reads the strip's speed bounds, with those bounds widened first if the law is not convex. */
    static NumericalFlux widening(Strip strip, NumericalFlux flux) {
        if (strip.equation.variables().size() > 1 || strip.equation.isConvex()) {
            return flux;
        }
        RiemannFan fan = new RiemannFan(strip);
        return rate -> {
            fan.sample();
            flux.difference(rate);
        };
    }

    /** Evaluates the flux along each face's path, and widens the strip's speed bounds to all the speeds on it. */
    void sample() {
        int count = strip.length + LANES;
        States last = path[path.length - 1];
        System.arraycopy(strip.west.conserved()[0], LANES, last.conserved()[0], 0, count);
        System.arraycopy(strip.west.flux()[0], LANES, last.flux()[0], 0, count);
        System.arraycopy(strip.west.fastest(), LANES, last.fastest(), 0, count);
        System.arraycopy(strip.east.fastest(), 0, slowest, 0, count);
        System.arraycopy(strip.east.fastest(), 0, fastest, 0, count);
        for (int k = 1; k < path.length - 1; k++) {
            interpolate(path[0].conserved()[0], last.conserved()[0], (double) k / PARTS, path[k].conserved()[0], count);
            strip.equation.evaluate(path[k].use(count, strip.parameters));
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
}
