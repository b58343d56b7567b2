package org.shockuq.problem;

/** The volumes of water in one solve, which are the last values of its solution. What enters and leaves is summed from the fluxes and the sources. */
public record VolumeBalance(double initial, double in, double out, double last) {
    /** Its values. */
    public static final int SIZE = 4;

    /** From the end of an array. */
    public static VolumeBalance endOf(double[] values) {
        int first = values.length - SIZE;
        return new VolumeBalance(values[first], values[first + 1], values[first + 2], values[first + 3]);
    }

    public double[] values() {
        return new double[] {initial, in, out, last};
    }

    /** What the domain has gained. */
    public double stored() {
        return last - initial;
    }

    /** What is not accounted for. */
    public double remainder() {
        return in - out - stored();
    }
}
