package org.shockuq.method.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.Distribution;
import org.shockuq.random.GaussianField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Reference;

class RefinerTest {
    /** A refiner's outcome, with what it tried. */
    private record Search(Refiner.Outcome outcome, List<Effort> efforts) {
        Surrogate surrogate() {
            return outcome.best().last();
        }
    }

    private static Search search(
            Problem problem,
            double tolerance,
            List<String> reported,
            Effort.Freedom freedom,
            Function<Effort, NodeSolution> solve) {
        List<Effort> efforts = new ArrayList<>();
        Refiner refiner = Examples.refiner(
                problem,
                new SurrogateSettings(
                        "method",
                        ReprojectionSettings.automatic(),
                        FieldFitter.Aligning.AUTO,
                        tolerance,
                        0,
                        Optional.empty()),
                freedom,
                new Reference.Settings(64, 4, reported));
        return new Search(
                refiner.run((effort, finish) -> {
                    efforts.add(effort);
                    return finish.apply(solve.apply(effort));
                }),
                efforts);
    }

    private static Search collocation(Problem problem, double tolerance, String... reported) {
        Collocation method = new Collocation(0, 0);
        return search(
                problem,
                tolerance,
                List.of(reported),
                method.freedom(problem),
                effort -> method.solve(new FullSolves(), problem, 1, effort));
    }

    private static Moments moments(Problem problem, Ensemble method, String variable) {
        Solutions drawn = Solutions.of(method, problem, Sampler.evenCover(problem.inputs(), 2048, 5), "method", 0);
        return Moments.of(
                new ReportedVariables(problem, List.of(variable)).of(drawn).values());
    }

    @Test
    void atThePapersShockDbfeIsReprojectedAndBeatsFullSolves() {
        Problem problem = Examples.paper(3).build();
        Surrogate surrogate = Surrogates.dbfe(problem, 1);
        double[][] points = Sampler.evenCover(problem.inputs(), 1024, 5);
        double[][] exact = new HopfLax(problem).solve(problem, points);
        ToDoubleFunction<Ensemble> error = method ->
                Examples.compare(problem, method.solve(problem, points), exact).localL1(100);
        assertThat(((LineSurrogate) surrogate).snapshots().get(0).pieces()).isNotNull();
        assertThat(error.applyAsDouble(surrogate.ensemble(problem)))
                .isLessThan(0.8 * error.applyAsDouble(new FullSolver(problem)));
    }

    /** Beyond x = 1, u = exp(−10 k²), whose variance is 0.1196 for a uniform k. */
    @ParameterizedTest
    @ValueSource(strings = {"a", "100*exp(a/20)"})
    void aSmallInputIsNotLostBesideALargeOne(String large) {
        Problem problem = Examples.scalar("0*u", "0", "0", new Grid(0, 2, 8))
                .random("k", Examples.uniform(-1, 1))
                .random("a", new Distribution.Normal(large.length() > 1 ? 0 : 100, 10))
                .initial("u", "if(x < 1, " + large + ", exp(-10*k^2))")
                .times(0.1)
                .build();
        for (Surrogate surrogate : List.of(Surrogates.dbfe(problem, 1), Surrogates.collocation(problem, 1))) {
            assertThat(moments(problem, surrogate.ensemble(problem), "u").variance(6))
                    .isCloseTo(0.1196, withinPercentage(1));
        }
    }

    @Test
    void aRegionIsCheckedAgainstItsOwnVariance() {
        Function<String, Problem> withSmall = small -> Examples.scalar("0*u", "0", "0", new Grid(0, 2, 8))
                .random("k", Examples.uniform(-1, 1))
                .random("a", new Distribution.Normal(100, 10))
                .initial("u", "if(x < 1, a, " + small + ")")
                .times(0.1)
                .build();
        Problem problem = withSmall.apply("k/10");
        Assessment seen = SurrogateStrategy.of(problem, SurrogateSettings.automatic("flat"), Effort.Freedom.none(8))
                .assess(Examples.reference(problem, Seeds.Use.CHECK), Surrogates.collocation(withSmall.apply("0"), 1));
        assertThat(seen.poorVariable()).isEmpty();
        assertThat(seen.hasPoorRegion()).isTrue();
        assertThat(seen.region().first()).isGreaterThanOrEqualTo(4);
    }

    @Test
    void aDerivedVariableIsRightBesideShallowWater() {
        Problem problem = Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(0, 2000, 200))
                .random("a", Examples.uniform(8, 12))
                .random("b", Examples.uniform(0.05, 0.15))
                .initial("h", "if(x < 1000, a, b)")
                .initial("hu", "0")
                .times(50)
                .build();
        Surrogate surrogate = collocation(problem, 0, "velocity").surrogate();
        Moments velocity = moments(problem, surrogate.ensemble(problem), "velocity");
        Moments solved = moments(problem, new FullSolver(problem), "velocity");
        // Stoker's exact solution, averaged over the cell at x = 1625 and over 8192 inputs.
        assertThat(velocity.mean()[162]).isCloseTo(6.036, within(1.1 * Math.abs(solved.mean()[162] - 6.036)));
        assertThat(velocity.variance(162)).isCloseTo(38.41, within(1.1 * Math.abs(solved.variance(162) - 38.41)));
        assertThat(Arrays.stream(surrogate.ensemble(problem).solve(problem, Examples.fresh(problem, 200)))
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow())
                .isGreaterThan(-1e-12);
    }

    /** The shock has left in some samples, so the response has a kink. */
    @Test
    void aToleranceIsMetByMoreNodesAndALooseOneByTheFirstAttempt() {
        Problem problem = Examples.burgers(0, 1, 100)
                .random("a", Examples.uniform(-1, 1))
                .random("b", Examples.uniform(1, 6))
                .initial("u", "if(x < 0.3 + 0.2*a, 12, b)")
                .times(0.095)
                .build();
        Search tight = collocation(problem, 1e-4, "u");
        assertThat(tight.outcome.ending()).isEqualTo(Ending.GOOD_ENOUGH);
        assertThat(tight.outcome.best().nodes())
                .isGreaterThan(tight.efforts.get(0).nodes());
        assertThat(Examples.compare(problem, tight.surrogate().ensemble(problem), new HopfLax(problem), 500)
                        .l1())
                .isLessThan(2e-4);
        assertThat(collocation(problem, 1e-2, "u").efforts).hasSize(1);
    }

    @Test
    void aToleranceThatTheGridForbidsIsNotChasedWithNodes() {
        Search search = collocation(Examples.sod(50).build(), 1e-6, "rho");
        assertThat(search.outcome.ending()).isEqualTo(Ending.NEEDS_CELLS);
        assertThat(search.efforts)
                .extracting(Effort::nodes)
                .containsOnly(search.efforts.get(0).nodes());
    }

    /** Twice the cells are beyond the budget of a large surrogate. The rank's tolerance alone then limits it. */
    @Test
    void aLargeDbfeThatCannotHaveFinerCellsStillGetsMoreRank() {
        Problem problem = Problem.of(new Burgers(), new Grid(-1, 1, 800))
                .random("g", GaussianField.of(Covariance.exponential(0.5, 1), 0, -1, 1, Truncation.toTerms(3)))
                .initial("u", "-atan(x) + 0.1*g")
                .boundaries(Boundary.INITIAL, Boundary.INITIAL)
                .times(0.2)
                .build();
        assertThat(Examples.compare(problem, Surrogates.dbfe(problem, 1).ensemble(problem), new HopfLax(problem), 64)
                        .l1())
                .isLessThan(5e-5);
    }

    @Test
    void aRoughFieldIsGivenUpAfterATrial() {
        Problem problem = Examples.burgers(0, 1, 100)
                .random("g", GaussianField.of(Covariance.exponential(0.5, 0.3), 0, 0, 1, Truncation.toTerms(20)))
                .initial("u", "g")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(0.6)
                .build();
        Search search = collocation(problem, 0, "u");
        assertThat(search.outcome.ending()).isEqualTo(Ending.HOPELESS);
        assertThat(search.efforts).singleElement().matches(effort -> effort.cost() < 200);
    }

    @Test
    void aFrameThatFailsGivesWayToTheFixedOne() {
        Problem problem = Examples.sod(50).build();
        DbfeSettings settings = DbfeSettings.automatic();
        Search search = search(problem, 0.1, List.of("rho"), settings.freedom(problem, 1), effort -> {
            if (!effort.fixedFrame()) {
                throw new SolveFailure(0, 0.125, "the mesh has folded");
            }
            return Dbfe.solve(problem, settings.with(effort), 1).solution();
        });
        assertThat(search.outcome.setback()).contains("0.125");
        assertThat(search.outcome.best().moved()).isFalse();
    }

    /** The flows bring 2 v t of mass to the 2 that is there, unless the ends are joined and they leave a vacuum. */
    @ParameterizedTest
    @ValueSource(doubles = {1.4, 1.001})
    void collidingFlowsKeepTheirMass(double gamma) {
        Problem.Builder flows = Examples.gas(gamma, new Grid(-1, 1, 100), "1", "-v*sign(x)", "1")
                .random("v", Examples.uniform(60, 80));
        Problem problem = flows.times(0.05).build();
        Problem closed = flows.boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(0.005)
                .build();
        assertThat(Dbfe.solve(closed, DbfeSettings.automatic(), 1)
                        .solution()
                        .expansions()
                        .get(0)
                        .profiles(closed))
                .allSatisfy(profile -> assertThat(profile.means()[0]).isCloseTo(1, within(1e-10)));
        Moments density = moments(problem, Surrogates.dbfe(problem, 1).ensemble(problem), "rho");
        assertThat(Arrays.stream(density.mean()).sum() * problem.grid().width()).isCloseTo(9, withinPercentage(0.01));
    }

    @Test
    void aDryFrontIsDrawnWithNoNegativeDepthAndAllItsWater() {
        Problem problem = Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(-10, 10, 100))
                .random("xi", Examples.uniform(-1, 1))
                .initial("h", "if(x < 0, 1 + 0.1*xi, 1e-33)")
                .initial("hu", "0")
                .times(1)
                .build();
        double[][] points = Examples.fresh(problem, 50);
        double[][] drawn = Surrogates.dbfe(problem, 1).ensemble(problem).solve(problem, points);
        for (int sample = 0; sample < points.length; sample++) {
            DoubleSummaryStatistics depths =
                    Arrays.stream(drawn[sample], 0, 100).summaryStatistics();
            assertThat(depths.getMin()).isNotNegative();
            assertThat(depths.getAverage()).isCloseTo((1 + 0.1 * points[sample][0]) / 2, within(1e-10));
        }
    }
}
