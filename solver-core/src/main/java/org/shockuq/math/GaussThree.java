package org.shockuq.math;

/** The three-point Gauss-Legendre rule on [0, 1], by which cells are averaged. It is of order 6. */
public final class GaussThree {
    public static final int POINTS = 3;

    private static final double OUTER_WEIGHT = 5.0 / 18;

    private GaussThree() {}

    /** Where point 0, 1 or 2 lies. */
    public static double share(int point) {
        return 0.5 + (point - 1) * Math.sqrt(0.15);
    }

    public static double weight(int point) {
        return point == 1 ? 1 - 2 * OUTER_WEIGHT : OUTER_WEIGHT;
    }

    /** Written about the middle value, so that a constant is its own average exactly. */
    public static double average(double first, double middle, double last) {
        return middle + OUTER_WEIGHT * ((first - middle) + (last - middle));
    }
}
