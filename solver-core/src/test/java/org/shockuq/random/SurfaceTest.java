package org.shockuq.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;

class SurfaceTest {
    /** The eigenvalues of exp(−|x − y|/ℓ) on an interval are 2ℓ/(1 + ℓ²ω²), with 2 atan(ℓω) + ωL = kπ. */
    private static double exponentialEigenvalue(int k, double length, double interval) {
        double frequency = new BrentSolver(1e-14)
                .solve(1000, w -> 2 * Math.atan(length * w) + w * interval - (k + 1) * Math.PI, 0, 1e4);
        return 2 * length / (1 + length * length * frequency * frequency);
    }

    @Test
    void aSeparableKernelHasTheProductsOfItsAxesEigenvalues() {
        PlaneCovariance kernel = PlaneCovariance.of(Formula.parse("exp(-dx/0.4 - dy/2)"));
        double[] found = GaussianSurface.of(kernel, 0, -1, 1, 3, 4, Truncation.toTerms(40))
                .eigenvalues();
        double[] products =
                Doubles.of(1600, k -> -exponentialEigenvalue(k / 40, 0.4, 2) * exponentialEigenvalue(k % 40, 2, 1));
        Arrays.sort(products);
        for (int k = 0; k < found.length; k++) {
            assertThat(found[k] / -products[k]).as("term " + k).isCloseTo(1, within(5e-3));
        }
        assertThat(found[0] / -products[0]).isCloseTo(1, within(1e-9));
    }

    private static double covariance(SpatialField field, double mean, double[] a, double[] b) {
        SpatialField.Realisation drawn = field.on(new double[] {a[0]});
        double[] row = new double[1];
        return Doubles.sum(field.terms(), term -> {
            drawn.set(Doubles.of(field.terms(), k -> k == term ? 1 : 0), 0);
            drawn.row(a[1], row, 0);
            return (row[0] - mean) * (drawn.at(b[0], b[1]) - mean);
        });
    }

    @Test
    void theTermsRebuildAKernelWithALengthForEachDirection() {
        PlaneCovariance kernel = PlaneCovariance.elliptic(Covariance.squaredExponential(2, 1), 1, 0.3);
        GaussianSurface field = GaussianSurface.of(kernel, 5, 0, 2, -1, 0, Truncation.toShare(1 - 1e-7));
        SplittableRandom random = new SplittableRandom(1);
        for (int pair = 0; pair < 20; pair++) {
            double[] a = {random.nextDouble(2), -random.nextDouble()};
            double[] b = {random.nextDouble(2), -random.nextDouble()};
            double expected = 4 * Math.exp(-Math.pow(a[0] - b[0], 2) - Math.pow((a[1] - b[1]) / 0.3, 2));
            assertThat(covariance(field, 5, a, b)).isCloseTo(expected, within(1e-4));
        }
    }

    @Test
    void aKernelThatIsACovarianceOnlyOnALineIsRefused() {
        PlaneCovariance kernel = PlaneCovariance.elliptic(Covariance.triangular(1, 1, 1), 0.1, 0.1);
        assertThatThrownBy(() -> GaussianSurface.of(kernel, 0, 0, 1, 0, 1, Truncation.toTerms(3)))
                .hasMessageContaining("not positive semi-definite");
    }

    @Test
    void measuredMapsGiveTheirOwnMeanAndCovariance() {
        double[] xs = {0, 1, 3};
        double[] ys = {0, 2};
        // 7 + c (x + x y), which is bilinear, for c = −1, 0 and 1.
        double[][] maps = IntStream.of(-1, 0, 1)
                .mapToObj(c -> Doubles.of(6, i -> 7 + c * xs[i % 3] * (1 + ys[i / 3])))
                .toArray(double[][]::new);
        MeasuredSurface field = MeasuredSurface.of(xs, ys, maps, 0, 3, 0, 2, Truncation.toShare(0.99));
        assertThat(field.terms()).isEqualTo(1);
        assertThat(covariance(field, 7, new double[] {0.5, 1}, new double[] {2, 0.5}))
                .isCloseTo(1 * 3, within(1e-12));
    }
}
