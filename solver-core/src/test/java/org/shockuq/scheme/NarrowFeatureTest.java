package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.MeasuredField;

/** Features of sources and quantities that are smaller than a cell or a step, against their integrals. */
class NarrowFeatureTest {
    private static final Quantity.Place ALL = Quantity.Place.of(Quantity.Space.INTEGRAL);

    private static Problem.Builder pond(double end) {
        return Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(0, 100, 50))
                .initial("h", "1")
                .initial("hu", "0")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .times(end);
    }

    private static Problem.Builder basin(String depth) {
        Grid side = new Grid(0, 100, 8);
        return Problem.of(new ShallowWater(Formula.constant(9.81)), side, side)
                .initial("h", depth)
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(Boundary.WALL, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                .times(10);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "abs(x - 20 - 0.5*t) < 0.1; 2",
                "(abs(x - 20 - 0.5*t) < 0.1)*(t > 9.9); 0.02",
                "abs(t - 5 - 0.001*x) < 0.001; 0.2",
                "exp(-((x - 20 - 3*t)/0.01)^2)/sqrt(pi); 0.1",
                "exp(-((t - 5 - 0.001*x)/0.001)^2)/sqrt(pi); 0.1",
                "t > 9.5 && x > 20.2 && x < 20.4; 0.1",
                "if(x > 20 + t && x < 20.1 + t, 2, 0); 2",
                "(t > 9)*(x > 20.2)*2*(x < 20.4); 0.4",
                "(abs(x - 20 - 0.5*t) < 0.1)*(3 < t < 3.1); 0.02",
                "abs(x - 20 - 0.5*t) < 0.1 && t > 3 && t < 3.1; 0.02",
                "(abs(x - 20 - 3*t) < 0.1)*exp(-((t - 5)/0.01)^2)/sqrt(pi); 0.002",
                "exp(-((x - 20 - 3*t)/0.1)^2 - ((t - 5)/0.01)^2)/pi; 0.001",
                "(abs(x - 40.3) < 1)*(0 < t - 6 - 0.002*x < 0.1); 0.2",
                "(t > 5)/cosh((x - 20 - 3*t)/0.1)^2; 1",
                "t/50/cosh((x - 20.3)/0.1)^2; 0.2",
                "h/1000/(1 + ((x - 20.3)/0.01)^4); 0.00022214",
                "h/1000/(1 + ((x - 20.3 - t)/0.01)^4); 0.00022214",
                "(abs(h - 0.2*t) < 0.5)*(5 < t < 5.01)/100; 0.01"
            })
    void aSourceAddsItsWholeVolume(String source, double volume) {
        assertThat(Examples.measure(pond(10).source("h", Formula.parse(source)), "h - 1", ALL, Quantity.Time.OUTPUTS))
                .isCloseTo(volume, withinPercentage(0.3));
    }

    @Test
    void soDoesASpotThatCrossesAPlane() {
        Problem.Builder lake = basin("1").source("h", Formula.parse("(x - 30 - 2*t)^2 + (y - 61 - t)^2 < 0.04"));
        assertThat(Examples.measure(lake, "h - 1", ALL, Quantity.Time.OUTPUTS))
                .isCloseTo(0.4 * Math.PI, withinPercentage(0.1));
    }

    @Test
    void andOneWithTails() {
        Problem.Builder lake = basin("1").source("h", Formula.parse("1/cosh((x - 31)/0.01)^2/(1 + ((y - 61)/0.1)^4)"));
        assertThat(Examples.measure(lake, "h - 1", ALL, Quantity.Time.OUTPUTS))
                .isCloseTo(0.02 * Math.PI / Math.sqrt(2), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "(t > 3)*(t < 3.1); INTEGRAL; 0.1",
                "h*(3 <= t <= 3.001); MAX; 1",
                "t > 3 && t < 3.001; FIRST; 3",
                "exp(-((t - 3)/0.01)^2)/sqrt(pi); INTEGRAL; 0.01",
                "h*(abs(x - 20 - 30*t) < 0.15); INTEGRAL; 0.01",
                "h*(x < 31.1); MIN; 1"
            })
    void aGaugeSeesWhatHappensBetweenSteps(String formula, Quantity.Time time, double value) {
        assertThat(Examples.measure(
                        pond(10), formula, Quantity.Place.of(Quantity.Space.POINT, new double[] {31}), time))
                .isCloseTo(value, withinPercentage(0.7));
    }

    /** The level rises by 0.1 in a unit of time, and a step takes about half a unit. */
    @ParameterizedTest
    @CsvSource({
        "1.2 < h < 1.201,FIRST,2",
        "1.2 < h < 1.201,INTEGRAL,0.01",
        "abs(h - 1.205) < 0.001,FIRST,2.04",
        "h*(1.3 < h)*(h < 1.301),MAX,1.301"
    })
    void andABandOfStatesThatIsCrossedWithinOne(String formula, Quantity.Time time, double value) {
        Formula rain = Formula.constant(0.1);
        assertThat(Examples.measure(
                        pond(10).source("h", rain),
                        formula,
                        Quantity.Place.of(Quantity.Space.POINT, new double[] {31}),
                        time))
                .isCloseTo(value, withinPercentage(0.1));
        assertThat(Examples.measure(
                        basin("1").source("h", rain),
                        formula,
                        Quantity.Place.of(Quantity.Space.POINT, new double[] {31, 40}),
                        time))
                .isCloseTo(value, withinPercentage(0.1));
    }

    @Test
    void andChangesNoStep() {
        Problem.Builder wave = pond(5).initial("h", "1 + (x < 40)");
        double[] alone = Examples.solve(wave.build());
        wave.quantities(
                List.of(new Quantity("q", Formula.parse("h*(1 < t < 1.01)"), ALL, Quantity.Time.INTEGRAL, 0)), 0);
        double[] measured = Examples.solve(wave.build());
        assertThat(measured).startsWith(alone);
        assertThat(measured[alone.length]).isCloseTo(1.4, within(1e-9));
    }

    @Property(seed = "32", tries = 15)
    void anExtremeOverAPlotIsNotThinnedByItsCell(
            @ForAll @DoubleRange(min = 5, max = 95) double x, @ForAll @DoubleRange(min = 0.05, max = 9) double half) {
        String plot = "(abs(x - " + x + ") < " + half + ")*(abs(y - 57) < " + half + ")";
        assertThat(Examples.greatest(basin("2"), "h*" + plot)).isCloseTo(2, within(1e-12));
        assertThat(Examples.measure(
                        basin("2"),
                        "if(" + plot + ", -h, 0)",
                        Quantity.Place.of(Quantity.Space.MIN),
                        Quantity.Time.OUTPUTS))
                .isCloseTo(-2, within(1e-12));
        assertThat(Examples.measure(
                        basin("2"),
                        "h > 1 && " + plot + " && t > 7",
                        Quantity.Place.of(Quantity.Space.MAX),
                        Quantity.Time.FIRST))
                .isCloseTo(7, within(1e-9));
    }

    @Test
    void aRegionMayMove() {
        Quantity.Place region = new Quantity.Place(
                Quantity.Space.INTEGRAL, List.of(), List.of(), Optional.of(Formula.parse("abs(x - 20 - 3*t) < 0.1")));
        assertThat(Examples.measure(pond(10), "h", region, Quantity.Time.INTEGRAL))
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void aMeasuredSpikeBetweenTheGaussPointsKeepsItsVolume() {
        Problem.Builder lake = pond(0).random(
                        "spike",
                        MeasuredField.certain(new double[] {0, 20.4, 20.5, 20.6, 100}, new double[] {0, 0, 3, 0, 0}))
                .initial("h", "1 + spike");
        assertThat(Examples.measure(lake, "h - 1", ALL, Quantity.Time.OUTPUTS)).isCloseTo(0.3, within(1e-12));
    }
}
