package org.shockuq.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.distribution.TDistribution;

/** Numbers as messages show them. */
public final class Numbers {
    /** The standard deviations to either side that hold 95% of a normal law. */
    public static final double NORMAL_95 = 1.959963984540054;

    private Numbers() {}

    /** Up to six significant digits, without trailing zeros, in any locale. */
    public static String brief(double value) {
        return brief(value, 6);
    }

    public static String brief(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e9)
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    /** A share as a percentage of two digits, with its sign. */
    public static String percent(double share) {
        return brief(100 * share, 2) + "%";
    }

    /** The nearest number with so many decimals; NaN for one that is not finite. */
    public static double rounded(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue()
                : Double.NaN;
    }

    public static double clamp(double value, double lowest, double highest) {
        return value < lowest ? lowest : value > highest ? highest : value;
    }

    public static int clamp(int value, int lowest, int highest) {
        return Math.max(lowest, Math.min(highest, value));
    }

    /** The one nearer to 0 if both have one sign, and else 0. */
    public static double minmod(double a, double b) {
        return a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
    }

    /** The standard errors that make a 95% interval for the mean of two or more values, by Student's law. */
    public static double student95(long values) {
        return new TDistribution(null, values - 1.0).inverseCumulativeProbability(0.975);
    }
}
