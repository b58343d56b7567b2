package org.shockuq.random;

import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.math.Polynomials;

/** Another law, given that its value lies between two bounds. It keeps that law's standard variable. */
public final class TruncatedLaw implements Distribution {
    /** With less of the law between the bounds, its quantiles there would be lost in round-off. */
    private static final double LEAST_SHARE = 1e-9;

    private final Distribution whole;
    private final double lower;
    private final double upper;
    private final double below;
    private final double share;

    /** Either bound may be infinite. */
    public TruncatedLaw(Distribution whole, double lower, double upper) {
        Distribution.Bounded.requireOrdered(lower, upper);
        this.whole = whole;
        this.lower = lower;
        this.upper = upper;
        this.below = whole.cumulative(Math.nextDown(lower));
        this.share = whole.cumulative(upper) - below;
        if (!(share >= LEAST_SHARE)) {
            throw new BadSetting(
                    Double.isFinite(lower) ? "lower" : "upper",
                    "leaves next to nothing of the law, whose median is " + Numbers.brief(whole.quantile(0.5))
                            + ". Move the bounds towards that.");
        }
    }

    @Override
    public double quantile(double probability) {
        return Numbers.clamp(whole.quantile(Seeds.withinOpenUnit(below + share * probability)), lower, upper);
    }

    @Override
    public double standardQuantile(double probability) {
        return toStandard(quantile(probability));
    }

    @Override
    public double cumulative(double value) {
        return Numbers.clamp((whole.cumulative(value) - below) / share, 0, 1);
    }

    @Override
    public double fromStandard(double standard) {
        return Numbers.clamp(whole.fromStandard(standard), lower, upper);
    }

    @Override
    public double toStandard(double value) {
        return whole.toStandard(value);
    }

    @Override
    public Polynomials polynomials() {
        return whole instanceof EmpiricalLaw ? whole.polynomials() : Distribution.super.polynomials();
    }

    @Override
    public boolean isCertain() {
        return whole.isCertain();
    }

    @Override
    public boolean isBounded() {
        return whole.isBounded() || Double.isFinite(upper - lower);
    }

    @Override
    public boolean allows(double value) {
        return value >= lower && value <= upper && whole.allows(value);
    }
}
