package org.shockuq.random;

import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The sequence of Sobol (1967) with random access, and the nested scrambling of Owen (1995). */
public final class SobolPoints {
    private static final int BITS = 30;

    /** The sequence's points 2^b − 1, in which all further points are linear over GF(2). */
    private final int[][] directions;

    public SobolPoints(int dimension) {
        directions = new int[dimension][BITS];
        if (dimension == 0) {
            return;
        }
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
        for (int bit = 0; bit < BITS; bit++) {
            // The generator runs in Gray-code order, and the Gray code of 2^(b+1) − 1 is 2^b.
            double[] point = generator.skipTo((1 << (bit + 1)) - 1);
            for (int axis = 0; axis < dimension; axis++) {
                directions[axis][bit] = (int) (long) (point[axis] * 0x1p32);
            }
        }
    }

    private int digits(long index, int axis) {
        if (index >>> BITS != 0) {
            throw new IllegalArgumentException("a Sobol sequence has 2^" + BITS + " points");
        }
        int digits = 0;
        for (long rest = index; rest != 0; rest &= rest - 1) {
            digits ^= directions[axis][Long.numberOfTrailingZeros(rest)];
        }
        return digits;
    }

    /** The point's coordinate, moved to the middle of its stratum among the first {@code count} points. */
    public double centred(long index, int axis, int count, long seed) {
        int strata = Integer.highestOneBit(2 * count - 1);
        return (Math.floor(scrambled(index, axis, seed) * strata) + 0.5) / strata;
    }

    /** Each binary digit is flipped by a random bit that depends on the digits before it. */
    public double scrambled(long index, int axis, long seed) {
        long digits = Integer.toUnsignedLong(digits(index, axis));
        long axisSeed = Seeds.derive(seed, axis);
        long flips = 0;
        // One 64-bit draw holds the 63 random bits of a subtree six digits deep.
        for (int depth = 0; depth < BITS; depth += 6) {
            long coins = Seeds.derive(axisSeed, (1L << depth) | (digits >>> (32 - depth)));
            int branch = 1;
            for (int level = 0; level < 6; level++) {
                int place = 31 - depth - level;
                flips |= ((coins >>> branch) & 1) << place;
                branch = 2 * branch + (int) ((digits >>> place) & 1);
            }
        }
        long tail = Seeds.derive(axisSeed, (1L << 32) | digits) >>> BITS;
        return Seeds.openUnit(((digits ^ flips) << 32) | tail);
    }
}
