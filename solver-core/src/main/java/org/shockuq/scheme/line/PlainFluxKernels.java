package org.shockuq.scheme.line;

import static org.shockuq.math.Simd.LANES;

/** The flux kernels as plain loops, operation for operation like the vector ones. */
final class PlainFluxKernels implements FluxKernels {
    private static double max(double a, double b) {
        return (a + b + Math.abs(a - b)) * 0.5;
    }

    @Override
    public void reconstruct(double[] u, int from, double[] west, double[] east, int count) {
        for (int i = 0; i < count; i++) {
            double centre = u[from + i];
            double half = FluxKernels.halfSlope(centre - u[from + i - LANES], u[from + i + LANES] - centre);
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
        double scale = 0.5 * strip.inverseWidth;
        for (int lane = 0; lane < LANES; lane++) {
            double previous = 0;
            double nanCheck = 0;
            for (int i = lane; i < strip.length + LANES; i += LANES) {
                double twiceFlux = leftFlux[i]
                        + rightFlux[i + LANES]
                        - strip.velocity[strip.start + i] * (left[i] + right[i + LANES])
                        - strip.faceSpeeds[i] * (right[i + LANES] - left[i]);
                if (i >= LANES) {
                    rate[strip.start + i - LANES] = (twiceFlux - previous) * -scale;
                }
                previous = twiceFlux;
                nanCheck += twiceFlux;
            }
            strip.fastest[lane] += nanCheck * 0;
        }
    }

    @Override
    public void faceSpeeds(Strip strip) {
        for (int i = 0; i < strip.length + LANES; i++) {
            double leftTop = strip.leftFastest[i];
            double rightTop = strip.west.fastest()[i + LANES];
            double leftBottom = strip.leftSlowest[i];
            double rightBottom = strip.west.slowest()[i + LANES];
            double twiceTop = leftTop + rightTop + Math.abs(leftTop - rightTop);
            double twiceBottom = leftBottom + rightBottom - Math.abs(leftBottom - rightBottom);
            strip.faceSpeeds[i] = (twiceTop - twiceBottom) * 0.25
                    + Math.abs((twiceTop + twiceBottom) * 0.25 - strip.velocity[strip.start + i]);
            strip.fastest[i % LANES] = max(strip.fastest[i % LANES], strip.faceSpeeds[i]);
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
            double nanCheck = 0;
            for (int i = lane; i < strip.length + LANES; i += LANES) {
                double speed = max(Math.abs(leftSpeed[i]), Math.abs(rightSpeed[i + LANES]));
                double twiceFlux = leftFlux[i] + rightFlux[i + LANES] - speed * (right[i + LANES] - left[i]);
                if (i >= LANES) {
                    rate[strip.start + i - LANES] = (twiceFlux - previous) * -scale;
                }
                previous = twiceFlux;
                fastest = max(fastest, speed);
                nanCheck += twiceFlux;
            }
            strip.fastest[lane] = fastest + nanCheck * 0;
        }
    }

    @Override
    public void quadraticRate(Strip strip, double[] u, double[] squares, double[] linears, double[] rate) {
        double scale = 0.5 * strip.inverseWidth;
        for (int lane = 0; lane < LANES; lane++) {
            double square = squares[lane];
            double linear = linears[lane];
            double leftFlux = 0;
            double leftSize = 0;
            double previous = 0;
            double older = 0;
            double newer = 0;
            for (int i = LANES + lane; i < u.length; i += LANES) {
                double rightFlux = (u[i] * square + linear) * u[i];
                double rightSize = Math.abs(u[i] * square + linear * 0.5);
                double twiceFlux = rightFlux + leftFlux - 2 * max(rightSize, leftSize) * (u[i] - u[i - LANES]);
                rate[i - LANES] = (twiceFlux - previous) * -scale;
                double greatest = max(rightSize, older);
                older = newer;
                newer = greatest;
                previous = twiceFlux;
                leftFlux = rightFlux;
                leftSize = rightSize;
            }
            strip.fastest[lane] = 2 * max(newer, older);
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
