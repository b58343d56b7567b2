package org.shockuq.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.shockuq.math.Numbers;

/** Independent random streams, each a function of a seed and an index alone. */
public final class Seeds {
    /** What a stream is for. No two uses share inputs, so a check never sees a point that was fitted or tuned on. */
    public enum Use {
        NODES(1),
        TUNING(2),
        CHECK(3),
        SENSITIVITY(4),
        LEVELS(5),
        PILOT(6),
        CONTROL(7);

        private final int stream;

        Use(int stream) {
            this.stream = stream;
        }
    }

    private Seeds() {}

    /** A seed for one use; the negative indices keep it apart from the samples' streams. */
    public static long derive(long seed, Use use) {
        return derive(seed, -use.stream);
    }

    public static long derive(long seed, long index) {
        return new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong();
    }

    static UniformRandomProvider stream(long seed, long index) {
        return new SplitMix64(derive(seed, index));
    }

    /** The middle of one of 2^52 equal parts of (0, 1): never 0 or 1, where quantiles are infinite. */
    static double openUnit(long bits) {
        return ((bits >>> 12) + 0.5) * 0x1p-52;
    }

    /** The nearest probability in the range of {@link #openUnit}. */
    public static double withinOpenUnit(double probability) {
        return Numbers.clamp(probability, openUnit(0), openUnit(-1));
    }
}
