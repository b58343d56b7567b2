package org.shockuq.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.ReportedQuantities;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;

/** Quantities of u = a sin(π(x + y − 2t)), or of a sin(π(x − t)) on a line, whose values are known. */
class RecorderTest {
    private static final Grid SIDE = new Grid(0, 2, 100);

    private static Quantity quantity(String of, Quantity.Space space, Quantity.Time time, double... point) {
        return new Quantity(
                "q",
                Formula.parse(of),
                point.length > 0 ? Quantity.Place.of(space, point) : Quantity.Place.of(space),
                time,
                0.1);
    }

    private static Problem.Builder wave(boolean plane, Quantity quantity) {
        Formula u = Formula.parse("u");
        Formula none = Formula.constant(0);
        Problem.Builder problem = plane
                ? Problem.of(ScalarLaw.inPlane(u, u, none, none), SIDE, new Grid(0, 2, 90))
                        .initial("u", "a*sin(pi*(x + y))")
                        .boundaries(Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC)
                : Problem.of(new ScalarLaw(u), SIDE)
                        .initial("u", "a*sin(pi*x)")
                        .boundaries(Boundary.PERIODIC, Boundary.PERIODIC);
        return problem.random("a", Examples.uniform(0.1, 3)).times(0.25).quantities(List.of(quantity), 1);
    }

    /** The reported values, for a = 2. */
    private static double[] values(boolean plane, Quantity quantity) {
        Problem problem = wave(plane, quantity).build();
        double[] values =
                Arrays.copyOfRange(Examples.solve(problem, 2), problem.shape().size(), problem.solutionSize());
        new ReportedQuantities(problem).report(values, 0, new double[] {2});
        return values;
    }

    @ParameterizedTest
    @CsvSource({
        "u^2,INTEGRAL,OUTPUTS,4,8",
        "u*(x < 0.777),MEAN,OUTPUTS,0.252017,0",
        "u + t,MAX,INTEGRAL,2.5,2.5",
        "u - a,MIN,MAX,-4,-4",
        "t*u > 1,MAX,FIRST,0.5,0.5"
    })
    void overSpace(String of, Quantity.Space space, Quantity.Time time, double onLine, double inPlane) {
        assertThat(values(false, quantity(of, space, time))[0]).isCloseTo(onLine, within(0.02));
        assertThat(values(true, quantity(of, space, time))[0]).isCloseTo(inPlane, within(0.03));
    }

    @Test
    void aSeriesIsTakenBetweenCellsAndBetweenSteps() {
        assertThat(values(false, quantity("u", Quantity.Space.POINT, Quantity.Time.SERIES, 0.333)))
                .containsExactly(Doubles.of(11, k -> 2 * Math.sin(Math.PI * (0.333 - 0.1 * k))), within(0.01));
        assertThat(values(true, quantity("u", Quantity.Space.POINT, Quantity.Time.SERIES, 0.333, 1.6)))
                .containsExactly(Doubles.of(11, k -> 2 * Math.sin(Math.PI * (1.933 - 0.2 * k))), within(0.02));
    }

    /** The wave passes 1 where its phase is 5π/6, and reaches the last sixth of the ring too late. */
    @Test
    void aMapOfFirstTimesSaysWhereThereIsNone() {
        double[] values = values(false, quantity("u > 1", Quantity.Space.MAP, Quantity.Time.FIRST));
        assertThat(new double[] {values[25], values[50], values[80]})
                .containsExactly(new double[] {0, 1.01 - 5.0 / 6, 1.61 - 5.0 / 6}, within(1e-3));
        assertThat(new double[] {values[180], values[195], values[95]}).containsExactly(1, 0, Math.nextUp(1.0));
    }

    @Test
    void aMapInAPlaneSeesTheStepsOfBothAxes() {
        double[] values = values(true, quantity("u*t", Quantity.Space.MAP, Quantity.Time.INTEGRAL));
        double phase = Math.PI * (SIDE.centre(30) + (89 + 0.5) / 45);
        assertThat(values[89 * 100 + 30]).isCloseTo(Math.cos(phase) / Math.PI, within(2e-3));
    }

    @Test
    void quantitiesChangeNeitherTheStatesNorTheOtherLanes() {
        Problem.Builder builder = Examples.damBreak(50);
        Problem plain = builder.build();
        Problem watched = builder.quantities(
                        List.of(quantity("velocity", Quantity.Space.MAP, Quantity.Time.INTEGRAL)), 0.2)
                .build();
        double[] together = new FullSolver(watched).solve(watched, new double[] {9}, new double[] {1.9})[1];
        assertThat(together).containsExactly(Examples.solve(watched, 1.9)).startsWith(Examples.solve(plain, 1.9));
    }

    @Test
    void aQuantityThatIsNotANumberFailsItsSolve() {
        assertThatThrownBy(() -> values(false, quantity("sqrt(u)", Quantity.Space.POINT, Quantity.Time.MAX, 0.5)))
                .isInstanceOf(SolveFailure.class)
                .hasMessageContaining("quantities.q has been NaN");
    }
}
