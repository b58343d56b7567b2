package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The flux kernels on the Vector API. A compare and a blend stand in for max, which is slowed by its NaN rules. */
final class VectorFluxKernels implements FluxKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void reconstruct(double[] u, int from, double[] west, double[] east, int count) {
        DoubleVector zero = all(0);
        DoubleVector quarter = all(0.25);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector centre = load(u, from + i);
            DoubleVector behind = centre.sub(load(u, from + i - LANES));
            DoubleVector ahead = load(u, from + i + LANES).sub(centre);
            DoubleVector least = behind.blend(ahead, ahead.lt(behind));
            DoubleVector most = behind.blend(ahead, behind.lt(ahead));
            DoubleVector upper = least.blend(zero, least.lt(zero));
            DoubleVector lower = most.blend(zero, zero.lt(most));
            DoubleVector central = behind.add(ahead).mul(quarter);
            DoubleVector raised = central.blend(lower, central.lt(lower));
            DoubleVector half = raised.blend(upper, upper.lt(raised));
            centre.sub(half).intoArray(west, i);
            centre.add(half).intoArray(east, i);
        }
    }

    @Override
    public void centralRate(Strip strip, int variable, double[] rate) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            centralRate(strip, variable, rate, lane);
        }
    }

    private static void centralRate(Strip strip, int variable, double[] rate, int lane) {
        double[] left = strip.east.conserved()[variable];
        double[] right = strip.west.conserved()[variable];
        double[] leftFlux = strip.east.flux()[variable];
        double[] rightFlux = strip.west.flux()[variable];
        double[] leftSlowest = strip.leftSlowest;
        double[] leftFastest = strip.leftFastest;
        double[] rightSlowest = strip.west.slowest();
        double[] rightFastest = strip.west.fastest();
        double[] velocity = strip.velocity;
        int start = strip.start;
        DoubleVector half = all(0.5);
        DoubleVector damping = all(strip.damping);
        DoubleVector scale = all(strip.inverseWidth);
        DoubleVector previous = all(0);
        DoubleVector poison = all(0);
        DoubleVector fastest = load(strip.fastest, lane);
        for (int i = lane, end = strip.length + LANES; i < end; i += LANES) {
            DoubleVector v = load(velocity, start + i);
            DoubleVector leftTop = load(leftFastest, i);
            DoubleVector rightTop = load(rightFastest, i + LANES);
            DoubleVector leftBottom = load(leftSlowest, i);
            DoubleVector rightBottom = load(rightSlowest, i + LANES);
            DoubleVector forward = leftTop.blend(rightTop, leftTop.lt(rightTop)).sub(v);
            DoubleVector backward = v.sub(leftBottom.blend(rightBottom, rightBottom.lt(leftBottom)));
            DoubleVector speed = forward.blend(backward, forward.lt(backward));
            DoubleVector l = load(left, i);
            DoubleVector r = load(right, i + LANES);
            DoubleVector flux = load(leftFlux, i)
                    .add(load(rightFlux, i + LANES))
                    .sub(v.mul(l.add(r)))
                    .mul(half)
                    .sub(speed.mul(r.sub(l)).mul(damping));
            if (i >= LANES) {
                previous.sub(flux).mul(scale).intoArray(rate, start + i - LANES);
            }
            previous = flux;
            fastest = fastest.blend(speed, fastest.lt(speed));
            poison = poison.add(flux.add(rightTop));
        }
        fastest.add(poison.mul(all(0))).intoArray(strip.fastest, lane);
    }

    @Override
    public void scalarRate(Strip strip, double[] rate) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            scalarRate(strip, rate, lane);
        }
    }

    private static void scalarRate(Strip strip, double[] rate, int lane) {
        double[] left = strip.east.conserved()[0];
        double[] right = strip.west.conserved()[0];
        double[] leftFlux = strip.east.flux()[0];
        double[] rightFlux = strip.west.flux()[0];
        double[] leftSpeed = strip.east.fastest();
        double[] rightSpeed = strip.west.fastest();
        int start = strip.start;
        DoubleVector scale = all(0.5 * strip.inverseWidth);
        DoubleVector previous = all(0);
        DoubleVector poison = all(0);
        DoubleVector fastest = load(strip.fastest, lane);
        for (int i = lane, end = strip.length + LANES; i < end; i += LANES) {
            DoubleVector leftSize = load(leftSpeed, i).abs();
            DoubleVector rightSize = load(rightSpeed, i + LANES).abs();
            DoubleVector speed = leftSize.blend(rightSize, leftSize.lt(rightSize));
            DoubleVector twiceFlux = load(leftFlux, i)
                    .add(load(rightFlux, i + LANES))
                    .sub(speed.mul(load(right, i + LANES).sub(load(left, i))));
            if (i >= LANES) {
                previous.sub(twiceFlux).mul(scale).intoArray(rate, start + i - LANES);
            }
            previous = twiceFlux;
            fastest = fastest.blend(speed, fastest.lt(speed));
            poison = poison.add(twiceFlux);
        }
        fastest.add(poison.mul(all(0))).intoArray(strip.fastest, lane);
    }

    @Override
    public void addLaneMultiple(double[] base, double[] factor, double[] x, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            load(base, i).add(load(x, i).mul(load(factor, i & (LANES - WIDTH)))).intoArray(result, i);
        }
    }

    @Override
    public void laneAffine(double[] x, double[] factor, double[] shift, double[] result, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - WIDTH);
            load(x, i).mul(load(factor, lane)).add(load(shift, lane)).intoArray(result, i);
        }
    }
}
