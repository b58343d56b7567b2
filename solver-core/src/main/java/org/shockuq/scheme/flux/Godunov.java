package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.States;
import org.shockuq.scheme.line.Strip;

/**
 * Godunov's flux for a scalar law, in Osher's form (1984). At a face that moves at v, F is the least value of
 * f(u) − v u between the two states if they rise from left to right, and the greatest if they fall.
 */
final class Godunov implements NumericalFlux {
    private final Strip strip;
    private final RiemannFan fan;
    private final double[] flux;

    Godunov(Strip strip) {
        this.strip = strip;
        this.fan = new RiemannFan(strip);
        this.flux = new double[Strip.capacity(strip.line.ghostDepth())];
    }

    @Override
    public void difference(double[][] rate) {
        fan.sample();
        States[] path = fan.path;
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
            strip.fastest[i % LANES] = Math.max(
                            strip.fastest[i % LANES], Math.max(strip.leftFastest[i] - v, v - strip.leftSlowest[i]))
                    + 0 * least;
        }
        for (int i = 0; i < strip.length; i++) {
            rate[0][strip.start + i] = (flux[i] - flux[i + LANES]) * strip.inverseWidth;
        }
    }
}
