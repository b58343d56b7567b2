package org.shockuq.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.math.Doubles;
import org.shockuq.statistics.Moments;

/** By default a field has the variance that it is given, at every place. */
class KeptVarianceTest {
    /** The covariance between two places, from the field's response to each coordinate. */
    private static double covariance(SpatialField field, double mean, double[] one, double[] other) {
        SpatialField.Realisation drawn = field.on(new double[] {other[0]});
        double[] row = new double[1];
        return Doubles.sum(field.terms(), term -> {
            drawn.set(Doubles.of(field.terms(), k -> k == term ? 1 : 0), 0);
            drawn.row(other[1], row, 0);
            return (drawn.at(one[0], one[1]) - mean) * (row[0] - mean);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 2})
    void onALine(double length) {
        GaussianField field = GaussianField.of(Covariance.exponential(2, length), 5, 0, 1, Truncation.STANDARD);
        for (double x : new double[] {0, 0.013, 0.5, 1}) {
            assertThat(covariance(field, 5, new double[] {x, 0}, new double[] {x, 0}))
                    .isCloseTo(4, within(1e-10));
        }
        // The variance of its integral, which a plain scaling of the terms would raise by 5%.
        double[] sums = new double[field.terms()];
        for (int i = 0; i < 1000; i++) {
            double[] loadings = field.loadings((i + 0.5) / 1000);
            Arrays.setAll(sums, k -> sums[k] + loadings[k] / 1000);
        }
        assertThat(Doubles.sum(sums.length, k -> sums[k] * sums[k]))
                .isCloseTo(8 * length * (1 + length * Math.expm1(-1 / length)), withinPercentage(2));
    }

    @Test
    void inAPlane() {
        SpatialField field = GaussianSurface.of(
                PlaneCovariance.elliptic(Covariance.squaredExponential(2, 1), 0.5, 0.3),
                5,
                0,
                2,
                0,
                1,
                Truncation.STANDARD);
        for (double[] place : new double[][] {{0, 0}, {1, 0.5}, {1.9, 0.2}}) {
            assertThat(covariance(field, 5, place, place)).isCloseTo(4, within(1e-9));
        }
        assertThat(covariance(field, 5, new double[] {0.7, 0.5}, new double[] {1.2, 0.5}))
                .isCloseTo(4 / Math.E, within(0.15));
    }

    @Test
    void fromMeasuredProfiles() {
        Random random = new Random(32);
        double[] places = Doubles.of(12, i -> i);
        double[][] profiles = new double[30][];
        Arrays.setAll(profiles, profile -> Doubles.of(12, i -> random.nextGaussian() / (1 + i)));
        MeasuredField field = MeasuredField.of(places, profiles, 0, 11, Truncation.STANDARD);
        assertThat(field.terms()).isLessThan(12);
        for (int i = 0; i < 12; i++) {
            double[] place = {i, 0};
            assertThat(covariance(field, field.mean(i), place, place))
                    .isCloseTo(Moments.of(profiles).variance(i), withinPercentage(1e-8));
        }
    }

    /** They differ mostly in their slopes, so the first mode passes through 0 in the middle. */
    @Test
    void straightProfilesGiveStraightRealisations() {
        Random random = new Random(32);
        double[] places = Doubles.of(20, i -> i / 19.0);
        double[][] profiles = new double[30][];
        Arrays.setAll(profiles, profile -> {
            double height = 0.05 * random.nextGaussian();
            double slope = random.nextGaussian();
            return Doubles.map(places, x -> height + slope * (x - 0.5));
        });
        MeasuredField field = MeasuredField.of(places, profiles, 0, 1, Truncation.STANDARD);
        assertThat(field.loadings(0.3)[0])
                .isCloseTo(0.7 * field.loadings(0)[0] + 0.3 * field.loadings(1)[0], within(1e-9));
    }
}
