package org.shockuq.method.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.equation.Burgers;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.model.Solutions;
import org.shockuq.model.Solves;
import org.shockuq.model.Workers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.verify.Discrepancy;

/** The default surrogates against the exact solution, or against solves on four times the cells where there is none. */
class AccuracyTest {
    private static final int SAMPLES = 400;

    private static Problem problem(String name) {
        return (switch (name) {
                    case "paper" -> Examples.paper(3);
                    case "seven terms" -> Examples.paper(7);
                    case "late, central" ->
                        Examples.paper(3)
                                .scheme(new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0))
                                .times(2);
                    case "ramp" ->
                        Examples.burgers(0, 3, 300)
                                .random("xi", Examples.uniform(-1, 1))
                                .initial("u", "max(1, min(12, 12 - 11*(x - 0.5 - 0.2*xi)))")
                                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                                .times(0.0909, 0.15);
                    case "step" ->
                        Examples.burgers(0, 1, 300)
                                .random("xi", Examples.uniform(-1, 1))
                                .random("eta", Examples.uniform(-1, 1))
                                .initial("u", "if(x < 0.3 + 0.2*xi, 12, 1 + 2.5*(eta + 1))")
                                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                                .times(0.01);
                    case "sine" -> Examples.sine(200).times(0.6, 1.5, 4);
                    case "rarefaction" ->
                        Examples.burgers(0, 2, 200)
                                .random("a", new Distribution.Normal(0.3, 0.05))
                                .random("b", Examples.uniform(1, 1.4))
                                .initial("u", "if(x < 0.5, a, b)")
                                .times(0.8);
                    case "merging" ->
                        Examples.burgers(0, 4, 300)
                                .random("a", Examples.uniform(2.6, 3.4))
                                .random("b", Examples.uniform(1.3, 1.7))
                                .initial("u", "if(x < 0.5, a, if(x < 1.4, b, 0.2))")
                                .times(0.4, 0.65, 1.2);
                    case "positive" ->
                        Examples.burgers(0, 2, 200)
                                .random("a", new Distribution.Lognormal(0, 0.1))
                                .initial("u", "2 - a*tanh(8*(x - 0.4))")
                                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                                .times(0.4);
                    case "leaving" ->
                        Examples.burgers(0, 1, 200)
                                .random("a", Examples.uniform(1, 2))
                                .initial("u", "if(x < 0.3, a, 0.4)")
                                .times(0.3, 0.75);
                    case "half gone" ->
                        Examples.burgers(0, 1, 300)
                                .random("xi", Examples.uniform(-1, 1))
                                .random("b", Examples.uniform(1, 6))
                                .initial("u", "if(x < 0.3 + 0.2*xi, 12, b)")
                                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                                .times(0.095);
                    case "sod" -> Examples.sod(200);
                    case "dam break" -> Examples.damBreak(200);
                    case "walls" ->
                        Examples.damBreak(200)
                                .boundaries(Boundary.WALL, Boundary.WALL)
                                .times(0.35);
                    case "buckley" ->
                        Examples.scalar("u^2/(u^2 + m*(1 - u)^2)", "0", "0", new Grid(0, 1, 200))
                                .random("m", Examples.uniform(0.3, 0.7))
                                .initial("u", "if(x < 0.1, 1, 0)")
                                .times(0.4);
                    default ->
                        Examples.scalar("v*u*(1 - u)", "0", "0", new Grid(-1, 1, 200))
                                .random("peak", Examples.uniform(0.5, 0.7))
                                .random("v", new Distribution.Normal(1, 0.05))
                                .initial("u", "0.25 + peak*exp(-20*x^2)")
                                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                                .times(1.5);
                })
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "paper,3e-3,1.02",
        "seven terms,7e-3,1.04",
        "ramp,1.5e-3,1.02",
        "step,1.5e-3,1.02",
        "'late, central',5e-3,1.05",
        "sine,5e-3,1.05",
        "rarefaction,5e-3,1.05",
        "merging,5e-3,1.05",
        "positive,5e-3,1.05",
        "leaving,5e-3,1.05",
        "half gone,5e-3,1.05",
        "sod,1e-2,1.1",
        "dam break,1e-2,1.1",
        "walls,1e-2,1.1",
        "buckley,1e-2,1.1",
        "traffic,1e-2,1.1"
    })
    void dbfeAndCollocationAreAccurateAndKnowTheirError(String name, double l1, double variation) {
        Problem problem = problem(name);
        Workers workers = Workers.local(problem);
        double[][] points = Examples.fresh(problem, SAMPLES);
        double[][] full = Solves.at(problem, workers, new Solves.Request(new FullSolves(), points, 0, 1, "mc"))
                .values();
        double[][] truth = problem.equation() instanceof Burgers
                ? new HopfLax(problem).solve(problem, points)
                : Arrays.stream(Solves.at(problem, workers, new Solves.Request(new FullSolves(), points, 0, 4, "truth"))
                                .values())
                        .map(fine -> Solutions.coarsened(fine, 1, 4))
                        .toArray(double[][]::new);
        int cells = problem.grid().cells();
        // Each problem has another seed, so that no bound rests on one set of nodes.
        long seed = name.hashCode();
        Collocation collocation = new Collocation(0, 0);
        for (NodeSolution solution : List.of(
                Dbfe.solve(problem, DbfeSettings.automatic(), seed).solution(),
                collocation.solve(
                        new FullSolves(),
                        problem,
                        seed,
                        collocation.freedom(problem).first()))) {
            Surrogate surrogate = Examples.finished(problem, solution, ReprojectionSettings.automatic());
            double[][] drawn = surrogate.ensemble(problem).solve(problem, points);
            double[][] raw = LineSurrogate.untuned(problem, null, solution)
                    .ensemble(problem)
                    .solve(problem, points);
            Discrepancy error = Examples.compare(problem, drawn, truth);
            assertThat(error.l1())
                    .isLessThan(l1)
                    .isLessThan(1.02 * Examples.compare(problem, raw, truth).l1());
            assertThat(error.variation()).isLessThan(variation);
            assertThat(Surrogates.check(problem, surrogate, seed).l1()
                            / Examples.compare(problem, drawn, full).l1())
                    .isBetween(0.5, 2.0);
            if ("paper".equals(name)) {
                assertThat(error.localL1(cells / 2)).isLessThan(3e-2);
            }
            if (List.of("ramp", "step").contains(name)) {
                assertThat(Arrays.stream(drawn).flatMapToDouble(Arrays::stream).summaryStatistics())
                        .matches(range -> range.getMax() < 12.055 && range.getMin() > 0.945);
            }
        }
    }

    /** The scheme is then exact too, but for a few samples in a hundred, which the estimate's solves can miss. */
    @Test
    void aFormedShockIsAlmostExact() {
        Problem problem = Examples.paper(3).times(2).build();
        for (Surrogate surrogate : List.of(Surrogates.dbfe(problem, 1), Surrogates.collocation(problem, 1))) {
            assertThat(Examples.compare(problem, surrogate.ensemble(problem), new HopfLax(problem), SAMPLES)
                            .l1())
                    .isLessThan(3e-5);
            assertThat(Surrogates.check(problem, surrogate, 1).l1()).isLessThan(3e-5);
        }
    }

    @Test
    void crispReprojectionRecoversARandomStepExactly() {
        Problem problem = problem("step");
        Surrogate crisp = Examples.finished(
                problem,
                Dbfe.solve(problem, DbfeSettings.automatic(), 1).solution(),
                new ReprojectionSettings(0, 0, 0, ReprojectionSettings.Edges.AUTO, true));
        assertThat(Examples.compare(problem, crisp.ensemble(problem), new HopfLax(problem), 50)
                        .l1())
                .isLessThan(1e-5);
    }

    @Test
    void everyRealisationKeepsItsMassOnAPeriodicDomain() {
        Problem problem = Examples.sine(150)
                .initial("u", "0.25 + a*sin(pi*(x - a))")
                .times(1.5)
                .build();
        NodeSolution dbfe = Dbfe.solve(problem, DbfeSettings.automatic(), 1).solution();
        ReprojectionSettings forced =
                new ReprojectionSettings(2, 9, 0, ReprojectionSettings.Edges.CONCENTRATION, false);
        for (Surrogate surrogate : List.of(
                LineSurrogate.untuned(problem, null, dbfe),
                Examples.finished(problem, dbfe, forced),
                Surrogates.collocation(problem, 1))) {
            assertThat(Arrays.stream(surrogate.ensemble(problem).solve(problem, Examples.fresh(problem, 40)))
                            .map(u -> Arrays.stream(u).average().orElseThrow()))
                    .allSatisfy(mean -> assertThat(mean).isCloseTo(0.25, within(1e-11)));
        }
    }

    @Test
    void rareInputsDoNotSpoilTheKurtosis() {
        Problem problem = problem("paper");
        double[][] points = Examples.fresh(problem, 8000);
        Moments drawn =
                Moments.of(Surrogates.collocation(problem, 1).ensemble(problem).solve(problem, points));
        Moments solved = Moments.of(
                Solves.at(problem, Workers.local(problem), new Solves.Request(new FullSolves(), points, 0, 1, "mc"))
                        .values());
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(cell -> Math.abs(drawn.kurtosis(cell) / solved.kurtosis(cell) - 1))
                        .average()
                        .orElseThrow())
                .isLessThan(0.05);
    }

    /** A rough field leaves weaker fronts beside the shock, to which a track can stray. */
    @Test
    void theStrongestFrontIsFollowedAmongManyInputs() {
        Problem problem = Examples.paper(30).build();
        Surrogate surrogate = Surrogates.dbfe(problem, 3);
        assertThat(Examples.compare(problem, surrogate.ensemble(problem), new HopfLax(problem), SAMPLES)
                        .l1())
                .isLessThan(8.4e-3);
    }
}
