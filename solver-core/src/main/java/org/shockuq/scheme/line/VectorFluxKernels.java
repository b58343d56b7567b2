package org.shockuq.scheme.line;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.shockuq.math.Simd.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The flux kernels on the Vector API. Two things are avoided, for JDK 17's sake: max, whose NaN rules make it slow, so
 * 2 max(a, b) is written a + b + |a − b|; and integer vectors, since a second vector class can make every kernel allocate.
 */
final class VectorFluxKernels implements FluxKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    @Override
    public void reconstruct(double[] u, int from, double[] west, double[] east, int count) {
        DoubleVector zero = broadcast(SPECIES, 0);
        DoubleVector quarter = broadcast(SPECIES, 0.25);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector centre = fromArray(SPECIES, u, from + i);
            DoubleVector behind = centre.sub(fromArray(SPECIES, u, from + i - LANES));
            DoubleVector ahead = fromArray(SPECIES, u, from + i + LANES).sub(centre);
            DoubleVector central = behind.add(ahead).mul(quarter);
            DoubleVector gentler = behind.blend(ahead, ahead.abs().lt(behind.abs()));
            DoubleVector half =
                    zero.blend(gentler.blend(central, central.abs().lt(gentler.abs())), zero.lt(behind.mul(ahead)));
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
        double[] velocity = strip.velocity;
        double[] speeds = strip.faceSpeeds;
        int start = strip.start;
        DoubleVector scale = broadcast(SPECIES, -0.5 * strip.inverseWidth);
        DoubleVector previous = broadcast(SPECIES, 0);
        DoubleVector nanCheck = broadcast(SPECIES, 0);
        for (int i = lane, end = strip.length + LANES; i < end; i += LANES) {
            DoubleVector l = fromArray(SPECIES, left, i);
            DoubleVector r = fromArray(SPECIES, right, i + LANES);
            DoubleVector twiceFlux = fromArray(SPECIES, leftFlux, i)
                    .add(fromArray(SPECIES, rightFlux, i + LANES))
                    .sub(fromArray(SPECIES, velocity, start + i).mul(l.add(r)))
                    .sub(fromArray(SPECIES, speeds, i).mul(r.sub(l)));
            twiceFlux.sub(previous).mul(scale).intoArray(rate, start + i - LANES);
            previous = twiceFlux;
            nanCheck = twiceFlux.add(nanCheck);
        }
        fromArray(SPECIES, strip.fastest, lane)
                .add(broadcast(SPECIES, 0).mul(nanCheck))
                .intoArray(strip.fastest, lane);
    }

    @Override
    public void faceSpeeds(Strip strip) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            faceSpeeds(strip, lane);
        }
    }

    private static void faceSpeeds(Strip strip, int lane) {
        double[] leftSlowest = strip.leftSlowest;
        double[] leftFastest = strip.leftFastest;
        double[] rightSlowest = strip.west.slowest();
        double[] rightFastest = strip.west.fastest();
        double[] velocity = strip.velocity;
        double[] speeds = strip.faceSpeeds;
        int start = strip.start;
        DoubleVector half = broadcast(SPECIES, 0.5);
        DoubleVector quarter = broadcast(SPECIES, 0.25);
        DoubleVector fastest = fromArray(SPECIES, strip.fastest, lane);
        for (int i = lane, end = strip.length + LANES; i < end; i += LANES) {
            DoubleVector leftTop = fromArray(SPECIES, leftFastest, i);
            DoubleVector rightTop = fromArray(SPECIES, rightFastest, i + LANES);
            DoubleVector leftBottom = fromArray(SPECIES, leftSlowest, i);
            DoubleVector rightBottom = fromArray(SPECIES, rightSlowest, i + LANES);
            DoubleVector twiceTop =
                    leftTop.add(rightTop).add(leftTop.sub(rightTop).abs());
            DoubleVector twiceBottom =
                    leftBottom.add(rightBottom).sub(leftBottom.sub(rightBottom).abs());
            DoubleVector speed = twiceTop.sub(twiceBottom)
                    .mul(quarter)
                    .add(twiceTop.add(twiceBottom)
                            .mul(quarter)
                            .sub(fromArray(SPECIES, velocity, start + i))
                            .abs());
            speed.intoArray(speeds, i);
            fastest = speed.add(fastest).add(speed.sub(fastest).abs()).mul(half);
        }
        fastest.intoArray(strip.fastest, lane);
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
        DoubleVector half = broadcast(SPECIES, 0.5);
        DoubleVector scale = broadcast(SPECIES, -0.5 * strip.inverseWidth);
        DoubleVector previous = broadcast(SPECIES, 0);
        DoubleVector nanCheck = broadcast(SPECIES, 0);
        DoubleVector fastest = fromArray(SPECIES, strip.fastest, lane);
        for (int i = lane, end = strip.length + LANES; i < end; i += LANES) {
            DoubleVector leftSize = fromArray(SPECIES, leftSpeed, i).abs();
            DoubleVector rightSize = fromArray(SPECIES, rightSpeed, i + LANES).abs();
            DoubleVector speed =
                    leftSize.add(rightSize).add(leftSize.sub(rightSize).abs()).mul(half);
            DoubleVector twiceFlux = fromArray(SPECIES, leftFlux, i)
                    .add(fromArray(SPECIES, rightFlux, i + LANES))
                    .sub(speed.mul(fromArray(SPECIES, right, i + LANES).sub(fromArray(SPECIES, left, i))));
            twiceFlux.sub(previous).mul(scale).intoArray(rate, start + i - LANES);
            previous = twiceFlux;
            fastest = speed.add(fastest).add(speed.sub(fastest).abs()).mul(half);
            nanCheck = twiceFlux.add(nanCheck);
        }
        broadcast(SPECIES, 0).mul(nanCheck).add(fastest).intoArray(strip.fastest, lane);
    }

    @Override
    public void quadraticRate(Strip strip, double[] u, double[] square, double[] linear, double[] rate) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            quadraticRate(strip, u, square, linear, rate, lane);
        }
    }

    /** Starts one face early, in the line's spare cell, so the loop needs no special first pass. A size is |f′|/2. */
    private static void quadraticRate(
            Strip strip, double[] u, double[] squares, double[] linears, double[] rate, int lane) {

        DoubleVector square = fromArray(SPECIES, squares, lane);
        DoubleVector linear = fromArray(SPECIES, linears, lane);
        DoubleVector half = broadcast(SPECIES, 0.5);
        DoubleVector halfLinear = linear.mul(half);
        DoubleVector factor = broadcast(SPECIES, -0.5 * strip.inverseWidth);
        DoubleVector leftFlux = broadcast(SPECIES, 0);
        DoubleVector leftSize = broadcast(SPECIES, 0);
        DoubleVector previous = broadcast(SPECIES, 0);
        // The greatest sizes of the odd and of the even cells: two independent maxima pipeline better than one.
        DoubleVector older = broadcast(SPECIES, 0);
        DoubleVector newer = broadcast(SPECIES, 0);
        for (int i = LANES + lane; i < u.length; i += LANES) {
            DoubleVector right = fromArray(SPECIES, u, i);
            DoubleVector scaled = right.mul(square);
            DoubleVector rightFlux = scaled.add(linear).mul(right);
            DoubleVector rightSize = scaled.add(halfLinear).abs();
            DoubleVector speed =
                    rightSize.add(leftSize).add(rightSize.sub(leftSize).abs());
            DoubleVector twiceFlux =
                    rightFlux.add(leftFlux).sub(speed.mul(right.sub(fromArray(SPECIES, u, i - LANES))));
            twiceFlux.sub(previous).mul(factor).intoArray(rate, i - LANES);
            DoubleVector greatest =
                    rightSize.add(older).add(rightSize.sub(older).abs()).mul(half);
            older = newer;
            newer = greatest;
            previous = twiceFlux;
            leftFlux = rightFlux;
            leftSize = rightSize;
        }
        broadcast(SPECIES, 0)
                .add(newer)
                .add(older)
                .add(broadcast(SPECIES, 0).add(newer).sub(older).abs())
                .intoArray(strip.fastest, lane);
    }

    @Override
    public void addLaneMultiple(double[] base, double[] factor, double[] x, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, base, i)
                    .add(fromArray(SPECIES, x, i).mul(fromArray(SPECIES, factor, i & (LANES - WIDTH))))
                    .intoArray(result, i);
        }
    }

    @Override
    public void laneAffine(double[] x, double[] factor, double[] shift, double[] result, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - WIDTH);
            fromArray(SPECIES, x, i)
                    .mul(fromArray(SPECIES, factor, lane))
                    .add(fromArray(SPECIES, shift, lane))
                    .intoArray(result, i);
        }
    }
}
