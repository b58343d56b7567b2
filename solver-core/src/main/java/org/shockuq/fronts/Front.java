package org.shockuq.fronts;

/**
 * A place where a profile is much steeper than around it.
 *
 * @param position where a jump of the same mass would stand
 * @param jump right state minus left state, for each variable
 * @param before the last cell on the left that is clear of the front
 * @param after the first such cell on the right
 * @param sharp whether it is a discontinuity smeared by the scheme, and not a resolved ramp
 */
public record Front(double position, double[] jump, int before, int after, boolean sharp) {
    /** The size of the jump, in units of the scales. */
    public double strength(double[] scales) {
        return Math.sqrt(inner(jump, jump, scales));
    }

    /** The difference between the states so many cells beyond its smear, as a share of its jump. */
    public double across(Profile profile, int cells, double[] scales) {
        return inner(profile.jump(before - cells, after + cells), jump, scales) / inner(jump, jump, scales);
    }

    /** The scalar product in units of the scales. */
    public static double inner(double[] a, double[] b, double[] scales) {
        double sum = 0;
        for (int variable = 0; variable < scales.length; variable++) {
            sum += a[variable] / scales[variable] * (b[variable] / scales[variable]);
        }
        return sum;
    }
}
