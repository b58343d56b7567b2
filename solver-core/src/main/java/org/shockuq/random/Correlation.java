package org.shockuq.random;

import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/**
 * The correlation of two scalar inputs' normal scores. For two normal inputs it is their own correlation.
 *
 * @param first one input's name
 * @param second the other's
 * @param value above −1 and below 1
 */
public record Correlation(String first, String second, double value) {
    /** Refuses an impossible value, and an input that is paired with itself. */
    public Correlation {
        if (first.equals(second)) {
            throw new BadSetting("correlation", "pairs " + first + " with itself. Name two inputs.");
        }
        if (!(Math.abs(value) < 1)) {
            throw new BadSetting(
                    "correlation",
                    "between " + first + " and " + second + " is " + Numbers.brief(value)
                            + ". Give a value above -1 and below 1; if one input fixes the other, write it as a formula of that one.");
        }
    }
}
