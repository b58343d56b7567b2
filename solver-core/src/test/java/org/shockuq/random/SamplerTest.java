package org.shockuq.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.Examples;
import org.shockuq.fit.ChaosFit;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Matrix;
import org.shockuq.statistics.Moments;

class SamplerTest {
    private static final InputSpace SQUARE =
            new InputSpace(Map.of("a", Examples.uniform(0, 1), "b", Examples.uniform(0, 1)));

    static Stream<Arguments> laws() {
        return Stream.of(
                Arguments.of(new Distribution.Normal(10, 0.1), 10.0, 0.01),
                Arguments.of(new Distribution.Uniform(1, 4), 2.5, 0.75),
                Arguments.of(new Distribution.Lognormal(0, 0.3), Math.exp(0.045), Math.exp(0.09) * Math.expm1(0.09)),
                Arguments.of(new Distribution.BetaLaw(2, 5, 0, 7), 2.0, 1.25),
                Arguments.of(new Distribution.GammaLaw(3, 2), 6.0, 12.0));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void samplesAndGaussNodesHaveTheLawsMeanAndVariance(Distribution law, double mean, double variance) {
        InputSpace space = new InputSpace(Map.of("a", law));
        Moments sampled = Moments.of(new Sampler(space, Sampler.Kind.SOBOL, 1).points(0, 32_768));
        assertThat(sampled.mean()[0]).isCloseTo(mean, withinPercentage(0.1));
        assertThat(sampled.variance(0)).isCloseTo(variance, withinPercentage(1));
        Nodes nodes = Nodes.gauss(space, 12);
        assertThat(nodes.mean(node -> Math.pow(nodes.points()[node][0] - mean, 2)))
                .isCloseTo(variance, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @EnumSource(Sampler.Kind.class)
    void aSampleDependsOnTheSeedAndItsIndexAloneAlsoPastTwoToThe32(Sampler.Kind kind) {
        long far = (1L << 32) + 5;
        Sampler sampler = new Sampler(SQUARE, kind, 7);
        assertThat(sampler.points(far - 5, 9)[5]).containsExactly(new Sampler(SQUARE, kind, 7).point(far));
        assertThat(sampler.point(far))
                .isNotEqualTo(sampler.point(5))
                .isNotEqualTo(new Sampler(SQUARE, kind, 8).point(far));
    }

    @ParameterizedTest
    @EnumSource(names = {"SOBOL", "LHS"})
    void eachReplicateHasOnePointInEveryStratum(Sampler.Kind kind) {
        Sampler sampler = new Sampler(SQUARE, kind, 3);
        assertThat(LongStream.range(0, 64)
                        .map(place -> (long) (64 * sampler.point(5 + place * Sampler.REPLICATES)[1]))
                        .distinct()
                        .count())
                .isEqualTo(64);
    }

    @Test
    void aChaosFitFindsAPolynomialAndItsLength() {
        InputSpace space = new InputSpace(Map.of("a", new Distribution.Normal(0, 1)));
        Nodes nodes = Nodes.forRegression(space, 64, 1);
        Matrix data = Matrix.ofRows(Arrays.stream(nodes.points())
                .map(point -> new double[] {point[0] * point[0]})
                .toArray(double[][]::new));
        ChaosFit fit = ChaosFit.ranked(ChaosFit.importance(data, space, nodes), space, nodes, 10);
        assertThat(fit.bestLength(data).terms()).isEqualTo(3);
        assertThat(fit.fit(data, 3).column(0)).containsExactly(new double[] {1, 0, Math.sqrt(2)}, within(1e-12));
    }
}
