package org.shockuq.method.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.shockuq.equation.Burgers;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.model.LevelSolver;
import org.shockuq.model.Workers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.solve.FullSolves;

class MultilevelTest {
    private static final List<String> U = List.of("u");

    /** Coarse grids smear its shock into cells that it never reaches on the fine one. */
    private static final Problem SHOCK = Problem.of(new Burgers(), new Grid(0, 1, 100))
            .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
            .random("a", new Distribution.Uniform(0.9, 1.1))
            .initial("u", "a + sin(2*pi*x)")
            .times(0.5)
            .build();

    private static Problem planeAtStart(String initial) {
        return Problem.of(new Burgers(), new Grid(0, 1, 24), new Grid(0, 1, 4))
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC)
                .random("a", new Distribution.Uniform(0, 1))
                .initial("u", initial)
                .times(0)
                .build();
    }

    private static Multilevel.Telescoped run(Problem problem, long samples, Sampler.Kind kind, long seed) {
        return Multilevel.run(
                new FullSolves(),
                problem,
                term -> term.advance(problem, Workers.local(problem), PartialSum.NONE, (int) term.units()),
                U,
                new Multilevel.Target(samples, 0, kind, ""),
                seed);
    }

    @Test
    void aVarianceThatTheCoarseGridsSwampIsReplacedAndSaidToBe() {
        Problem problem = SHOCK.withScheme(new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0));
        Multilevel.Telescoped result = run(problem, 512, Sampler.Kind.SOBOL, 1);
        assertThat(result.replaced()).contains(5, 94).hasSizeLessThan(20);
        assertThat(new double[] {result.variance()[5], result.variance()[94]})
                .containsExactly(new double[] {2e-3, 2e-3}, within(0.7e-3));
        assertThat(Arrays.stream(result.variance()).min().orElseThrow()).isPositive();
    }

    /** At t = 0 a cell's average of sin(2πx) sin(2πy) exp(a) is known, and E[exp(a)] = e − 1. */
    @ParameterizedTest
    @EnumSource(Sampler.Kind.class)
    void errorBarsInAPlaneCoverTheTrueMean(Sampler.Kind kind) {
        Problem problem = planeAtStart("sin(2*pi*x)*sin(2*pi*y)*exp(a)");
        double truth = (Math.E - 1) * 2 / Math.PI * (Math.cos(Math.PI / 4) - Math.cos(Math.PI / 3)) * 12 / Math.PI;
        List<Multilevel.Telescoped> results = LongStream.range(0, 32)
                .mapToObj(seed -> run(problem, 128, kind, seed))
                .toList();
        double squaredError = results.stream()
                .mapToDouble(result -> Math.pow((result.mean()[3] - truth) / result.meanError()[3], 2))
                .average()
                .orElseThrow();
        assertThat(squaredError).isBetween(0.5, 1.8);
    }

    /** With one point in each eighth, the mean of n uniform values has 1/64 of the variance 1/(12 n). */
    @Test
    void aPlanesDefaultSamplesFillItsLatinHypercubes() {
        Problem plane = planeAtStart("a");
        double squaredError = LongStream.range(0, 200)
                .mapToObj(seed -> plane.sampler(Sampler.Kind.LHS, seed).points(0, 256))
                .mapToDouble(points -> Math.pow(Doubles.mean(256, i -> points[i][0]) - 0.5, 2))
                .average()
                .orElseThrow();
        assertThat(squaredError * 64 * 12 * 256).isCloseTo(1, within(0.3));
    }

    @Test
    void sobolPointsCutTheError() {
        ToDoubleFunction<Sampler.Kind> error =
                kind -> Arrays.stream(run(SHOCK.on(SHOCK.domain().withCells(any -> 50)), 4096, kind, 1)
                                .meanError())
                        .sum();
        assertThat(error.applyAsDouble(Sampler.Kind.SOBOL)).isLessThan(error.applyAsDouble(Sampler.Kind.RANDOM) / 4);
    }

    @ParameterizedTest
    @CsvSource({"RANDOM,8", "SOBOL,8", "LHS,512"})
    void theBitsDoNotDependOnTheWavesHoweverManyUnitsThereAre(Sampler.Kind kind, int unit) {
        Problem problem = SHOCK.on(SHOCK.domain().withCells(any -> 24));
        LevelTerm term = new LevelTerm("test", new FullSolves(), U, 0, true, kind, 1, 4096, unit);
        Workers workers = Workers.local(problem);
        PartialSum waves = PartialSum.NONE;
        for (int count = 1; waves.units() < term.units(); count += 2) {
            waves = term.advance(problem, workers, waves, (int) Math.min(count, term.units() - waves.units()));
        }
        assertThat(waves.chunks().get(0).difference().count()).isEqualTo(4096);
        assertThat(waves).usingRecursiveComparison().isEqualTo(term.advance(problem, workers, PartialSum.NONE, (int)
                term.units()));
    }

    @Test
    void aCoarseLevelIsSpreadOverThePlaneExactlyWhereItIsLinear() {
        Problem problem = Problem.of(new Burgers(), new Grid(0, 1, 25), new Grid(0, 2, 30))
                .boundaries(Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.OUTFLOW)
                .initial("u", "x + 3*y")
                .times(0)
                .build();
        assertThat(LevelSolver.domain(problem.domain(), 1).size()).isEqualTo("13 × 15");
        double[] spread = new LevelSolver(new FullSolves(), problem, 1)
                .solve(new double[1][0], 0)
                .values()[0];
        assertThat(spread[25 * 7 + 9]).isCloseTo(9.5 / 25 + 3 * 7.5 / 15, within(1e-13));
        assertThat(Arrays.stream(spread).average().orElseThrow()).isCloseTo(3.5, within(1e-13));
    }
}
