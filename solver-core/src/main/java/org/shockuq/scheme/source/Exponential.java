package org.shockuq.scheme.source;

/** The functions φ₁(z) = (eᶻ − 1)/z, φ₂ = (φ₁ − 1)/z and φ₃ = (φ₂ − ½)/z, at the last z. Not thread-safe. */
final class Exponential {
    /** Below this the quotients cancel, and five terms of φ₃'s series give it to seven digits. */
    private static final double SMALL = 0.125;

    private double z = Double.NaN;
    private double first;
    private double second;
    private double third;

    /** Moves to z = Δt ∂s/∂u. */
    Exponential at(double argument) {
        if (argument == z) {
            return this;
        }
        z = argument;
        if (Math.abs(z) < SMALL) {
            third = 1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120 + z * (1.0 / 720 + z * (1.0 / 5040))));
            second = 0.5 + z * third;
            first = 1 + z * second;
        } else {
            first = StrictMath.expm1(z) / z;
            second = (first - 1) / z;
            third = (second - 0.5) / z;
        }
        return this;
    }

    /**
     * The mean of u′ over a step, if the source is linear in u and t.
     *
     * @param rate u′ in the first state, at the time that lies the share {@code origin} into the step
     * @param drift Δt ∂s/∂t
     */
    double meanRate(double rate, double drift, double origin) {
        // A state at rest stays so, even where eᶻ overflows.
        return rate == 0 && drift == 0 ? 0 : first * rate + (second - origin * first) * drift;
    }

    /** The third-order term, from Δt times what the linear source misses at the end of the step. */
    double correction(double missed) {
        return missed == 0 ? 0 : 2 * third * missed;
    }
}
