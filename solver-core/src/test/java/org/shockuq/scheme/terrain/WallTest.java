package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.Sites.WALL;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.given;
import static org.shockuq.Sites.over;
import static org.shockuq.Sites.site;
import static org.shockuq.Sites.solve;
import static org.shockuq.Sites.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.Examples;
import org.shockuq.Sites.Solved;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.problem.Surveyor;
import org.shockuq.problem.VolumeBalance;
import org.shockuq.quantity.Quantity.Space;
import org.shockuq.quantity.Quantity.Time;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;

class WallTest {
    private static final String HOUSES =
            "abs(x - 12 + 0.4*(y - 9)) < 3 && abs(y - 9) < 2.7 || (x - 24)^2 + (y - 20)^2 < 9 || abs(x - y - 17) < 0.1";
    private static final String OUTSIDE = "x + y < 7 || y > 26 + 0.1*x";

    /** Rough ground with a thin dike, houses, a fence, and land outside the survey. */
    private static Problem.Builder town(String surface, Boundary beyond, Scheme scheme, long seed) {
        double[] noise = new Random(seed).doubles(64 * 64).toArray();
        return basin("ground", "0.03", surface, 2, 16, 15)
                .random(
                        "ground",
                        survey(
                                0.5,
                                64,
                                64,
                                (x, y) -> 0.02 * x
                                        + 0.3 * noise[(int) (2 * x) + 64 * (int) (2 * y)]
                                        + (Math.abs(y - 0.3 * x - 13) < 0.5 ? 1 : 0)))
                .site(site(HOUSES, OUTSIDE, beyond))
                .scheme(scheme);
    }

    static Stream<Scheme> schemes() {
        return Stream.of(
                Scheme.standard(1),
                Scheme.standard(2),
                Scheme.standard(5),
                new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aLakeStaysAtRestAmongBuildingsCrestsAndLandOutside(Scheme scheme) {
        for (double level : new double[] {0.5, 1.3, 2.5}) {
            for (Boundary beyond : List.of(WALL, Boundary.OUTFLOW)) {
                Solved solved = solve(
                        town(Double.toString(level), beyond, scheme, 1),
                        20,
                        over("flow", "abs(hu) + abs(hv)", Space.MAX, "1", Time.MAX),
                        over("swell", "(h > 0)*abs(surface - " + level + ")", Space.MAX, "1", Time.MAX));
                assertThat(solved.balance().last()).isGreaterThan(10);
                assertThat(solved.quantity("flow")).isLessThan(1e-12);
                assertThat(solved.quantity("swell")).isLessThan(1e-12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aFloodThereKeepsItsVolumeAndStaysOutOfTheWalls(Scheme scheme) {
        Solved solved = solve(
                town("if(x < 9, 3, -1)", WALL, scheme, 2),
                30,
                over("fastest", "abs(velocity_x)", Space.MAX, "1", Time.MAX));
        double volume = 4 * Arrays.stream(solved.variable(0)).sum();
        assertThat(volume / solved.balance().initial()).isCloseTo(1, within(1e-13));
        assertThat(solved.balance().in() + solved.balance().out()).isLessThan(1e-12);
        assertThat(new Surveyor(solved.problem())
                        .at(new double[0]).blocked().stream().mapToDouble(cell -> solved.variable(0)[cell]))
                .isNotEmpty()
                .containsOnly(0.0);
        // The front of a dam break runs at 2 √(g h).
        assertThat(solved.quantity("fastest")).isBetween(2.0, 2 * Math.sqrt(9.81 * 3));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void whatLeavesTheSurveyIsCounted(Scheme scheme) {
        Solved solved = solve(town("if(x < 9, 3, -1)", Boundary.OUTFLOW, scheme, 3), 30);
        VolumeBalance balance = solved.balance();
        assertThat(balance.out()).isGreaterThan(0.3 * balance.initial());
        assertThat(balance.initial() + balance.in() - balance.out())
                .isCloseTo(4 * Arrays.stream(solved.variable(0)).sum(), within(1e-10));
    }

    @Test
    void aRiverLeavesTheSurveyAtItsNormalDepth() {
        Problem.Builder river = basin("-0.002*x", "0.03", "-9", 20, 50, 4)
                .site(site("0", "x > 800", Boundary.OUTFLOW))
                .boundaries(given("discharge", "80"), WALL, WALL, WALL);
        assertThat(Arrays.copyOf(solve(river, 6000).variable(0), 40))
                .containsExactly(Doubles.of(40, cell -> Math.pow(0.03 / Math.sqrt(0.002), 0.6)), within(1e-4));
    }

    /** Gas that runs into a wall at u stops behind a shock whose pressure follows from Rankine and Hugoniot. */
    @ParameterizedTest
    @MethodSource("schemes")
    void gasMeetsAThickWallOrAThinOneAsItMeetsItsMirrorImage(Scheme scheme) {
        double pressure = 1 + 0.6 + Math.sqrt(0.36 + 1.4);
        for (String solid : List.of("y > 0.8", "abs(y - 0.8) < 0.001")) {
            Problem.Builder tube = Problem.of(
                            new Euler(Formula.constant(1.4)), new Grid(0, 0.04, 4), new Grid(0, 1, 100))
                    .initial("rho", "1")
                    .initial("velocity_x", "0")
                    .initial("velocity_y", "y < 0.8")
                    .initial("pressure", "1")
                    .boundaries(WALL, WALL, Boundary.INITIAL, WALL)
                    .site(Site.ofSolid(Formula.parse(solid)))
                    .scheme(scheme);
            Solved solved = solve(tube, 0.4, over("behind", "pressure", Space.MEAN, "0.55 < y < 0.8", Time.OUTPUTS));
            assertThat(solved.quantity("behind")).isCloseTo(pressure, withinPercentage(0.5));
            assertThat(Arrays.copyOfRange(solved.variable(0), 320, 400)).containsOnly(new double[] {1}, within(1e-14));
            assertThat(Arrays.stream(solved.variable(0), 0, 320).sum() / 400).isCloseTo(0.8 + 0.4, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"u^2/2,0,2", "u*(1 - u),0.01,2", "u^2/(u^2 + (1 - u)^2/2),0,2", "u,0.01,5"})
    void aScalarLawLosesNothingToAWall(String flux, String viscosity, int order) {
        Grid side = new Grid(0, 1, 20);
        Problem.Builder problem = Problem.of(
                        ScalarLaw.inPlane(
                                Formula.parse(flux),
                                Formula.parse(flux),
                                Formula.parse(viscosity),
                                Formula.constant(1)),
                        side,
                        side)
                .initial("u", "0.2 + 0.1*sin(2*pi*x)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC)
                .site(Site.ofSolid(Formula.parse("(x < 0.1 || x > 0.9) && abs(y - 0.5) < 0.2")))
                .scheme(Scheme.standard(order));
        assertThat(solve(problem, 0.2, over("mean", "u", Space.MEAN, "1", Time.OUTPUTS))
                        .quantity("mean"))
                .isCloseTo(0.4, within(1e-12));
    }

    @Test
    void aWallMayStandWhereAnInputPutsIt() {
        Problem problem = basin("0", "0", "x < 2", 1, 10, 4)
                .random("place", Examples.uniform(4, 9))
                .site(Site.ofSolid(Formula.parse("x > place")))
                .times(20)
                .build();
        double[][] solutions = new FullSolver(problem).solve(problem, new double[] {4.2}, new double[] {7.9});
        assertThat(Arrays.stream(solutions)
                        .map(values ->
                                Arrays.stream(values, 0, 10).filter(h -> h > 0).count()))
                .containsExactly(4L, 8L);
    }
}
