package org.shockuq.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.Sites.WALL;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.given;
import static org.shockuq.Sites.over;
import static org.shockuq.Sites.solve;
import static org.shockuq.Sites.through;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.Sites.Solved;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.quantity.Quantity.Space;
import org.shockuq.quantity.Quantity.Time;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;

class SectionTest {
    private static double[] point(double x, double y) {
        return new double[] {x, y};
    }

    @Test
    void everySectionOfASteadyRiverCarriesItsDischargePastAHouse() {
        Quantity[] sections = IntStream.range(0, 12)
                .mapToObj(k -> through(
                        "q" + k,
                        "h",
                        Time.OUTPUTS,
                        point(24 + 2.5 * k, 0),
                        point(30 + 2 * k, 9),
                        point(22 + 3 * k, 20)))
                .toArray(Quantity[]::new);
        Solved solved = solve(
                basin(
                                "-0.02*x + 3*(abs((x - 40) + 0.4*(y - 10)) < 5.3 && abs((y - 10) - 0.4*(x - 40)) < 5.3)",
                                "0.03",
                                "-9",
                                2,
                                40,
                                10)
                        .boundaries(given("hu", "0.5"), Boundary.OUTFLOW, WALL, WALL),
                600,
                sections);
        assertThat(Arrays.stream(sections)
                        .mapToDouble(section -> solved.quantity(section.name()))
                        .toArray())
                .containsExactly(Doubles.of(12, k -> 10), within(0.02));
    }

    @Property(seed = "3", tries = 25)
    void aUniformFlowIsCountedFromLeftToRight(@ForAll @Size(4) List<@DoubleRange(min = 0, max = 10) Double> ends) {
        Grid side = new Grid(0, 10, 7);
        Problem.Builder gas = Problem.of(new Euler(Formula.constant(1.4)), side, side)
                .initial("rho", "2")
                .initial("velocity_x", "0.3")
                .initial("velocity_y", "-0.5")
                .initial("pressure", "1");
        double[][] line = {point(ends.get(0), ends.get(1)), point(ends.get(2), ends.get(3))};
        Solved solved = solve(
                gas, 1, through("mass", "rho", Time.OUTPUTS, line), through("push", "momentum_y", Time.INTEGRAL, line));
        double dx = ends.get(2) - ends.get(0);
        double mass = 2 * (0.3 * (ends.get(3) - ends.get(1)) + 0.5 * dx);
        assertThat(solved.quantity("mass")).isCloseTo(mass, within(1e-12));
        assertThat(solved.quantity("push")).isCloseTo(-0.5 * mass - dx, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void itsIntegralIsWhatHasGatheredBeyondIt(int order) {
        Solved solved = solve(
                basin("0.02*y", "0.02", "if(x + y < 9, 1, -1)", 1, 20, 11).scheme(Scheme.standard(order)),
                5,
                through("passed", "h", Time.INTEGRAL, point(10, -5), point(10, 50)),
                over("beyond", "h", Space.INTEGRAL, "x > 10", Time.OUTPUTS));
        assertThat(solved.quantity("passed")).isGreaterThan(5).isCloseTo(solved.quantity("beyond"), within(1e-11));
    }

    /** Ritter's discharge at the dam is 8/27 √g h^(3/2). */
    @Test
    void onALineEachRealisationHasItsOwn() {
        Problem problem = Problem.of(new ShallowWater(Formula.constant(1)), new Grid(-1, 1, 400))
                .random("a", Examples.uniform(0.5, 2))
                .initial("h", "a*(x < 0)")
                .initial("hu", "0")
                .times(0.3)
                .quantities(List.of(through("q", "h", Time.OUTPUTS, new double[] {0})), 0.3)
                .build();
        double[][] solutions = new FullSolver(problem).solve(problem, new double[] {0.5}, new double[] {2});
        assertThat(solutions[0][800]).isCloseTo(8.0 / 27 * Math.pow(0.5, 1.5), withinPercentage(0.5));
        assertThat(solutions[1][800]).isCloseTo(8.0 / 27 * Math.pow(2, 1.5), withinPercentage(0.5));
    }
}
