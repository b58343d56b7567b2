package org.shockuq.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.fit.Nodes;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.surrogate.NodeSolution;

/** Each law, and a correlated pair, against its closed-form moments. */
class LawsTest {
    private static final double EULER = 0.5772156649015329;

    static Stream<Arguments> laws() {
        double half = Math.sqrt(2 / Math.PI);
        double tail = Math.exp(-2) / -Math.expm1(-2);
        return Stream.of(
                Arguments.of(
                        new TruncatedLaw(new Distribution.Normal(1, 2), 1, Double.POSITIVE_INFINITY),
                        1 + 2 * half,
                        4 * (1 - half * half)),
                Arguments.of(
                        new TruncatedLaw(new Distribution.GammaLaw(1, 1), 0, 2),
                        1 - 2 * tail,
                        1 - 4 * tail * (1 + tail)),
                Arguments.of(Distribution.Lognormal.withMoments(3, 0.9), 3.0, 0.81),
                Arguments.of(new TriangularLaw(1, 2, 6), 3.0, 21.0 / 18),
                Arguments.of(new WeibullLaw(2, 3), 1.5 * Math.sqrt(Math.PI), 9 * (1 - Math.PI / 4)),
                Arguments.of(new WeibullLaw(2.0 / 3, 1), 0.75 * Math.sqrt(Math.PI), 6 - 0.5625 * Math.PI),
                Arguments.of(new GumbelLaw(5, 2), 5 + 2 * EULER, 4 * Math.PI * Math.PI / 6),
                Arguments.of(new EmpiricalLaw(4, 1, 9, 4, 2), 4.0, 7.6));
    }

    /** A problem whose solution is a formula in its inputs everywhere. */
    private static Problem.Builder constant(String value) {
        return Examples.scalar("0.01*u", "0", "0", new Grid(0, 1, 8))
                .initial("u", value)
                .times(0.1);
    }

    /** Within four standard errors of so many independent samples. */
    private static void assertMoments(double[][] values, double mean, double variance) {
        Moments moments = Moments.of(values);
        assertThat(moments.mean()[0]).isCloseTo(mean, within(4 * Math.sqrt(variance / values.length)));
        assertThat(moments.variance(0))
                .isCloseTo(variance, within(4 * variance * Math.sqrt((moments.kurtosis(0) - 1) / values.length)));
    }

    private static List<Surrogate> surrogates(Problem problem) {
        NodeSolution galerkin = new Gpc(5, 0, 0).solve(problem, 1, (time, steps) -> {});
        return List.of(
                Surrogates.dbfe(problem, 1),
                Surrogates.collocation(problem, 1),
                LineSurrogate.untuned(problem, null, galerkin));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void everySamplerAndSurrogateHasTheLawsMoments(Distribution law, double mean, double variance) {
        Problem problem = constant("a").random("a", law).build();
        for (Sampler.Kind kind : Sampler.Kind.values()) {
            assertMoments(problem.sampler(kind, 1).points(0, 16_384), mean, variance);
        }
        double[][] points = problem.sampler(Sampler.Kind.SOBOL, 2).points(0, 16_384);
        surrogates(problem)
                .forEach(
                        surrogate -> assertMoments(surrogate.ensemble(problem).solve(problem, points), mean, variance));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theChaosPolynomialsAreThoseOfTheLaw(Distribution law, double mean, double variance) {
        Nodes nodes = Nodes.gauss(new InputSpace(Map.of("a", law)), 24);
        // Observed values are spread out first, which keeps their mean.
        double slack = law instanceof EmpiricalLaw ? 0.2 : 1e-4;
        assertThat(nodes.mean(node -> nodes.points()[node][0])).isCloseTo(mean, withinPercentage(0.1));
        assertThat(nodes.mean(node -> Math.pow(nodes.points()[node][0] - mean, 2)))
                .isCloseTo(variance, within(slack * variance));
    }

    /** The root's kink tempts a fit to high degrees, which beyond the last node would reach 1e12. */
    @Test
    void aFitStaysTameInALongTail() {
        Problem problem =
                constant("sqrt(a)").random("a", new Distribution.GammaLaw(1, 1)).build();
        double[][] points = problem.sampler(Sampler.Kind.SOBOL, 2).points(0, 16_384);
        assertMoments(
                Surrogates.collocation(problem, 1).ensemble(problem).solve(problem, points),
                Math.sqrt(Math.PI) / 2,
                1 - Math.PI / 4);
    }

    /** Cov(a, exp(b)) = ρ σ_a σ_b E[exp(b)], by Stein's lemma. */
    @Test
    void aCorrelatedPairHasItsCovarianceAndSharesOneSobolIndex() {
        Problem problem = constant("a + b + c")
                .random("a", new Distribution.Normal(1, 0.5))
                .random("b", new Distribution.Lognormal(0, 0.4))
                .random("c", Examples.uniform(-1, 1))
                .correlation("b", "a", 0.75)
                .build();
        double growth = Math.exp(0.08);
        double pair = 0.25 + growth * growth * Math.expm1(0.16) + 2 * 0.75 * 0.5 * 0.4 * growth;
        for (Sampler.Kind kind : Sampler.Kind.values()) {
            assertMoments(
                    new FullSolver(problem)
                            .solve(problem, problem.sampler(kind, 1).points(0, 16_384)),
                    1 + growth,
                    pair + 1.0 / 3);
        }
        double[][] points = problem.sampler(Sampler.Kind.SOBOL, 2).points(0, 16_384);
        surrogates(problem)
                .forEach(surrogate ->
                        assertMoments(surrogate.ensemble(problem).solve(problem, points), 1 + growth, pair + 1.0 / 3));
        SobolIndices indices = SobolIndices.of(new FullSolves(), problem, Workers.local(problem), List.of("u"), 1);
        assertThat(indices.inputs()).containsExactly("a+b", "c");
        assertThat(indices.total()[0][0]).isCloseTo(pair, withinPercentage(2));
        assertThatThrownBy(() -> Nodes.gauss(problem.inputs(), 3)).hasMessageContaining("needs independent inputs");
    }
}
