package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

/** Sources, boundary values and viscosity whose scales are below those of the cell and the step. */
class ForcingTest {
    /** Pulses in z, each of unit area. */
    private static final List<String> PULSES = List.of(
            "if(abs(Z) < 0.5, 1, 0)",
            "exp(-Z^2)/sqrt(pi)",
            "0.5/cosh(Z)^2",
            "0.75*max(0, 1 - Z^2)",
            "(Z > 0)*(Z < pi)*sin(Z)/2",
            "2/pi/(1 + Z^2)^2");

    private static final List<Scheme> SCHEMES = List.of(
            Scheme.standard(1),
            Scheme.standard(2),
            Scheme.standard(5),
            new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0));

    private static double mass(Problem problem, double... point) {
        return Arrays.stream(Examples.solve(problem, point)).sum()
                * problem.grid().width();
    }

    private static Boundary held(String value) {
        return new Boundary.Given(Map.of("u", Formula.parse(value)));
    }

    /** Where the pulse lies: in x or t of a source, in a source that travels, in the inflow, or in the initial state. */
    private enum Place {
        SOURCE_IN_X,
        SOURCE_IN_T,
        TRAVELLING,
        INFLOW,
        INITIAL
    }

    @Property(seed = "13", tries = 30)
    void aPulseKeepsItsMassWhereverItLies(@ForAll long seed, @ForAll Place place) {
        SplittableRandom random = new SplittableRandom(seed);
        double width = Math.pow(10, random.nextDouble(-7, -2));
        String coordinate = switch (place) {
            case SOURCE_IN_X, INITIAL -> "x";
            case SOURCE_IN_T, INFLOW -> "t";
            case TRAVELLING -> "x - t/4";
        };
        String pulse =
                "(" + PULSES.get(random.nextInt(PULSES.size())).replace("Z", "((" + coordinate + " - a)/" + width + ")")
                        + ")/" + width;
        boolean sourced = place != Place.INFLOW && place != Place.INITIAL;
        Problem problem = Examples.scalar("u", "0", sourced ? pulse : "0", new Grid(0, 2, 24))
                .random("a", Examples.uniform(0.2, 0.3))
                .initial("u", place == Place.INITIAL ? pulse : "0")
                .boundaries(
                        sourced ? Boundary.PERIODIC : held(place == Place.INFLOW ? pulse : "0"),
                        sourced ? Boundary.PERIODIC : Boundary.OUTFLOW)
                .scheme(SCHEMES.get(random.nextInt(SCHEMES.size())))
                .times(0.5)
                .build();
        double expected = place == Place.SOURCE_IN_T ? 2 : sourced ? 0.5 : 1;
        assertThat(mass(problem, random.nextDouble(0.2, 0.3))).as(pulse).isCloseTo(expected, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {30_000, 30_100})
    void aMinuteOfInflowInADayIsNotLost(int start) {
        Problem problem = Examples.scalar("u", "0", "0", new Grid(0, 100_000, 100))
                .initial("u", "0")
                .boundaries(held("if(t > " + start + " && t < " + (start + 60) + ", 1, 0)"), Boundary.OUTFLOW)
                .times(86_400)
                .build();
        assertThat(mass(problem)).isCloseTo(60, within(1e-6));
    }

    /** The flux of the mean value over a step would be far less than the mean of the flux. */
    @Test
    void aShortInflowOfANonlinearLawBringsItsWholeFlux() {
        Problem problem = Examples.burgers(0, 10, 100)
                .initial("u", "0")
                .boundaries(held("if(t > 3.02 && t < 3.03, 2, 0)"), Boundary.OUTFLOW)
                .times(10)
                .build();
        assertThat(mass(problem)).isCloseTo(0.02, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void dbfeSeesEveryNodesPulseInItsMovingFrame(int order) {
        Problem problem = Examples.scalar(
                        "u^2/2",
                        "0.001",
                        "if(abs(x - 0.7) < 1e-4, 500, 0) + if(abs(t - a/5) < 1e-4, 500, 0)",
                        new Grid(0, 1, 48))
                .random("a", Examples.uniform(0.3, 0.5))
                .initial("u", "if(x < a, 1, 0)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .scheme(Scheme.standard(order))
                .times(0.2)
                .build();
        DbfeSettings settings = new DbfeSettings(
                0,
                3e-3,
                0,
                16,
                DbfeSettings.FrameChoice.MOVING,
                DbfeSettings.Stepping.ROBUST,
                Dissipation.FULL,
                DbfeSettings.BoundaryValues.NODES);
        double[] drawn = LineSurrogate.untuned(
                        problem, null, Dbfe.solve(problem, settings, 1).solution())
                .ensemble(problem)
                .solve(problem, new double[] {0.37})[0];
        assertThat(Arrays.stream(drawn).average().orElseThrow()).isCloseTo(0.37 + 0.1 * 0.2 + 0.1, within(1e-6));
    }

    /** Evaluations of the operator in one solve, per stage of the integrator. */
    private static long steps(Problem problem) {
        FullSolver solver = new FullSolver(problem);
        solver.solve(problem, new double[0]);
        return solver.cellUpdates()
                / problem.grid().cells()
                / problem.scheme().integrator().stages();
    }

    @ParameterizedTest
    @CsvSource({"-1e7*(u - 2 - t),1,3", "-1e6*u^3,1,7.071066e-4", "1e6*(1 - u^3),0,1", "1e5*u*(1 - u),1e-9,1"})
    void aStiffSourceTakesTheFluxesSteps(String source, String start, double end) {
        for (int order : new int[] {2, 5}) {
            Problem problem = Examples.scalar("u", "0", source, new Grid(0, 1, 80))
                    .initial("u", start)
                    .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                    .scheme(Scheme.standard(order))
                    .times(1)
                    .build();
            assertThat(mass(problem)).isCloseTo(end, withinPercentage(order == 2 ? 0.01 : 2));
            assertThat(steps(problem)).isLessThan((long) (120 / problem.scheme().cfl()));
        }
    }

    /** Against explicit steps, which are 70 times as many. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void aNonlinearSourceSeesAJumpAsViscositySmoothsIt(int order) {
        Function<Scheme, Problem> under = scheme -> Examples.scalar("0", "1", "-u^1.5", new Grid(0, 1, 60))
                .initial("u", "if(x < 0.5, 1, 0.1)")
                .scheme(scheme)
                .times(0.5)
                .build();
        Scheme explicit = new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.9, 0);
        assertThat(mass(under.apply(Scheme.standard(order)))).isCloseTo(mass(under.apply(explicit)), within(3e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void aFastGrowthIgnitesOnTime(int order) {
        Problem problem = Examples.scalar("0", "0", "200*u*(1 - u)", new Grid(0, 1, 8))
                .initial("u", "1/(1 + exp(20))")
                .scheme(Scheme.standard(order))
                .times(0.1)
                .build();
        assertThat(mass(problem)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void forcingThatNoStepCanFollowIsRefused() {
        Problem.Builder builder = Examples.burgers(0, 1, 4).initial("u", "0.5").times(1);
        Problem restless =
                builder.boundaries(held("sin(1e11*t)"), Boundary.OUTFLOW).build();
        assertThatThrownBy(() -> Examples.solve(restless)).hasMessageContaining("changes too fast");
        Problem late = builder.boundaries(held("if(t > 0.9, 50, 0.5)"), Boundary.OUTFLOW)
                .scheme(new Scheme(2, Scheme.Flux.HLLC, Integrator.HANCOCK, 0.9, 0.1))
                .build();
        assertThatThrownBy(() -> Examples.solve(late)).hasMessageContaining("time.step is unstable");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aBoundaryValueWithoutAFluxFailsOnEitherSide(int order) {
        Problem.Builder builder = Examples.scalar("sqrt(1 - u)", "0", "0", new Grid(0, 1, 8))
                .initial("u", "0")
                .scheme(Scheme.standard(order))
                .times(1);
        assertThatThrownBy(() -> Examples.solve(
                        builder.boundaries(Boundary.OUTFLOW, held("2")).build()))
                .isInstanceOf(SolveFailure.class);
        assertThatThrownBy(() -> Examples.solve(
                        builder.boundaries(held("2"), Boundary.OUTFLOW).build()))
                .isInstanceOf(SolveFailure.class);
    }

    /** The layer of Xiu and Karniadakis (2004), which a change of 1% at one end moves from 0 to 0.73746. */
    @Test
    void theSupersensitiveLayerReachesItsSteadyStateAtTheFluxesSteps() {
        Problem problem = Examples.scalar("u^2/2", "0.05", "0", new Grid(-1, 1, 200))
                .initial("u", "-1.01*tanh(10*(x - 0.7))")
                .boundaries(held("1.01"), held("-1"))
                .times(100)
                .build();
        double[] u = Examples.solve(problem);
        int cell = Doubles.where(200, k -> u[k] < 0)[0];
        assertThat(problem.grid().centre(cell) + 0.01 * u[cell] / (u[cell - 1] - u[cell]))
                .isCloseTo(0.73746, within(0.002));
        assertThat(steps(problem)).isLessThan((long) (1.02 * 100 / 0.009));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void pureDiffusionOfAStepIsAccurateInFewSteps(int order) {
        Problem problem = Examples.scalar("0", "1", "0", new Grid(-1, 1, 200))
                .initial("u", "if(x < 0, 0, 1)")
                .scheme(Scheme.standard(order))
                .times(0.02)
                .build();
        assertThat(Examples.distance(
                        problem.grid(), Examples.solve(problem), x -> 0.5 + 0.5 * Erf.erf(x / Math.sqrt(0.08))))
                .isLessThan(5e-5);
        assertThat(steps(problem)).isLessThan(210);
    }
}
