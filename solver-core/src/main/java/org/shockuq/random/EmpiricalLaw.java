package org.shockuq.random;

import java.util.Arrays;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polyline;
import org.shockuq.math.Polynomials;

/** Observed values, each as likely as any other. */
public final class EmpiricalLaw implements Distribution.Bounded {
    private final double[] sorted;

    /** From one or more finite values, in any order. */
    public EmpiricalLaw(double... observed) {
        if (observed.length == 0 || !Arrays.stream(observed).allMatch(Double::isFinite)) {
            throw new BadSetting("file", "has no values, or one that is not finite. Give one finite value or more.");
        }
        this.sorted = Arrays.stream(observed).sorted().toArray();
    }

    @Override
    public double lower() {
        return sorted[0];
    }

    @Override
    public double upper() {
        return sorted[sorted.length - 1];
    }

    @Override
    public double quantile(double probability) {
        return sorted[Math.min(sorted.length - 1, (int) (probability * sorted.length))];
    }

    @Override
    public double standardQuantile(double probability) {
        return toStandard(quantile(probability));
    }

    @Override
    public double cumulative(double value) {
        return (double) Arrays.stream(sorted)
                        .filter(observed -> observed <= value)
                        .count()
                / sorted.length;
    }

    /** A few values have only as many polynomials, so these are of the law that spreads evenly between the values. */
    @Override
    public Polynomials polynomials() {
        Polyline between = new Polyline(Doubles.of(sorted.length, rank -> (rank + 0.5) / sorted.length), sorted);
        return NumericalChaos.of(this, probability -> toStandard(between.at(probability)));
    }
}
