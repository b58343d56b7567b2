package org.shockuq.math;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class Numbers {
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

    public static double clamp(double value, double lowest, double highest) {
        return value < lowest ? lowest : value > highest ? highest : value;
    }

    public static int clamp(int value, int lowest, int highest) {
        return Math.max(lowest, Math.min(highest, value));
    }
}
