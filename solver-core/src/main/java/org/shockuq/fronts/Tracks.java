package org.shockuq.fronts;

import org.jspecify.annotations.Nullable;

/**
 * The same fronts, told apart in many realisations. Each track has a position in every one, so that it can be fitted
 * as a function of the inputs: also where its front has merged with another, has left, or has not formed.
 *
 * @param positions by realisation, then track, rising; not folded back into a periodic domain
 * @param fronts what was found there, if anything; merged tracks share one front
 */
public record Tracks(double[][] positions, @Nullable Front[][] fronts) {
    public int count() {
        return positions[0].length;
    }

    /** Whether a track's front was found, and is not the one that the track before it holds. */
    @SuppressWarnings("ReferenceEquality") // The same front, not an equal one.
    public boolean isDistinct(int realisation, int track) {
        @Nullable Front[] found = fronts[realisation];
        return found[track] != null && (track == 0 || found[track] != found[track - 1]);
    }
}
