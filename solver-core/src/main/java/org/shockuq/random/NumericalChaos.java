package org.shockuq.random;

import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleUnaryOperator;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;

/**
 * The polynomials of a law that has no classical ones (Wan and Karniadakis, 2006). Stored surrogates are series in them,
 * so the points and weights here never change.
 */
final class NumericalChaos {
    /** The trapezoid rule in the logit of the probability, which reaches as far into the tails as any sample. */
    private static final int POINTS = 8000;

    private static final double REACH = 36;
    /** Enough for the largest Gauss rule of a Galerkin method, whose degree is at most 40. */
    private static final int POLYNOMIALS = 168;

    private static final Map<Distribution, Polynomials> KNOWN = new WeakHashMap<>();

    private NumericalChaos() {}

    /** Those of a quantile function of the standard variable, which are remembered for the law. */
    static synchronized Polynomials of(Distribution law, DoubleUnaryOperator standardQuantile) {
        return KNOWN.computeIfAbsent(law, key -> {
            double[] logits = Doubles.of(POINTS, i -> REACH * (2 * i + 1 - POINTS) / POINTS);
            double[] weights = Doubles.map(logits, logit -> 1 / (1 + StrictMath.cosh(logit)));
            double total = Arrays.stream(weights).sum();
            double[] nodes =
                    Doubles.map(logits, logit -> standardQuantile.applyAsDouble(1 / (1 + StrictMath.exp(-logit))));
            return Polynomials.of(new Quadrature(nodes, Doubles.map(weights, weight -> weight / total)), POLYNOMIALS);
        });
    }
}
