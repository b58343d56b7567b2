package org.shockuq.realisation;

import java.util.Arrays;
import org.shockuq.math.Doubles;

/** Shares a discharge among the faces of an inlet as a river does: under one level, by the depth to the power 5/3 of Manning's law. */
final class Conveyance {
    /** Enough halvings for any level to round-off. */
    private static final int HALVINGS = 60;

    private Conveyance() {}

    /**
     * Each face's discharge for a unit of its length. The level is that of the water inside, or if that is lower, the one at
     * which the discharge is critical. So a dry valley is entered along its bottom.
     *
     * @param lengths the part of each face that is open; not all are 0
     */
    static double[] shared(double discharge, double gravity, double[] lengths, double[] beds, double[] depths) {
        int[] open = Doubles.where(lengths.length, face -> lengths[face] > 0);
        int lowest = open[Doubles.order(open.length, k -> beds[open[k]])[0]];
        double[] rises = Doubles.map(beds, bed -> bed - beds[lowest]);
        double area = Doubles.sum(lengths.length, face -> lengths[face] * depths[face]);
        double level = Math.max(
                depthCarrying(Math.abs(discharge) / Math.sqrt(gravity), true, open, lengths, rises),
                depthCarrying(area, false, open, lengths, rises));
        double[] weights = Doubles.of(
                lengths.length,
                face -> lengths[face] > 0 && level > rises[face]
                        ? StrictMath.pow(1 - rises[face] / level, 5.0 / 3)
                        : 0);
        double all = Doubles.sum(lengths.length, face -> lengths[face] * weights[face]);
        return Doubles.map(weights, weight -> weight > 0 ? discharge * weight / all : 0 * discharge);
    }

    /** The height above the lowest face at which Σ length × depth is {@code wanted}, or with {@code critical} Σ length × depth^(3/2). */
    private static double depthCarrying(double wanted, boolean critical, int[] open, double[] lengths, double[] rises) {
        double alone = wanted
                / Arrays.stream(open)
                        .filter(face -> rises[face] == 0)
                        .mapToDouble(face -> lengths[face])
                        .sum();
        double low = 0;
        double high = critical ? StrictMath.cbrt(alone * alone) : alone;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            double carried = 0;
            for (int face : open) {
                double depth = Math.max(0, middle - rises[face]);
                carried += lengths[face] * depth * (critical ? Math.sqrt(depth) : 1);
            }
            if (carried < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
