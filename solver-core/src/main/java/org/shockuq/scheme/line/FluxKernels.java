package org.shockuq.scheme.line;

import org.shockuq.math.Simd;

/**
 * The operator's hot loops. Arrays hold {@link Simd#LANES} realisations per cell, and no lane ever reads another.
 * Face k lies between entry k of {@code east} and entry k + 1 of {@code west}. To keep a branch out of its loop, a
 * kernel may overwrite the rates of the two cells before its first.
 */
public interface FluxKernels {
    FluxKernels BEST = Simd.select(FluxKernels.class, new PlainFluxKernels(), "VectorFluxKernels");

    /** Half the monotonised central slope: minmod(behind, ahead, (behind + ahead)/4). */
    static double halfSlope(double behind, double ahead) {
        double central = (behind + ahead) * 0.25;
        double gentler = Math.abs(ahead) < Math.abs(behind) ? ahead : behind;
        return behind * ahead > 0 ? (Math.abs(central) < Math.abs(gentler) ? central : gentler) : 0;
    }

    /** The values at each cell's two faces, from {@code count} entries of u that begin at {@code from}. */
    void reconstruct(double[] u, int from, double[] west, double[] east, int count);

    /** Writes each face's greatest |wave speed − v|, a, and raises {@code strip.fastest} to each lane's greatest a. */
    void faceSpeeds(Strip strip);

    /**
     * −ΔF/Δx for one variable on a mesh whose faces move at v = {@code strip.velocity}, with
     * F = ½(f(l) + f(r) − v (l + r)) − ½ a (r − l). Makes {@code strip.fastest} NaN in a lane where anything is not finite.
     */
    void centralRate(Strip strip, int variable, double[] rate);

    /** {@link #faceSpeeds} and {@link #centralRate} for a convex scalar law on a fixed grid, in one pass. */
    void scalarRate(Strip strip, double[] rate);

    /** The same at first order for f = square[lane] u² + linear[lane] u, over all of u in one pass. */
    void quadraticRate(Strip strip, double[] u, double[] square, double[] linear, double[] rate);

    /** result = base + factor[lane] x, on entries [0, count). */
    void addLaneMultiple(double[] base, double[] factor, double[] x, double[] result, int count);

    /** result = factor[lane] x + shift[lane], on entries [from, to). */
    void laneAffine(double[] x, double[] factor, double[] shift, double[] result, int from, int to);
}
