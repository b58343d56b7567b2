package org.shockuq.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Grid;
import org.shockuq.verify.Discrepancy;

class TallyTest {
    private static double[][] samples(int count, int columns) {
        Random random = new Random(count);
        // Column 0 is sorted, which is the worst order for many sketches.
        return IntStream.range(0, count)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToDouble(column -> column == 0 ? row : Math.exp(random.nextGaussian()))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Tally tally(double[][] samples, int from, int to, long offset) {
        return tally(
                samples, from, to, offset, Examples.sod(8).build().budgets().sketchRows());
    }

    private static Tally tally(double[][] samples, int from, int to, long offset, int rows) {
        return IntStream.iterate(from, first -> first < to, first -> first + Tally.BLOCK)
                .mapToObj(first -> Tally.ofBlock(
                        offset + first,
                        Arrays.copyOfRange(samples, first, Math.min(to, first + Tally.BLOCK)),
                        Map.of(),
                        rows))
                .reduce(Tally::then)
                .orElseThrow();
    }

    @Test
    void mergedMomentsAreThoseOfTheWhole() {
        double[][] samples = samples(3001, 2);
        double[] values = Arrays.stream(samples).mapToDouble(row -> row[1]).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        IntToDoubleFunction central = power -> Arrays.stream(values)
                .map(value -> Math.pow(value - mean, power))
                .average()
                .orElseThrow();
        Moments moments = tally(samples, 0, 3001, 0).moments();
        assertThat(new double[] {moments.mean()[1], moments.variance(1), moments.skewness(1), moments.kurtosis(1)})
                .containsExactly(
                        new double[] {
                            mean,
                            central.applyAsDouble(2) * 3001 / 3000,
                            central.applyAsDouble(3) / Math.pow(central.applyAsDouble(2), 1.5),
                            central.applyAsDouble(4) / Math.pow(central.applyAsDouble(2), 2)
                        },
                        within(1e-10));
    }

    @Test
    void aTinyVarianceSurvivesALargeMeanAndAConstantHasNoShape() {
        Moments moments = tally(
                        IntStream.range(0, 1000)
                                .mapToObj(row -> new double[] {1e5 + (row % 2 == 0 ? 1e-5 : -1e-5), 0.1})
                                .toArray(double[][]::new),
                        0,
                        1000,
                        0)
                .moments();
        assertThat(moments.variance(0)).isCloseTo(1e-10 * 1000 / 999, withinPercentage(1e-3));
        assertThat(moments.variance(1)).isZero();
        assertThat(moments.skewness(1)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 1000, 10_000, 262_144, 300_001})
    void quantilesHaveTheStatedRankError(int count) {
        double[][] samples = samples(count, 9);
        assertRankError(samples, Examples.sod(8).build().budgets().sketchRows(), 0.002);
        assertRankError(
                samples,
                Problem.of(new Burgers(), new Grid(0, 1, 8), new Grid(0, 1, 8))
                        .initial("u", "0")
                        .times(0)
                        .build()
                        .budgets()
                        .sketchRows(),
                0.008);
    }

    private static void assertRankError(double[][] samples, int rows, double error) {
        int count = samples.length;
        Tally tally = tally(samples, 0, count, 0, rows);
        assertThat(tally.branches().stream()
                        .mapToInt(branch -> branch.sketch().rows())
                        .sum())
                .isLessThan(12 * rows);
        for (int column : new int[] {0, 3, 8}) {
            double[] sorted = Arrays.stream(samples)
                    .mapToDouble(row -> row[column])
                    .sorted()
                    .toArray();
            Marginal marginal = tally.marginal(column);
            for (double probability = 0.01; probability < 1; probability += 0.01) {
                assertThat(marginal.quantile(probability))
                        .isBetween(
                                sorted[(int) Math.floor((probability - error) * (count - 1))],
                                sorted[(int) Math.ceil((probability + error) * (count - 1))]);
            }
        }
    }

    @Property(seed = "6", tries = 15)
    void theBitsDoNotDependOnWhereTheSamplesAreCut(
            @ForAll @IntRange(min = 1, max = 19) int first, @ForAll @IntRange(min = 20, max = 39) int second) {
        double[][] samples = samples(10_000, 2);
        // Past 2^32, as a long run would be.
        long offset = 1L << 33;
        Tally cut = tally(samples, 0, first * Tally.BLOCK, offset)
                .then(tally(samples, first * Tally.BLOCK, second * Tally.BLOCK, offset)
                        .then(tally(samples, second * Tally.BLOCK, 10_000, offset)));
        assertThat(cut).usingRecursiveComparison().isEqualTo(tally(samples, 0, 10_000, offset));
    }

    @Test
    void countsPastTwoToThe31AreKept() {
        Tally tally = tally(samples(Tally.BLOCK, 1), 0, Tally.BLOCK, 0);
        for (int doubling = 0; doubling < 25; doubling++) {
            Tally.Branch all = tally.branches().get(0);
            tally = tally.then(new Tally(
                    tally.sketchRows(),
                    List.of(new Tally.Branch(all.moments().count(), all.moments(), all.sketch(), all.sums()))));
        }
        assertThat(tally.moments().count()).isEqualTo(1L << 33);
        assertThat(tally.moments().variance(0)).isCloseTo((256 * 256 - 1) / 12.0, within(1e-5));
        assertThat(tally.marginal(0).quantile(0.25)).isBetween(63.0, 64.0);
    }

    @ParameterizedTest
    @EnumSource(Sampler.Kind.class)
    void errorBarsFromReplicatesCoverTheTrueMeanAsOftenAsTheyClaim(Sampler.Kind kind) {
        InputSpace square = new InputSpace(Map.of("a", Examples.uniform(0, 1), "b", Examples.uniform(0, 1)));
        long covered = LongStream.range(0, 400)
                .filter(seed -> {
                    double[][] inside = Arrays.stream(new Sampler(square, kind, seed).points(0, 2000))
                            .map(point -> new double[] {Math.hypot(point[0], point[1]) < 1 ? 1 : 0})
                            .toArray(double[][]::new);
                    return Math.abs(Moments.of(inside).mean()[0] - Math.PI / 4)
                            < 2.04 * Replicates.meanErrors(design -> Replicates.sum(inside, design), 2000)[0];
                })
                .count();
        assertThat(covered).isBetween(367L, 392L);
    }

    @Test
    void aMissingBlockIsRefused() {
        double[][] samples = samples(1024, 1);
        assertThatThrownBy(() -> tally(samples, 0, 256, 0).then(tally(samples, 512, 1024, 0)))
                .hasMessageContaining("missing");
    }

    @Test
    void aReferenceThatHasUnderflowedGivesNoRelativeErrorRatherThanAnInfiniteOne() {
        assertThat(Discrepancy.of(
                                Solutions.ofProfile(new double[] {1e-3, 0}),
                                Solutions.ofProfile(new double[] {Double.MIN_VALUE, 0}))
                        .localL1(1))
                .isNaN();
        assertThat(Marginal.of(new double[] {0, Double.MIN_VALUE}).histogram().probabilities())
                .containsExactly(1);
    }

    @Test
    void errorMeasuresFollowTheirDefinitions() {
        Discrepancy error = Discrepancy.of(
                Solutions.ofProfile(new double[] {2, 3, -2, -2}), Solutions.ofProfile(new double[] {2, 2, -2, -2}));
        assertThat(new double[] {error.l1(), error.atShock(), error.variation()})
                .containsExactly(1 / 8.0, 1 / 4.0, 6 / 4.0);
    }
}
