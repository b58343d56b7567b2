package org.shockuq.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.shockuq.formula.Formula;

class FieldTest {
    private static GaussianField field(Covariance kernel, Truncation truncation) {
        return GaussianField.of(kernel, 0, -1, 1, truncation);
    }

    /** For exp(−|x − y|) on [−1, 1], λ = 2/(1 + ω²), where ω tan ω = 1 for even modes and tan ω = −ω for odd ones. */
    private static double frequency(int mode) {
        return new BrentSolver(1e-14)
                .solve(
                        200,
                        w -> mode % 2 == 0 ? w * Math.sin(w) - Math.cos(w) : w * Math.cos(w) + Math.sin(w),
                        mode * Math.PI / 2 + 1e-9,
                        (mode + 1) * Math.PI / 2);
    }

    @Test
    void theExponentialKernelHasItsAnalyticEigenpairs() {
        GaussianField field = field(Covariance.exponential(1, 1), Truncation.toTerms(20));
        assertThat(field.eigenvalues())
                .containsExactly(
                        IntStream.range(0, 20)
                                .mapToDouble(mode -> 2 / (1 + Math.pow(frequency(mode), 2)))
                                .toArray(),
                        within(1e-9));
        double w = frequency(1);
        assertThat(field.eigenfunctions(0.3)[1])
                .isCloseTo(-Math.sin(0.3 * w) / Math.sqrt(1 - Math.sin(2 * w) / (2 * w)), within(1e-7));
    }

    @Test
    void maternKernelsHaveTheirClosedForms() {
        assertThat(Covariance.matern(2, 0.5, 0.5).between(0.1, 0.4)).isCloseTo(4 * Math.exp(-0.6), within(1e-12));
        double z = Math.sqrt(3) * 0.6;
        assertThat(Covariance.matern(2, 0.5, 1.5).between(0.1, 0.4))
                .isCloseTo(4 * (1 + z) * Math.exp(-z), within(1e-12));
    }

    @Test
    void theSmoothKernelsAreRebuiltFromTheirModes() {
        Covariance kernel = Covariance.squaredExponential(0.7, 0.8);
        GaussianField field = field(kernel, Truncation.toTerms(30));
        assertThat(IntStream.range(0, 30)
                        .mapToDouble(k -> field.loadings(0.2)[k] * field.loadings(-0.5)[k])
                        .sum())
                .isCloseTo(0.49 * Math.exp(-0.49 / 0.64), within(1e-10));
    }

    @Test
    void aShareOfTheVarianceTakesTheFewestTermsThatCarryIt() {
        // The first three terms carry 84.9%, and the first two 77.0%.
        assertThat(field(Covariance.exponential(3, 1), Truncation.toShare(0.8)).terms())
                .isEqualTo(3);
    }

    @Test
    void termsBeyondAKernelsRankHaveNoVariance() {
        assertThat(field(Covariance.of(Formula.parse("1 + x*y")), Truncation.toTerms(4))
                        .eigenvalues())
                .containsExactly(new double[] {2, 2 / 3.0, 0, 0}, within(1e-12));
    }

    @Test
    void aKernelThatIsNoCovarianceIsRefused() {
        assertThatThrownBy(() -> field(Covariance.triangular(1, 1, 5), Truncation.toTerms(3)))
                .hasMessageContaining("not positive semi-definite");
        assertThatThrownBy(() -> field(Covariance.of(Formula.parse("exp(x - y)")), Truncation.toTerms(3)))
                .hasMessageContaining("not symmetric");
    }

    @Test
    void measuredProfilesGiveTheirOwnMeanAndCovariance() {
        // 1 + a x with a = −1, 0, 4: the mean is 1 + x, and the variance 7 x².
        MeasuredField field = MeasuredField.of(
                new double[] {0, 0.5, 1},
                new double[][] {{1, 0.5, 0}, {1, 1, 1}, {1, 3, 5}},
                0,
                1,
                Truncation.toTerms(2));
        assertThat(field.mean(0.25)).isCloseTo(1.25, within(1e-14));
        assertThat(field.eigenvalues()).containsExactly(new double[] {7 / 3.0, 0}, within(1e-13));
        assertThat(field.loadings(0.8)[0]).isCloseTo(0.8 * Math.sqrt(7), within(1e-13));
    }
}
