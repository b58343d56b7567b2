package org.shockuq.random;

import org.shockuq.math.BadSetting;

/**
 * A law whose density rises along a straight line, and falls along another.
 *
 * @param lower the least value
 * @param mode the likeliest value
 * @param upper the greatest value
 */
public record TriangularLaw(double lower, double mode, double upper) implements Distribution.Bounded {
    /** Refuses values that are out of order. */
    public TriangularLaw {
        Distribution.Bounded.requireOrdered(lower, upper);
        BadSetting.requireBetween("mode", mode, lower, upper);
    }

    @Override
    public double standardQuantile(double probability) {
        double rising = (toStandard(mode) + 1) / 2;
        return probability < rising
                ? 2 * Math.sqrt(probability * rising) - 1
                : 1 - 2 * Math.sqrt((1 - probability) * (1 - rising));
    }

    @Override
    public double cumulative(double value) {
        if (value >= upper || value <= lower) {
            return value >= upper ? 1 : 0;
        }
        return value < mode
                ? (value - lower) * (value - lower) / ((upper - lower) * (mode - lower))
                : 1 - (upper - value) * (upper - value) / ((upper - lower) * (upper - mode));
    }
}
