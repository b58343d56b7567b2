package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

/** The flux kernels as plain loops, operation for operation like the vector ones. */
final class PlainFluxKernels implements FluxKernels {
    private static double max(double a, double b) {
        return a < b ? b : a;
    }

    private static double min(double a, double b) {
        return b < a ? b : a;
    }

    /** Half the monotonised central slope: minmod(behind, ahead, (behind + ahead)/4). */
    static double halfSlope(double behind, double ahead) {
        double upper = max(min(behind, ahead), 0);
        double lower = min(max(behind, ahead), 0);
        return min(max((behind + ahead) * 0.25, lower), upper);
    }

    @Override
    public void reconstruct(double[] u, int from, double[] west, double[] east, int count) {
        for (int i = 0; i < count; i++) {
            double centre = u[from + i];
            double half = halfSlope(centre - u[from + i - LANES], u[from + i + LANES] - centre);
            west[i] = centre - half;
            east[i] = centre + half;
        }
    }

    @Override
    public void centralRate(Strip strip, int variable, double[] rate) {
        double[] left = strip.east.conserved()[variable];
        double[] right = strip.west.conserved()[variable];
        double[] leftFlux = strip.east.flux()[variable];
        double[] rightFlux = strip.west.flux()[variable];
        for (int lane = 0; lane < LANES; lane++) {
            double previous = 0;
            double fastest = strip.fastest[lane];
            double poison = 0;
            for (int i = lane; i < strip.length + LANES; i += LANES) {
                double v = strip.velocity[strip.start + i];
                double leftTop = strip.leftFastest[i];
                double rightTop = strip.west.fastest()[i + LANES];
                double speed = max(
                        max(leftTop, rightTop) - v,
                        v - min(strip.leftSlowest[i], strip.west.slowest()[i + LANES]));
                double flux = (leftFlux[i] + rightFlux[i + LANES] - v * (left[i] + right[i + LANES])) * 0.5
                        - speed * (right[i + LANES] - left[i]) * strip.damping;
                if (i >= LANES) {
                    rate[strip.start + i - LANES] = (previous - flux) * strip.inverseWidth;
                }
                previous = flux;
                fastest = max(fastest, speed);
                poison += flux + rightTop;
            }
            strip.fastest[lane] = fastest + poison * 0;
        }
    }

    @Override
    public void scalarRate(Strip strip, double[] rate) {
        double[] left = strip.east.conserved()[0];
        double[] right = strip.west.conserved()[0];
        double[] leftFlux = strip.east.flux()[0];
        double[] rightFlux = strip.west.flux()[0];
        double[] leftSpeed = strip.east.fastest();
        double[] rightSpeed = strip.west.fastest();
        double scale = 0.5 * strip.inverseWidth;
        for (int lane = 0; lane < LANES; lane++) {
            double previous = 0;
            double fastest = strip.fastest[lane];
            double poison = 0;
            for (int i = lane; i < strip.length + LANES; i += LANES) {
                double speed = max(Math.abs(leftSpeed[i]), Math.abs(rightSpeed[i + LANES]));
                double twiceFlux = leftFlux[i] + rightFlux[i + LANES] - speed * (right[i + LANES] - left[i]);
                if (i >= LANES) {
                    rate[strip.start + i - LANES] = (previous - twiceFlux) * scale;
                }
                previous = twiceFlux;
                fastest = max(fastest, speed);
                poison += twiceFlux;
            }
            strip.fastest[lane] = fastest + poison * 0;
        }
    }

    @Override
    public void addLaneMultiple(double[] base, double[] factor, double[] x, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = base[i] + x[i] * factor[i % LANES];
        }
    }

    @Override
    public void laneAffine(double[] x, double[] factor, double[] shift, double[] result, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = x[i] * factor[i % LANES] + shift[i % LANES];
        }
    }
}
