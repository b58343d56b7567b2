package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.scheme.terrain.Swashes.G;
import static org.shockuq.scheme.terrain.Swashes.given;
import static org.shockuq.scheme.terrain.Swashes.water;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;

/** Water that is far thinner than the bed's fall over a cell, at the default Courant number. */
class ThinWaterTest {
    private static final String SPEED = "abs(velocity)";

    /** The kinematic wave rises to rain times length, and no further. */
    @ParameterizedTest
    @CsvSource({"2,16,0.05,0.05", "2,128,0.05,0.05", "2,32,0.2,0.1", "2,32,0.01,0.015", "5,32,0.05,0.05"})
    void runOffNeverPassesTheRain(int order, int cells, double slope, String manning) {
        Problem.Builder hill = Problem.of(water(-slope + "*x", manning), new Grid(0, 800, cells))
                .source("h", Formula.constant(1e-5))
                .initial("h", "0")
                .initial("hu", "0")
                .boundaries(Boundary.WALL, Boundary.OUTFLOW)
                .scheme(Scheme.standard(order))
                .times(5400);
        assertThat(Examples.measure(
                        hill, "hu", Quantity.Place.of(Quantity.Space.POINT, new double[] {600}), Quantity.Time.MAX))
                .isCloseTo(0.006, withinPercentage(1));
    }

    /** The water at the gauge has come 500 m down the slope. */
    @Test
    void norDoesItOnASlopeAcrossTheGrid() {
        Grid side = new Grid(0, 800, 32);
        Problem.Builder hill = Problem.of(water("-0.03*x - 0.04*y", "0.05"), side, side)
                .source("h", Formula.constant(1e-5))
                .initial("h", "0")
                .initial("hu", "0")
                .initial("hv", "0")
                .times(6000);
        assertThat(Examples.measure(
                        hill,
                        "sqrt(hu^2 + hv^2)",
                        Quantity.Place.of(Quantity.Space.POINT, new double[] {700, 400}),
                        Quantity.Time.MAX))
                .isCloseTo(0.005, withinPercentage(2));
    }

    /** Friction balances a stress τ at the speed √(τ h^(1/3) / g n²), however thin the water and along either axis. */
    @ParameterizedTest
    @CsvSource({"1e-6,hu", "1e-3,hv", "0.1,hv"})
    void windDrivesAFilmNoFasterThanFrictionLets(double depth, String variable) {
        Grid side = new Grid(0, 1e4, 8);
        Problem.Builder sheet = Problem.of(water("0", "0.1"), side, side)
                .source(variable, Formula.constant(1e-5))
                .initial("h", Double.toString(depth))
                .initial("hu", "0")
                .initial("hv", "0")
                .times(20_000);
        assertThat(Examples.greatest(sheet, variable + "/h"))
                .isCloseTo(Math.sqrt(1e-5 * Math.cbrt(depth) / (G * 0.01)), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"0.025,0", "0,0.003"})
    void windOnABeachLeavesDryLandStill(String manning, double drag) {
        Problem.Builder beach = Problem.of(water("-3 + 0.002*x", manning), new Grid(0, 2500, 25))
                .source("hu", Formula.parse("0.001*min(1, t/3000) - " + drag + "*velocity*abs(velocity)"))
                .initial("surface", "0")
                .initial("hu", "0")
                .boundaries(given("surface", "0"), Boundary.WALL)
                .times(9000);
        assertThat(Examples.greatest(beach, SPEED)).isBetween(0.01, Math.sqrt(0.001 / 0.003));
        assertThat(Examples.greatest(beach, "abs(hu)*(h == 0)")).isZero();
    }

    @Property(seed = "32", tries = 20)
    void aLakeThatIsGivenByItsDepthStaysAtRest(
            @ForAll @DoubleRange(min = 2, max = 8) double level, @ForAll boolean high) {
        String bed = (high ? 1000 : 0) + " + 0.001*x^2 + 0.3*sin(x/3)";
        Problem.Builder lake = Problem.of(water(bed, "0"), new Grid(0, 100, 20))
                .initial("h", "max(0, " + (level + (high ? 1000 : 0)) + " - (" + bed + "))")
                .initial("hu", "0")
                .times(50);
        assertThat(Examples.greatest(lake, SPEED)).isLessThan(1e-9);
    }

    @Test
    void soDoesARoundOne() {
        Grid side = new Grid(-1, 1, 14);
        Problem.Builder lake = Problem.of(water("x^2 + y^2", "0"), side, side)
                .initial("h", "if(x^2 + y^2 < 0.5, 0.5 - x^2 - y^2, 0)")
                .initial("hu", "0")
                .initial("hv", "0")
                .times(2);
        assertThat(Examples.greatest(lake, "abs(velocity_x) + abs(velocity_y)")).isLessThan(1e-9);
    }

    @Test
    void aDamInsideACellKeepsItsVolume() {
        double[] state = Examples.solve(Problem.of(water("-0.01*x", "0"), new Grid(0, 10, 10))
                .initial("h", "if(x < 4.3, 1 + 0.01*x, 0)")
                .initial("hu", "0")
                .times(0)
                .build());
        assertThat(Arrays.stream(state, 0, 10).sum()).isCloseTo(4.3 + 0.005 * 4.3 * 4.3, within(1e-12));
    }
}
