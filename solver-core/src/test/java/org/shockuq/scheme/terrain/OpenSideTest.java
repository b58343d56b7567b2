package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.scheme.terrain.Swashes.G;
import static org.shockuq.scheme.terrain.Swashes.given;
import static org.shockuq.scheme.terrain.Swashes.water;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;

/** What shallow water does at an outflow. */
class OpenSideTest {
    private static final Grid REACH = new Grid(0, 100, 50);

    /** The backwater curve of 1 m²/s on level land with n = 0.03, this far before a free fall. */
    private static double backwater(double distance) {
        DoubleUnaryOperator place = h -> (3 * Math.pow(h, 13.0 / 3) / 13 - 0.75 * Math.pow(h, 4.0 / 3) / G) / 9e-4;
        double critical = Math.cbrt(1 / G);
        return new BrentSolver()
                .solve(100, h -> place.applyAsDouble(h) - place.applyAsDouble(critical) - distance, critical, 5);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0,0.05", "'-0.02*min(x, 30)',0", "-1e-7*x,0"})
    void aRiverFallsOffLevelLand(String bed, String depth) {
        double[] state = Examples.solve(Problem.of(water(bed, "0.03"), REACH)
                .initial("h", depth)
                .initial("hu", "0")
                .boundaries(given("hu", "1"), Boundary.OUTFLOW)
                .times(600)
                .build());
        assertThat(state[25]).isCloseTo(backwater(49), withinPercentage(0.5));
    }

    @Test
    void andOffTheEdgeOfASite() {
        Formula none = Formula.constant(0);
        double[] state = Examples.solve(Problem.of(water("0", "0.03"), new Grid(0, 8, 4), REACH)
                .site(new Site(none, none, Formula.parse("y > 80"), Boundary.OUTFLOW, List.of(), false))
                .initial("h", "0")
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(Boundary.WALL, Boundary.WALL, given("hv", "1"), Boundary.WALL)
                .times(600)
                .build());
        assertThat(state[4 * 20]).isCloseTo(backwater(39), withinPercentage(0.5));
    }

    @Test
    void whereTheLandFallsItLeavesAtItsNormalDepth() {
        double[] state = Examples.solve(Problem.of(water("-0.001*x", "0.03"), REACH)
                .initial("h", "0")
                .initial("hu", "0")
                .boundaries(given("hu", "1"), Boundary.OUTFLOW)
                .times(2500)
                .build());
        assertThat(state[49]).isCloseTo(Math.pow(0.03 / Math.sqrt(0.001), 0.6), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.5,0.025", "-0.5,0.025", "0.5,0"})
    void aSeaReturnsToItsLevel(double height, String manning) {
        Problem.Builder sea = Problem.of(water("-50 + 0.01*x", manning), new Grid(0, 6000, 60))
                .initial("surface", height + "*exp(-((x - 2500)/400)^2)")
                .initial("hu", "0")
                .boundaries(Boundary.OUTFLOW, Boundary.WALL)
                .times(3600);
        assertThat(Examples.measure(
                        sea,
                        "surface",
                        Quantity.Place.of(Quantity.Space.POINT, new double[] {2000}),
                        Quantity.Time.OUTPUTS))
                .isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"surface,0,0", "surface,0,0.7", "h,20,0"})
    void alsoWhereTheWaveLiesAcrossTheSide(String variable, double still, double current) {
        String wave = "*exp(-((x - 400)/400)^2)";
        Problem.Builder sea = Problem.of(water(still > 0 ? "-20" : "-20 + 0.001*x", "0.025"), new Grid(0, 6000, 60))
                .initial(variable, still + " + 0.5" + wave)
                .initial("velocity", current / 2 + wave)
                .boundaries(Boundary.OUTFLOW, Boundary.WALL)
                .times(7200);
        assertThat(Examples.measure(sea, "abs(surface)", Quantity.Place.of(Quantity.Space.MAX), Quantity.Time.OUTPUTS))
                .isLessThan(1e-3);
    }

    /** The bed departs from its slope by centimetres, and near the end is level or even rises. Its last cells alone would double the depth. */
    @ParameterizedTest
    @ValueSource(
            strings = {"0.055*max(0, x - 940)/60", "0.061*max(0, x - 940)/60", "0.03*sin(x/17)", "-0.03*sin(x/17)"})
    void aRoughBedHasTheSlopeOfItsValley(String roughness) {
        double[] state = Examples.solve(Problem.of(water("-0.001*x + " + roughness, "0.03"), new Grid(0, 1000, 50))
                .initial("h", "0")
                .initial("hu", "0")
                .boundaries(given("hu", "1"), Boundary.OUTFLOW)
                .times(10_000)
                .build());
        assertThat(state[45]).isCloseTo(Math.pow(0.03 / Math.sqrt(0.001), 0.6), withinPercentage(15));
    }

    @Test
    void rainLeavesLevelLandThatStartsWithAFilm() {
        Function<String, double[]> from = depth -> Examples.solve(Problem.of(water("0", "0.03"), REACH)
                .source("h", Formula.constant(1e-4))
                .initial("h", depth)
                .initial("hu", "0")
                .boundaries(Boundary.WALL, Boundary.OUTFLOW)
                .times(3000)
                .build());
        // In the steady state, all the rain upstream passes a cell.
        assertThat(from.apply("1e-6")[50 + 24]).isCloseTo(49e-4, withinPercentage(1));
        assertThat(from.apply("0.5")).containsExactly(from.apply("0.5 + 1e-12*x"), within(1e-8));
    }

    private static Problem.Builder coast(String surface) {
        return Problem.of(water("-50 + 0.005*x", "0.025"), new Grid(0, 6000, 30), new Grid(0, 4000, 20))
                .initial("surface", surface)
                .initial("hu", "0")
                .initial("hv", "0");
    }

    @Test
    void soDoesOneThatIsOpenAllRound() {
        Problem.Builder sea =
                coast("2*exp(-((x - 2500)^2 + (y - 1700)^2)/500^2)").times(2000);
        assertThat(Examples.measure(sea, "abs(surface)", Quantity.Place.of(Quantity.Space.MAX), Quantity.Time.OUTPUTS))
                .isLessThan(1e-3);
    }

    @Test
    void aWaveThatRunsAlongAnOpenSideStaysStraight() {
        double[] state =
                Examples.solve(coast("exp(-((x - 2500)/500)^2)").times(100).build());
        assertThat(Arrays.copyOfRange(state, 0, 30)).containsExactly(Arrays.copyOfRange(state, 300, 330));
        assertThat(Arrays.copyOfRange(state, 1200, 1800)).containsOnly(new double[] {0}, within(0.0));
    }

    /** Stoker's middle state, from a depth of 1 into one of 0.5. */
    @Test
    void aBoreLeavesNoEcho() {
        double middle = new BrentSolver(1e-12)
                .solve(
                        100,
                        h -> 2 * (Math.sqrt(G) - Math.sqrt(G * h)) - (h - 0.5) * Math.sqrt(G * (h + 0.5) / h),
                        0.5,
                        1);
        double[] state = Examples.solve(Problem.of(water("0", "0"), new Grid(0, 10, 100))
                .initial("h", "if(x < 8, 1, 0.5)")
                .initial("hu", "0")
                .times(2.4)
                .build());
        assertThat(state[97]).isCloseTo(middle, withinPercentage(0.05));
    }
}
