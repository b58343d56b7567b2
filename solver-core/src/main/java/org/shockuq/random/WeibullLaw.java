package org.shockuq.random;

import org.shockuq.math.BadSetting;

/**
 * Weibull's law: the input exceeds x with the probability exp(−(x/scale)^shape). Its standard variable is x/scale; for
 * a shape below 1, whose tail is too heavy for polynomials, that is raised to the shape.
 *
 * @param shape the shape
 * @param scale the scale
 */
public record WeibullLaw(double shape, double scale) implements Distribution {
    /** Refuses parameters that are not positive. */
    public WeibullLaw {
        BadSetting.requirePositive("shape", shape);
        BadSetting.requirePositive("scale", scale);
    }

    @Override
    public double standardQuantile(double probability) {
        return StrictMath.pow(-StrictMath.log1p(-probability), 1 / Math.max(1, shape));
    }

    @Override
    public double cumulative(double value) {
        return -StrictMath.expm1(-StrictMath.pow(Math.max(0, value) / scale, shape));
    }

    @Override
    public double fromStandard(double standard) {
        return scale * StrictMath.pow(standard, 1 / Math.min(1, shape));
    }

    @Override
    public double toStandard(double value) {
        return StrictMath.pow(value / scale, Math.min(1, shape));
    }

    @Override
    public boolean allows(double value) {
        return value >= 0;
    }
}
