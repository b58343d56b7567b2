package org.shockuq.scheme;

import org.shockuq.math.Simd;

/**
 * The operator's hot loops. Arrays hold {@link Simd#LANES} realisations per cell, and no lane ever reads another.
 * Face k lies between entry k of {@code east} and entry k + 1 of {@code west}.
 */
interface FluxKernels {
    FluxKernels BEST = Simd.select(FluxKernels.class, new PlainFluxKernels(), "VectorFluxKernels");

    /** The values at each cell's two faces, from {@code count} entries of u that begin at {@code from}. */
    void reconstruct(double[] u, int from, double[] west, double[] east, int count);

    /**
     * −ΔF/Δx for one variable on a mesh whose faces move at {@code strip.velocity}, with
     * F = ½(f(l) + f(r) − v (l + r)) − ½ a (r − l) and a the greatest |wave speed − v|.
     * Raises {@code strip.fastest} to each lane's greatest a, or makes it NaN if anything in the lane is not finite.
     */
    void centralRate(Strip strip, int variable, double[] rate);

    /** The same for a convex scalar law on a fixed grid, in fewer loads. */
    void scalarRate(Strip strip, double[] rate);

    /** result = base + factor[lane] x, on entries [0, count). */
    void addLaneMultiple(double[] base, double[] factor, double[] x, double[] result, int count);

    /** result = factor[lane] x + shift[lane], on entries [from, to). */
    void laneAffine(double[] x, double[] factor, double[] shift, double[] result, int from, int to);
}
