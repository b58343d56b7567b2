package org.shockuq.random;

import org.shockuq.math.BadSetting;

/**
 * Gumbel's law of greatest values: the input stays below x with the probability exp(−exp(−(x − location)/scale)).
 *
 * @param location the likeliest value
 * @param scale √6/π times the standard deviation
 */
public record GumbelLaw(double location, double scale) implements Distribution {
    /** Refuses a scale that is not positive. */
    public GumbelLaw {
        BadSetting.requirePositive("scale", scale);
    }

    @Override
    public double standardQuantile(double probability) {
        return -StrictMath.log(-StrictMath.log(probability));
    }

    @Override
    public double cumulative(double value) {
        return StrictMath.exp(-StrictMath.exp(-toStandard(value)));
    }

    @Override
    public double fromStandard(double standard) {
        return location + scale * standard;
    }

    @Override
    public double toStandard(double value) {
        return (value - location) / scale;
    }

    @Override
    public boolean allows(double value) {
        return true;
    }
}
