package org.shockuq.statistics;

import org.shockuq.math.Numbers;

/** The 95% interval of Wilson (1927) for a chance, which holds also where no sample or every one counts. */
public record Wilson(double lower, double upper) {
    public static Wilson of(double share, double count) {
        double weight = Numbers.NORMAL_95 * Numbers.NORMAL_95 / count;
        double variance = share * (1 - share) / count;
        double centre = (share + weight / 2) / (1 + weight);
        double half = Numbers.NORMAL_95 * Math.sqrt(variance + weight / (4 * count)) / (1 + weight);
        return new Wilson(share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
    }
}
