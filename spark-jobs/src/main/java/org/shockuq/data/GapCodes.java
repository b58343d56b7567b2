package org.shockuq.data;

import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/** The numbers that loggers and surveys write where they have no value, without always saying so. */
public final class GapCodes {
    /** Runs of one digit, and the ends of the ranges of whole numbers. */
    private static final Pattern FORM =
            Pattern.compile("-?(9{2,}(\\.9+)?|8{4,}(\\.8+)?|7{4,}|3276[78]|65535|214748364[78]|4294967295)");

    /** No measured quantity is as large as this. */
    private static final double HUGE = 1e20;

    private GapCodes() {}

    private static boolean hasForm(double value) {
        return Math.abs(value) >= 99
                && (Math.abs(value) >= HUGE
                        || FORM.matcher(value == Math.rint(value) ? Text.of(value) : Numbers.brief(value, 7))
                                .matches());
    }

    /**
     * Tells the codes among some values. A number of that form is one if it lies twice as far below 0 as any other value, or ten times as
     * far above, since a peak can well be 999.
     */
    public static DoublePredicate among(double[] values) {
        double least = 0;
        double greatest = 0;
        double last = Double.NaN;
        for (double value : values) {
            if ((value < least || value > greatest) && value != last) {
                last = value;
                least = hasForm(value) ? least : Math.min(least, value);
                greatest = hasForm(value) ? greatest : Math.max(greatest, value);
            }
        }
        double low = 2 * least;
        double high = greatest > 0 ? Math.max(999, 10 * greatest) : HUGE;
        return value -> (value < low || value > high) && hasForm(value);
    }

    /** The values, with NaN for each code. */
    public static double[] removed(double[] values) {
        DoublePredicate isCode = among(values);
        return Doubles.map(values, value -> isCode.test(value) ? Double.NaN : value);
    }
}
