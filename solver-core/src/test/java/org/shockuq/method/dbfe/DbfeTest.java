package org.shockuq.method.dbfe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Euler;
import org.shockuq.formula.Formula;
import org.shockuq.math.Cores;
import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.EmpiricalLaw;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.verify.Discrepancy;

class DbfeTest {
    private static final Scheme FIRST_ORDER = new Scheme(1, Scheme.Flux.KT, Integrator.RK4, 0.9, 1e-3);

    private static DbfeSettings fixed(int rank, int degree, DbfeSettings.Stepping stepping) {
        return new DbfeSettings(
                rank,
                DbfeSettings.automatic().tolerance(),
                degree,
                0,
                DbfeSettings.FrameChoice.FIXED,
                stepping,
                Dissipation.FULL,
                DbfeSettings.BoundaryValues.NODES);
    }

    private static Ensemble raw(Problem problem, DbfeSettings settings) {
        return LineSurrogate.untuned(
                        problem, null, Dbfe.solve(problem, settings, 1).solution())
                .ensemble(problem);
    }

    private static Ensemble gpc(Problem problem, int degree, double filter) {
        return LineSurrogate.untuned(problem, null, new Gpc(degree, 0, filter).solve(problem, 1, (time, steps) -> {}))
                .ensemble(problem);
    }

    @Test
    void thePublishedRecipeHasThePapersRawErrorsAndOrthonormalModes() {
        Problem problem = Examples.paper(3).scheme(FIRST_ORDER).build();
        NodeSolution solution = Dbfe.solve(problem, fixed(3, 3, DbfeSettings.Stepping.PUBLISHED), 1)
                .solution();
        Discrepancy error = Examples.compare(
                problem,
                LineSurrogate.untuned(problem, null, solution).ensemble(problem),
                new FullSolver(problem),
                200);
        assertThat(error.l1()).isBetween(0.035, 0.07);
        assertThat(error.localL1(100)).isBetween(0.25, 0.45);
        assertThat(error.variation()).isBetween(1.2, 1.5);
        Matrix modes = Matrix.ofRows(solution.expansions().get(0).modes());
        assertThat(modes.times(modes.transposed())
                        .scaled(problem.grid().width())
                        .row(1))
                .containsExactly(new double[] {0, 1, 0}, within(1e-12));
    }

    @Test
    void gpcConvergesSpectrallyOnASmoothProblem() {
        Problem problem = Examples.scalar("c*u", "0", "0", new Grid(-1, 1, 50))
                .random("c", Examples.uniform(0.5, 1.5))
                .initial("u", "sin(pi*x)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .scheme(new Scheme(1, Scheme.Flux.KT, Integrator.RK4, 0.9, 0.01))
                .times(1)
                .build();
        double[] errors = IntStream.of(2, 4, 6, 8, 10)
                .mapToDouble(degree -> Examples.compare(problem, gpc(problem, degree, 0), new FullSolver(problem), 32)
                        .l1())
                .toArray();
        IntStream.range(1, 5).forEach(step -> assertThat(errors[step]).isLessThan(errors[step - 1] / 20));
        assertThat(errors[4]).isLessThan(1e-8);
    }

    @Test
    void gpcOscillatesAtAShockUnlessFilteredAndDbfeAtFullRankAgrees() {
        Problem problem = Examples.paper(2).scheme(FIRST_ORDER).build();
        Ensemble galerkin = gpc(problem, 3, 0);
        double variation =
                Examples.compare(problem, galerkin, new FullSolver(problem), 64).variation();
        assertThat(variation).isGreaterThan(1.15);
        assertThat(Examples.compare(problem, gpc(problem, 3, 1e-3), new FullSolver(problem), 64)
                        .variation())
                .isLessThan(variation - 0.05);
        // Two inputs at degree 3 have nine terms beside the mean.
        assertThat(Examples.compare(problem, raw(problem, fixed(9, 3, DbfeSettings.Stepping.ROBUST)), galerkin, 64)
                        .l1())
                .isLessThan(1e-9);
    }

    @Test
    void gpcKeepsSodAdmissible() {
        Problem problem = Examples.sod(100).build();
        assertThat(Examples.compare(problem, gpc(problem, 5, 0), new FullSolver(problem), 64)
                        .l1())
                .isLessThan(0.03);
    }

    @Test
    void theRobustIntegratorIsOfSecondOrderInTime() {
        DoubleFunction<Problem> stepping = step -> Examples.sine(64)
                .scheme(new Scheme(1, Scheme.Flux.KT, Integrator.SSP2, 0.9, step))
                .times(0.32)
                .build();
        DbfeSettings tight = new DbfeSettings(
                0,
                1e-9,
                0,
                0,
                DbfeSettings.FrameChoice.FIXED,
                DbfeSettings.Stepping.ROBUST,
                Dissipation.FULL,
                DbfeSettings.BoundaryValues.NODES);
        DoubleUnaryOperator error = step -> Examples.compare(
                        stepping.apply(step),
                        raw(stepping.apply(step), tight),
                        new FullSolver(stepping.apply(1e-4)),
                        16)
                .l1();
        assertThat(error.applyAsDouble(0.032) / error.applyAsDouble(0.016)).isBetween(3.5, 4.5);
    }

    static Stream<Arguments> degenerate() {
        Problem rankOne = Examples.scalar("u", "0", "0", new Grid(0, 1, 60))
                .random("a", Examples.uniform(1, 2))
                .initial("u", "a*sin(2*pi*x)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .scheme(FIRST_ORDER)
                .times(0.3)
                .build();
        Problem inflow = Examples.burgers(0, 1, 200)
                .random("a", Examples.uniform(1, 2))
                .initial("u", "0")
                .boundaries(new Boundary.Given(Map.of("u", Formula.parse("a*(1 + 0.2*t)"))), Boundary.OUTFLOW)
                .times(0, 0.5)
                .build();
        Problem certain =
                Examples.paper(new Burgers(), Covariance.exponential(0, 1), 3).build();
        // One step covers the last interval, and its second stage lies one ulp after the end.
        Problem brief = Examples.sine(20).times(0.001, 0.01).build();
        return Stream.of(
                Arguments.of(brief, DbfeSettings.automatic(), 1e-4),
                Arguments.of(certain, DbfeSettings.automatic(), 1e-10),
                Arguments.of(
                        Examples.paper(new Burgers(), Covariance.exponential(0, 1), 3)
                                .scheme(FIRST_ORDER)
                                .build(),
                        fixed(3, 3, DbfeSettings.Stepping.PUBLISHED),
                        1e-10),
                Arguments.of(rankOne, fixed(4, 0, DbfeSettings.Stepping.ROBUST), 1e-10),
                Arguments.of(rankOne, fixed(4, 2, DbfeSettings.Stepping.PUBLISHED), 1e-3),
                Arguments.of(inflow, DbfeSettings.automatic(), 3e-3),
                Arguments.of(
                        Examples.paper(new Burgers(), Covariance.of(Formula.parse("0.25")), 5)
                                .build(),
                        DbfeSettings.automatic(),
                        2e-3),
                Arguments.of(
                        Examples.burgers(0, 1, 20)
                                .random("a", Examples.uniform(0, 1))
                                .initial("u", "0")
                                .times(1)
                                .build(),
                        DbfeSettings.automatic(),
                        1e-10));
    }

    @ParameterizedTest
    @MethodSource("degenerate")
    void degenerateProblemsGiveRightAnswers(Problem problem, DbfeSettings settings, double tolerance) {
        assertThat(Examples.compare(problem, raw(problem, settings), new FullSolver(problem), 32)
                        .l1())
                .isLessThan(tolerance);
    }

    @Test
    void upwindingTheMeanAloneLeavesTheMeansRateOfFullUpwinding() {
        Problem problem = Examples.sine(64)
                .scheme(new Scheme(1, Scheme.Flux.KT, Integrator.EULER, 0.9, 0.01))
                .times(0.01)
                .build();
        Function<Dissipation, Expansion> step = dissipation -> Dbfe.solve(
                        problem,
                        new DbfeSettings(
                                4,
                                1e-3,
                                4,
                                0,
                                DbfeSettings.FrameChoice.FIXED,
                                DbfeSettings.Stepping.ROBUST,
                                dissipation,
                                DbfeSettings.BoundaryValues.NODES),
                        1)
                .solution()
                .expansions()
                .get(0);
        assertThat(step.apply(Dissipation.MEAN).mean())
                .containsExactly(step.apply(Dissipation.FULL).mean(), within(1e-13));
        assertThat(step.apply(Dissipation.MEAN).modes()[0])
                .containsExactly(step.apply(Dissipation.NONE).modes()[0], within(1e-9));
        assertThat(Math.abs(step.apply(Dissipation.NONE).mean()[48]
                        - step.apply(Dissipation.FULL).mean()[48]))
                .isGreaterThan(1e-4);
    }

    @Test
    void boundaryValuesThroughTheModesAreExactWhereTheModesSpanThem() {
        Problem problem = Examples.scalar("u", "0", "0", new Grid(0, 1, 40))
                .random("a", Examples.uniform(1, 2))
                .initial("u", "a*(1 + x)")
                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                .scheme(FIRST_ORDER)
                .times(0.3)
                .build();
        DbfeSettings modes = new DbfeSettings(
                1,
                1e-3,
                1,
                0,
                DbfeSettings.FrameChoice.FIXED,
                DbfeSettings.Stepping.ROBUST,
                Dissipation.FULL,
                DbfeSettings.BoundaryValues.MODES);
        assertThat(Examples.compare(problem, raw(problem, modes), new FullSolver(problem), 16)
                        .l1())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @EnumSource(DbfeSettings.Stepping.class)
    void neitherAResumeNorTheNumberOfCoresChangesABit(DbfeSettings.Stepping stepping) {
        Problem problem = Examples.sine(200)
                .initial("u", "0.25 + a*sin(pi*(x - a))")
                .times(0.4, 1)
                .build();
        DbfeSettings settings = new DbfeSettings(
                stepping == DbfeSettings.Stepping.ROBUST ? 0 : 3,
                3e-3,
                0,
                128,
                DbfeSettings.FrameChoice.AUTO,
                stepping,
                Dissipation.FULL,
                DbfeSettings.BoundaryValues.NODES);
        List<Dbfe.Checkpoint> checkpoints = new ArrayList<>();
        Dbfe.Evolution whole =
                Dbfe.solve(problem, settings, 1, null, (time, checkpoint) -> checkpoints.add(checkpoint.get()));
        assertThat(whole.history()).anyMatch(moment -> moment.fronts() > 0);
        for (Dbfe.Checkpoint from : List.of(checkpoints.get(2), checkpoints.get(checkpoints.size() * 2 / 3))) {
            assertThat(Cores.confined(() -> Dbfe.solve(problem, settings, 1, from, (time, checkpoint) -> {})))
                    .usingRecursiveComparison()
                    .isEqualTo(whole);
        }
    }

    /** Toro's fifth test, whose pressure is a twenty-thousandth of its kinetic energy. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aChangeOfFrameKeepsAColdFastGasPhysical(int order) {
        Problem problem = Problem.of(new Euler(Formula.constant(1.4)), new Grid(0, 1, 200))
                .random("a", Examples.uniform(900, 1100))
                .initial("rho", "1")
                .initial("velocity", "-19.59745")
                .initial("pressure", "if(x < 0.8, a, 0.01)")
                .scheme(Scheme.standard(order))
                .times(0.012)
                .build();
        assertThat(Examples.compare(problem, raw(problem, DbfeSettings.automatic()), new FullSolver(problem), 16)
                        .l1())
                .isLessThan(0.03);
    }

    /** Each pulse has a height of its own, so the steepest one differs from node to node. The truth is of rank 5, and linear. */
    @Test
    void theFrameDoesNotHopBetweenLookAlikePulses() {
        Problem.Builder pulses = Examples.scalar("0*u", "0", "0", new Grid(0, 5, 25));
        IntStream.range(0, 5).forEach(k -> pulses.random("a" + k, Examples.uniform(0, 1)));
        Problem problem = pulses.initial(
                        "u", "sin(pi*x)^2*if(x < 1, a0, if(x < 2, a1, if(x < 3, a2, if(x < 4, a3, a4))))")
                .times(0.1)
                .build();
        assertThat(Examples.compare(problem, raw(problem, DbfeSettings.automatic()), new FullSolver(problem), 64)
                        .l1())
                .isLessThan(1e-9);
    }

    /** Two observed places leave the fit of a front's position with fewer distinct nodes than terms. */
    @Test
    void theFrameFollowsAFrontWhosePlaceTakesFewValues() {
        Problem problem = Examples.scalar("u", "0", "0", new Grid(0, 1, 100))
                .random("a", new EmpiricalLaw(0.3, 0.5))
                .initial("u", "x < a")
                .times(0.2)
                .build();
        assertThat(Dbfe.solve(problem, DbfeSettings.automatic(), 1).history()).allMatch(entry -> entry.fronts() == 1);
    }
}
