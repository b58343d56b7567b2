package org.shockuq.preflight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;

/** A source that the cells do not resolve stops the solve, and no other does. */
class SourceResolutionTest {
    private static final Grid UNIT = new Grid(0, 1, 100);

    private static Problem.Builder reacting(String flux, String source, String start) {
        return Examples.scalar(flux, "0", source, UNIT)
                .initial("u", start)
                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                .times(0.3);
    }

    private static double mass(Problem.Builder problem, String of) {
        return Examples.measure(problem, of, Quantity.Place.of(Quantity.Space.INTEGRAL), Quantity.Time.OUTPUTS);
    }

    private static void assertStops(Problem.Builder problem, String cause) {
        assertThatThrownBy(() -> Examples.solve(problem.build()))
                .isInstanceOf(SolveFailure.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "u; -1e5*u*(u - 1)*(u - 0.5); x < 0.3",
                "u; -3000*u*(u - 1)*(u - 0.5); 0.5 - 0.5*tanh((x - 0.3)/0.1)",
                "u; -1e5*u*(u - 1)*(u - 0.5); x <= 0",
                "u; 1e4*u*(1 - u); x < 0.3",
                "u^2/2; 1e4*((u > 0.3) - u); x < 0.3"
            })
    void aReactionFrontThatIsThinnerThanACell(String flux, String source, String start) {
        assertStops(reacting(flux, source, start), "is too stiff for the cells");
    }

    @Test
    void oneThatHasGoneLongBeforeTheEnd() {
        Boundary late = new Boundary.Given(Map.of("u", Formula.parse("t > 0.2")));
        assertStops(
                reacting("u", "1e4*u*(1 - u)", "0")
                        .boundaries(late, Boundary.OUTFLOW)
                        .times(10),
                "is too stiff");
        assertStops(
                reacting("u", "-3000*u*(u - 1)*(u - 0.5)", "0.6*exp(-((x - 0.3)/0.15)^2)")
                        .times(100),
                "is too stiff");
        assertStops(
                reacting("u", "-1e4*u*(abs(x - 0.503) < 1e-4)*(0.161 < t < 0.162)", "1"), "within less than a cell");
    }

    @Test
    void theCellsThatAreAskedForGiveItsSpeed() {
        String source = "-3000*u*(u - 1)*(u - 0.5)";
        BadSetting fault = catchThrowableOfType(
                BadSetting.class,
                () -> Preflight.check(reacting("u", source, "x < 0.3").build()));
        int cells = Integer.parseInt(String.valueOf(fault.getMessage()).replaceAll(".*at least (\\d+) cells.*", "$1"));
        assertThat(mass(
                        Examples.scalar("u", "0", source, UNIT.withCells(cells))
                                .initial("u", "x < 0.3")
                                .times(0.3),
                        "u"))
                .isCloseTo(0.6, within(0.01));
    }

    @Test
    void stiffnessAloneIsNoFault() {
        assertThat(mass(reacting("u^2/2", "1e5*u*(1 - u^2)", "sign(0.3 - x)"), "u"))
                .isCloseTo(-0.4, within(1e-9));
        assertThat(mass(reacting("u", "-1e4*u*(u - 1)*(u - 0.5)", "if(x < 0.3, 0.6, 0.95)"), "u"))
                .isCloseTo(1, within(1e-3));
        Equation relaxing = FormulaSystem.of("u", "v")
                .flux("u", Formula.parse("v"))
                .flux("v", Formula.parse("4*u"))
                .build();
        Problem.Builder shock = Problem.of(relaxing, UNIT)
                .source("v", Formula.parse("1e6*(u^2/2 - v)"))
                .initial("u", "x < 0.3")
                .initial("v", "0.5*(x < 0.3)")
                .times(0.4);
        assertThat(mass(shock, "u")).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void aStrongSinkWithinACell() {
        assertStops(reacting("u", "-1000*u*(abs(x - 0.4013) < 0.0005)", "x < 0.3"), "within less than a cell");
        assertThat(mass(reacting("u", "-10*u*(abs(x - 0.4) < 0.05)", "1"), "u*(0.5 < x < 0.6)"))
                .isCloseTo(0.1 / Math.E, withinPercentage(1));
    }

    private static Problem.Builder duct(String area) {
        Map<String, Formula> taper = Map.of(
                "k", Formula.parse("-s/A").with(Map.of("s", Formula.parse(area).slope(0), "A", Formula.parse(area))));
        return Problem.of(new Euler(Formula.constant(1.4)), UNIT)
                .source("rho", Formula.parse("k*momentum").with(taper))
                .source("momentum", Formula.parse("k*momentum*velocity").with(taper))
                .source(
                        "energy",
                        Formula.parse("k*velocity*(energy + pressure)").with(taper))
                .initial("rho", "if(x < 0.4, 1, 0.125)")
                .initial("velocity", "0")
                .initial("pressure", "if(x < 0.4, 1, 0.1)")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .times(0.25);
    }

    @Test
    void aDuctWhoseAreaJumps() {
        assertStops(duct("if(x < 0.5, 1, 0.5)"), "jumps within a cell");
        assertStops(duct("if(x < 0.505, 1, 1.5)"), "jumps within a cell");
        String smooth = "0.75 - 0.25*tanh((x - 0.5)/0.05)";
        assertThat(mass(duct(smooth), "rho*(" + smooth + ")"))
                .isCloseTo(mass(duct(smooth).times(0), "rho*(" + smooth + ")"), withinPercentage(0.05));
    }
}
