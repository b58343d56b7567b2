package org.shockuq.random;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.math.Polynomials;

/** The law of a scalar input, with the polynomials that are orthonormal for it in a standard variable. */
public sealed interface Distribution extends RandomInput
        permits Distribution.Hermite, Distribution.Bounded, Distribution.GammaLaw, GumbelLaw, TruncatedLaw, WeibullLaw {

    /** The value that the input stays below with the given probability, in (0, 1). */
    default double quantile(double probability) {
        return fromStandard(standardQuantile(probability));
    }

    /** The probability that the input is at most this value. */
    double cumulative(double value);

    /** Whether its range is finite. */
    default boolean isBounded() {
        return false;
    }

    /** The quantile of the standard variable. */
    double standardQuantile(double probability);

    /** The input's value for a value of the standard variable. */
    double fromStandard(double standard);

    /** The standard variable for a value of the input; 0 if the input is certain. */
    double toStandard(double value);

    /** The chaos polynomials, in the standard variable; computed where the law has no classical ones. */
    default Polynomials polynomials() {
        return NumericalChaos.of(this, this::standardQuantile);
    }

    /** Whether the input takes one value only. */
    default boolean isCertain() {
        return false;
    }

    /** Whether the input can take the value. */
    boolean allows(double value);

    /** Inverts a distribution function in y = log x or logit x, which resolves tails that pile up at an end. */
    private static double invert(DoubleUnaryOperator cumulative, double probability, double guess) {
        double reach = 0.25;
        while (reach < 1024
                && (cumulative.applyAsDouble(guess - reach) > probability
                        || cumulative.applyAsDouble(guess + reach) < probability)) {
            reach *= 2;
        }
        return new BrentSolver(1e-14, 1e-13, 0)
                .solve(500, y -> cumulative.applyAsDouble(y) - probability, guess - reach, guess + reach);
    }

    /** A law whose standard variable is standard normal, so that its chaos is of Hermite polynomials. */
    sealed interface Hermite extends Distribution {
        /** The deviation of the value, or of its logarithm. */
        double sigma();

        @Override
        default double standardQuantile(double probability) {
            return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
        }

        @Override
        default double cumulative(double value) {
            if (isCertain() || !allows(value)) {
                return value < fromStandard(0) ? 0 : 1;
            }
            return Erf.erfc(-toStandard(value) / Math.sqrt(2)) / 2;
        }

        @Override
        default Polynomials polynomials() {
            return Polynomials.hermite();
        }

        @Override
        default boolean isCertain() {
            return sigma() == 0;
        }
    }

    /**
     * A normal law; Hermite chaos.
     *
     * @param mean the mean
     * @param sigma the standard deviation
     */
    record Normal(double mean, double sigma) implements Hermite {
        /** Refuses a negative deviation. */
        public Normal {
            BadSetting.requireAtLeast("sigma", sigma, 0);
        }

        @Override
        public double fromStandard(double standard) {
            return mean + sigma * standard;
        }

        @Override
        public double toStandard(double value) {
            return isCertain() ? 0 : (value - mean) / sigma;
        }

        @Override
        public boolean allows(double value) {
            return !isCertain() || value == mean;
        }
    }

    /**
     * The exponential of a normal variable; Hermite chaos in the logarithm, since polynomials in the value itself
     * are not complete for this law.
     *
     * @param mu the mean of the logarithm
     * @param sigma the standard deviation of the logarithm
     */
    record Lognormal(double mu, double sigma) implements Hermite {
        /** Refuses a negative deviation. */
        public Lognormal {
            BadSetting.requireAtLeast("sigma", sigma, 0);
        }

        /** The law with this mean and standard deviation of the value itself. */
        public static Lognormal withMoments(double mean, double deviation) {
            BadSetting.requirePositive("mean", mean);
            BadSetting.requireAtLeast("deviation", deviation, 0);
            double variance = StrictMath.log1p(deviation / mean * (deviation / mean));
            return new Lognormal(StrictMath.log(mean) - variance / 2, Math.sqrt(variance));
        }

        @Override
        public double fromStandard(double standard) {
            return StrictMath.exp(mu + sigma * standard);
        }

        @Override
        public double toStandard(double value) {
            return isCertain() ? 0 : (StrictMath.log(value) - mu) / sigma;
        }

        @Override
        public boolean allows(double value) {
            return isCertain() ? Math.abs(value / fromStandard(0) - 1) < 1e-6 : value > 0;
        }
    }

    /** A law on an interval, whose standard variable lies in [−1, 1]. */
    sealed interface Bounded extends Distribution permits Uniform, BetaLaw, EmpiricalLaw, TriangularLaw {
        /** The least value. */
        double lower();

        /** The greatest value. */
        double upper();

        @Override
        default double fromStandard(double standard) {
            return Numbers.clamp(lower() + 0.5 * (standard + 1) * (upper() - lower()), lower(), upper());
        }

        @Override
        default double toStandard(double value) {
            return isCertain() ? 0 : 2 * (value - lower()) / (upper() - lower()) - 1;
        }

        @Override
        default boolean isCertain() {
            return lower() == upper();
        }

        @Override
        default boolean isBounded() {
            return true;
        }

        @Override
        default boolean allows(double value) {
            return value >= lower() && value <= upper();
        }

        /** Refuses reversed bounds. */
        static void requireOrdered(double lower, double upper) {
            if (!(lower <= upper)) {
                throw new BadSetting(
                        "lower",
                        "is " + Numbers.brief(lower) + ", above upper = " + Numbers.brief(upper)
                                + ". Swap the two bounds.");
            }
        }
    }

    /**
     * A uniform law; Legendre chaos.
     *
     * @param lower the least value
     * @param upper the greatest value
     */
    record Uniform(double lower, double upper) implements Bounded {
        /** Refuses reversed bounds. */
        public Uniform {
            Bounded.requireOrdered(lower, upper);
        }

        @Override
        public double standardQuantile(double probability) {
            return 2 * probability - 1;
        }

        @Override
        public double cumulative(double value) {
            return value >= upper ? 1 : value <= lower ? 0 : (value - lower) / (upper - lower);
        }

        @Override
        public Polynomials polynomials() {
            return Polynomials.legendre();
        }
    }

    /**
     * A beta law, with density in proportion to (x − lower)^(alpha − 1) (upper − x)^(beta − 1); Jacobi chaos.
     *
     * @param alpha the shape at the lower end
     * @param beta the shape at the upper end
     * @param lower the least value
     * @param upper the greatest value
     */
    record BetaLaw(double alpha, double beta, double lower, double upper) implements Bounded {
        /** Refuses reversed bounds and shapes that are not positive. */
        public BetaLaw {
            BadSetting.requirePositive("alpha", alpha);
            BadSetting.requirePositive("beta", beta);
            Bounded.requireOrdered(lower, upper);
        }

        @Override
        public double standardQuantile(double probability) {
            DoubleUnaryOperator cumulative = y -> Beta.regularizedBeta(1 / (1 + StrictMath.exp(-y)), alpha, beta);
            return StrictMath.tanh(invert(cumulative, probability, StrictMath.log(alpha / beta)) / 2);
        }

        @Override
        public double cumulative(double value) {
            return value >= upper
                    ? 1
                    : value <= lower ? 0 : Beta.regularizedBeta((value - lower) / (upper - lower), alpha, beta);
        }

        @Override
        public Polynomials polynomials() {
            return Polynomials.jacobi(beta - 1, alpha - 1);
        }
    }

    /**
     * A gamma law, with mean shape × scale; Laguerre chaos.
     *
     * @param shape the shape
     * @param scale the scale
     */
    record GammaLaw(double shape, double scale) implements Distribution {
        /** Refuses parameters that are not positive. */
        public GammaLaw {
            BadSetting.requirePositive("shape", shape);
            BadSetting.requirePositive("scale", scale);
        }

        @Override
        public double standardQuantile(double probability) {
            DoubleUnaryOperator cumulative = y -> Gamma.regularizedGammaP(shape, StrictMath.exp(Math.min(y, 40)));
            return StrictMath.exp(invert(cumulative, probability, StrictMath.log(shape)));
        }

        @Override
        public double fromStandard(double standard) {
            return scale * standard;
        }

        @Override
        public double toStandard(double value) {
            return value / scale;
        }

        @Override
        public double cumulative(double value) {
            return value <= 0 ? 0 : value > 1e15 * scale ? 1 : Gamma.regularizedGammaP(shape, value / scale);
        }

        @Override
        public Polynomials polynomials() {
            return Polynomials.laguerre(shape);
        }

        @Override
        public boolean allows(double value) {
            return value >= 0;
        }
    }
}
