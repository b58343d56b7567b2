package org.shockuq.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.ExactRiemann;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Doubles;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.Grid;

/** Seeded Riemann problems of a gas, with an uncertain diaphragm and pressure, against their exact solutions. */
class RandomRiemannTest {
    private static final Grid GRID = new Grid(-1, 1, 100);

    private static double[] state(SplittableRandom random) {
        return new double[] {
            Math.exp(random.nextDouble(-2, 1)), random.nextDouble(-1, 1), Math.exp(random.nextDouble(-1.5, 3))
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyMethodKnowsItsErrorAndInventsNoShock(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] left = state(random);
        double[] right = state(random);
        double end = 0.6 / (1 + Math.sqrt(1.4 * Math.max(left[2], right[2]) / Math.min(left[0], right[0])));
        IntFunction<String> step = k -> "if(x < a, " + left[k] + (k == 2 ? "*b, " : ", ") + right[k] + ")";
        Problem problem = Examples.gas(1.4, GRID, step.apply(0), step.apply(1), step.apply(2))
                .random("a", Examples.uniform(-0.06, 0.06))
                .random("b", Examples.uniform(0.9, 1.1))
                .times(end)
                .build();
        double[][] points = Examples.fresh(problem, 48);
        List<DoubleUnaryOperator> exact = Arrays.stream(points)
                .map(point -> ExactRiemann.density(new double[] {left[0], left[1], left[2] * point[1]}, right)
                        .compose(x -> (x - point[0]) / end))
                .toList();
        int fronts = 1 + ExactRiemann.shocks(new double[] {left[0], left[1], 1.1 * left[2]}, right);
        Reference check = Examples.reference(problem, Seeds.Use.CHECK);
        double[][] full = new FullSolver(problem).solve(problem, points);
        ToDoubleFunction<double[][]> error =
                drawn -> Doubles.mean(points.length, k -> Examples.distance(GRID, drawn[k], exact.get(k)));
        for (Ensemble method : List.of(
                new FullSolver(problem),
                Surrogates.dbfe(problem, 1).ensemble(problem),
                Surrogates.collocation(problem, 1).ensemble(problem))) {
            double[][] drawn = method.solve(problem, points);
            double estimate = Comparison.of(problem, check, method, "method")
                            .sums()
                            .get(0)
                            .total()
                    / 64
                    / GRID.cells();
            assertThat(estimate / error.applyAsDouble(drawn)).isBetween(0.5, 2.0);
            assertThat(error.applyAsDouble(drawn)).isLessThan(1.1 * error.applyAsDouble(full));
            assertThat(Doubles.sum(GRID.cells(), cell -> drawn[0][cell]))
                    .isCloseTo(Doubles.sum(GRID.cells(), cell -> full[0][cell]), withinPercentage(0.05));
            List<Shock> shocks = Examples.shocks(problem, check, method, points).stream()
                    .filter(shock -> shock.probability() > 0)
                    .toList();
            assertThat(shocks)
                    .hasSizeLessThanOrEqualTo(fronts)
                    .allSatisfy(shock -> assertThat(largestStep(exact.get(shock.samples()[0]), shock.positions()[0]))
                            .isGreaterThan(0.3 * shock.strengths()[0]));
        }
    }

    /** Over a thousandth of a cell, within two cells of a place. */
    private static double largestStep(DoubleUnaryOperator exact, double place) {
        double width = GRID.width() / 1000;
        return IntStream.range(-2000, 2000)
                .mapToDouble(k ->
                        Math.abs(exact.applyAsDouble(place + (k + 1) * width) - exact.applyAsDouble(place + k * width)))
                .max()
                .orElseThrow();
    }
}
