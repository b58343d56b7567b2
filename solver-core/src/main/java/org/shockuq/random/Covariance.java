package org.shockuq.random;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.BadSetting;

/** A covariance kernel. It may have a kink at x = y, and should be smooth elsewhere. */
@FunctionalInterface
public interface Covariance {
    /** The covariance of the field's values at x and y. */
    double between(double x, double y);

    /** σ² exp(−|x − y| / length). */
    static Covariance exponential(double sigma, double length) {
        return stationary(sigma, length, r -> StrictMath.exp(-r));
    }

    /** σ² exp(−(x − y)² / length²). */
    static Covariance squaredExponential(double sigma, double length) {
        return stationary(sigma, length, r -> StrictMath.exp(-r * r));
    }

    /** σ² (1 − slope r) exp(−r), with r = |x − y| / length. A covariance on any domain for |slope| ≤ 1. */
    static Covariance triangular(double sigma, double length, double slope) {
        return stationary(sigma, length, r -> (1 - slope * r) * StrictMath.exp(-r));
    }

    /** σ² exp(−decay (x + y)) exp(−|x − y| / length). */
    static Covariance modulated(double sigma, double length, double decay) {
        Covariance carrier = exponential(sigma, length);
        return (x, y) -> StrictMath.exp(-decay * (x + y)) * carrier.between(x, y);
    }

    /** σ² 2^(1−ν) z^ν K(ν, z) / Γ(ν), with z = √(2ν) |x − y| / length; ν = ½ is the exponential kernel. */
    static Covariance matern(double sigma, double length, double nu) {
        BadSetting.requireBetween("nu", nu, 0.25, 50);
        double logScale = (1 - nu) * StrictMath.log(2) - Gamma.logGamma(nu);
        return stationary(sigma, length, r -> {
            double z = Math.sqrt(2 * nu) * r;
            return z == 0 ? 1 : scaledBessel(nu, z, logScale + nu * StrictMath.log(z));
        });
    }

    /** A formula in {@code x}, {@code y} and their distance {@code r}. */
    static Covariance of(Formula formula) {
        Program program = new Program(List.of(formula), List.of("x", "y", "r"));
        return (x, y) -> program.valueAt(x, y, Math.abs(x - y));
    }

    private static Covariance stationary(double sigma, double length, DoubleUnaryOperator correlation) {
        BadSetting.requireAtLeast("sigma", sigma, 0);
        BadSetting.requirePositive("length", length);
        return (x, y) -> sigma * sigma * correlation.applyAsDouble(Math.abs(x - y) / length);
    }

    /** exp(logFactor) K(ν, z), from K = ½ ∫ exp(νt − z cosh t) dt, on which the trapezoid rule converges geometrically. */
    private static double scaledBessel(double nu, double z, double logFactor) {
        double peak = StrictMath.log((nu + StrictMath.hypot(nu, z)) / z);
        double step = Math.min(0.25, 0.5 / Math.sqrt(StrictMath.hypot(nu, z)));
        double sum = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            double term = 1;
            for (int k = direction > 0 ? 1 : 0; term > 1e-15 * sum; k++) {
                double t = peak + direction * k * step;
                term = StrictMath.exp(logFactor + nu * t - z * StrictMath.cosh(t));
                sum += term;
            }
        }
        return 0.5 * step * sum;
    }
}
