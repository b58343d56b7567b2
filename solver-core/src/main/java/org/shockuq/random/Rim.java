package org.shockuq.random;

import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/**
 * One more point beyond each end of some measured ones, on which their slope goes on. It lies two spacings out, and so past
 * the domain that the points cover.
 *
 * @param places of the measured points; they do not fall
 */
record Rim(double[] places) {
    /** The measured places between the two new ones. */
    double[] widened() {
        return between(beyond(0, 1), places, beyond(places.length - 1, -1));
    }

    /** Measured values between those at the two new places. */
    double[] continued(double[] values) {
        return between(valueBeyond(values, 0, 1), values, valueBeyond(values, places.length - 1, -1));
    }

    private static double[] between(double first, double[] middle, double last) {
        return Doubles.of(middle.length + 2, i -> i == 0 ? first : i > middle.length ? last : middle[i - 1]);
    }

    private double beyond(int end, int inward) {
        return places.length == 1 ? places[end] - inward : places[end] + 2 * (places[end] - places[end + inward]);
    }

    /** The gentler of the last two slopes, so that a bank or a ditch at the very end is not made steeper still. */
    private double valueBeyond(double[] values, int end, int inward) {
        double last = places.length > 1 ? slope(values, end, end + inward) : 0;
        double before = places.length > 2 ? slope(values, end + inward, end + 2 * inward) : last;
        return values[end] + Numbers.minmod(last, before) * (beyond(end, inward) - places[end]);
    }

    /** It is 0 at a jump. */
    private double slope(double[] values, int from, int to) {
        return places[from] == places[to] ? 0 : (values[to] - values[from]) / (places[to] - places[from]);
    }
}
