package org.shockuq.method.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.fit.Nodes;
import org.shockuq.method.multilevel.Multilevel;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;

class AnalysisTest {
    private static List<Shock> shocks(Problem problem, double[][] points) {
        return Examples.shocks(problem, Examples.reference(problem, Seeds.Use.CHECK), new FullSolver(problem), points);
    }

    @Test
    void sobolIndicesOfIshigamisFunctionAreTheAnalyticOnes() {
        Distribution angle = Examples.uniform(-Math.PI, Math.PI);
        Problem problem = Examples.burgers(0, 1, 4)
                .random("a", angle)
                .random("b", angle)
                .random("c", angle)
                .initial("u", "sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)")
                .times(0)
                .build();
        SobolIndices indices = SobolIndices.of(new FullSolves(), problem, Workers.local(problem), List.of("u"), 1);
        assertThat(Arrays.stream(indices.firstOrder())
                        .mapToDouble(part -> part[0] / indices.variance()[0])
                        .toArray())
                .containsExactly(new double[] {0.3139, 0.4424, 0}, within(0.02));
        assertThat(Arrays.stream(indices.total())
                        .mapToDouble(part -> part[0] / indices.variance()[0])
                        .toArray())
                .containsExactly(new double[] {0.5576, 0.4424, 0.2437}, within(0.02));
    }

    /** For u = 1e6 + a + x b with unit variances, the parts are 1 and x². */
    @Test
    void sobolIndicesAreUnbiasedAndKeepTheirBitsInAnyNumberOfTasks() {
        Distribution unit = Examples.uniform(-Math.sqrt(3), Math.sqrt(3));
        Problem problem = Examples.burgers(0, 1, 2100)
                .random("a", unit)
                .random("b", unit)
                .initial("u", "1e6 + a + x*b")
                .times(0)
                .build();
        List<Integer> counts = new ArrayList<>();
        IntFunction<SobolIndices> onWidth = width -> SobolIndices.of(
                new FullSolves(),
                problem,
                new Workers() {
                    @Override
                    public int width() {
                        return width;
                    }

                    @Override
                    public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
                        counts.add(count);
                        return Workers.local(problem).map(shared, count, task);
                    }
                },
                List.of("u"),
                1);
        SobolIndices indices = onWidth.apply(1);
        assertThat(indices.variance()[2099]).isCloseTo(2, within(0.005));
        assertThat(indices.firstOrder()[0][2099]).isCloseTo(1, within(0.005));
        assertThat(indices.total()[1][1050]).isCloseTo(0.25, within(0.002));
        for (int width : new int[] {5, 1000}) {
            assertThat(onWidth.apply(width)).usingRecursiveComparison().isEqualTo(indices);
        }
        assertThat(counts).containsExactly(1, 8, 128);
    }

    @Test
    void eachShockHasItsRankineHugoniotPositionAndItsChanceOfSurviving() {
        // The first shock, of speed (a + 1)/2, has caught the second by t = 1 if a > 2.
        Problem problem = Examples.burgers(0, 3, 600)
                .random("a", Examples.uniform(1.5, 2.5))
                .initial("u", "if(x < 0.5, a, if(x < 1.5, 1, 0))")
                .times(0.5, 1)
                .build();
        double[][] points = Examples.fresh(problem, 400);
        List<Shock> shocks = shocks(problem, points);
        assertThat(shocks.stream().mapToDouble(Shock::probability).toArray())
                .containsExactly(new double[] {1, 1, 1, 0.5}, within(0.12));
        assertThat(shocks.get(0).positions())
                .containsExactly(
                        Arrays.stream(points)
                                .mapToDouble(point -> 0.5 + 0.25 * (point[0] + 1))
                                .toArray(),
                        within(5e-4));
        assertThat(shocks.get(0).strengths())
                .containsExactly(
                        Arrays.stream(points).mapToDouble(point -> point[0] - 1).toArray(), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 400, 1600})
    void sodHasItsContactAndItsShockInEverySample(int cells) {
        Problem problem = Examples.sod(cells).build();
        double[][] points = Examples.fresh(problem, 16);
        List<Shock> shocks = shocks(problem, points);
        assertThat(shocks.stream().mapToDouble(Shock::probability).toArray()).containsExactly(1, 1);
        assertThat(shocks.stream()
                        .mapToDouble(shock -> shock.positions()[3] - 0.05 * points[3][0])
                        .toArray())
                .containsExactly(new double[] {0.68549, 0.85043}, within(1.0 / cells));
    }

    @Test
    void multilevelSamplingFindsTheFinestGridsMomentsWithinItsErrorBars() {
        Problem problem = Examples.sine(100).times(0.4).build();
        Multilevel.Telescoped result = Multilevel.run(
                new FullSolves(),
                problem,
                term -> term.advance(problem, Workers.local(problem), PartialSum.NONE, (int) term.units()),
                List.of("u"),
                new Multilevel.Target(1_000_000, 1e-3, Sampler.Kind.RANDOM, ""),
                1);
        Nodes rule = Nodes.gauss(problem.inputs(), 16);
        double[][] solves = new FullSolver(problem).solve(problem, rule.points());
        assertThat(result.levels()).hasSizeGreaterThan(1);
        assertThat(Arrays.stream(result.meanError()).max().orElseThrow()).isBetween(0.7e-3, 1.25e-3);
        for (int cell : new int[] {10, 30, 75}) {
            double mean = rule.mean(node -> solves[node][cell]);
            assertThat(result.mean()[cell]).isCloseTo(mean, within(4 * result.meanError()[cell]));
            assertThat(result.variance()[cell])
                    .isCloseTo(rule.mean(node -> Math.pow(solves[node][cell] - mean, 2)), withinPercentage(10));
        }
    }
}
