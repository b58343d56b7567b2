package org.shockuq.scheme.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.scheme.plane.Planes.GAS;
import static org.shockuq.scheme.plane.Planes.WATER;
import static org.shockuq.scheme.plane.Planes.all;
import static org.shockuq.scheme.plane.Planes.gas;
import static org.shockuq.scheme.plane.Planes.given;
import static org.shockuq.scheme.plane.Planes.total;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;

class PlaneSchemeTest {
    private static final Grid ALONG = new Grid(0, 1, 45);
    private static final Grid ACROSS = new Grid(0, 1000, 11);

    /** A problem in s, the coordinate along it; "velocity" is the velocity along it. */
    private record Laid(
            Equation line, IntFunction<Equation> plane, Map<String, String> initial, Boundary near, Boundary far) {}

    private static Laid scalar(String flux, String viscosity, String source, Boundary near, Boundary far) {
        Function<String, Formula> sourceIn = name -> Formula.parse(source.replace("S", name));
        Formula f = Formula.parse(flux);
        return new Laid(
                new ScalarLaw(f, Formula.parse(viscosity), sourceIn.apply("x")),
                axis -> ScalarLaw.inPlane(f, f, Formula.parse(viscosity), sourceIn.apply(axis == 0 ? "x" : "y")),
                Map.of("u", "if(S < 0.31, 0.9, 0.1 + 0.1*S)"),
                near,
                far);
    }

    static Stream<Arguments> laidProblems() {
        List<Laid> problems = List.of(
                new Laid(
                        GAS,
                        axis -> GAS,
                        Map.of("rho", "if(S < 0.71, 1, 0.125)", "velocity", "0", "pressure", "if(S < 0.71, 3, 0.05)"),
                        Boundary.INITIAL,
                        Boundary.WALL),
                new Laid(
                        WATER,
                        axis -> WATER,
                        Map.of("h", "if(S < 0.81, 2, 1)", "velocity", "0.2"),
                        Boundary.PERIODIC,
                        Boundary.PERIODIC),
                scalar("u^2/(u^2 + (1 - u)^2/2)", "0", "0", given("u", "if(t < 0.05, 0.9, 0.5)"), Boundary.OUTFLOW),
                scalar("u^2/2", "0.002", "if(abs(S - 0.6) < 0.002, 50, 0) - u", Boundary.INITIAL, Boundary.OUTFLOW));
        return Stream.of(1, 2, 5).flatMap(order -> problems.stream().map(problem -> Arguments.of(order, problem)));
    }

    @ParameterizedTest
    @MethodSource("laidProblems")
    void aProblemLaidAlongEitherAxisGivesTheOneDimensionalSolution(int order, Laid laid) {
        Scheme usual = Scheme.standard(order);
        // Unsplit steps share the Courant number between the axes, so only fixed ones are the same.
        Scheme scheme = order == 5 ? new Scheme(order, usual.flux(), usual.integrator(), usual.cfl(), 0.003) : usual;
        Problem.Builder line = Problem.of(laid.line, ALONG).boundaries(laid.near, laid.far);
        laid.initial.forEach((name, formula) -> line.initial(name, formula.replace("S", "x")));
        double[] expected = Examples.solve(line.scheme(scheme).times(0.2).build());
        for (int axis = 0; axis < 2; axis++) {
            String coordinate = axis == 0 ? "x" : "y";
            Problem.Builder plane = axis == 0
                    ? Problem.of(laid.plane.apply(axis), ALONG, ACROSS)
                            .boundaries(laid.near, laid.far, Boundary.OUTFLOW, Boundary.OUTFLOW)
                    : Problem.of(laid.plane.apply(axis), ACROSS, ALONG)
                            .boundaries(Boundary.PERIODIC, Boundary.PERIODIC, laid.near, laid.far);
            laid.initial.forEach((name, formula) -> plane.initial(
                    name.replace("velocity", "velocity_" + coordinate), formula.replace("S", coordinate)));
            if (laid.initial.size() > 1) {
                plane.initial(axis == 0 ? "velocity_y" : "velocity_x", "0");
            }
            Problem problem = plane.scheme(scheme).times(0.2).build();
            double[] solution = Examples.solve(problem);
            for (int cell = 0; cell < problem.shape().cells(); cell++) {
                assertThat(solution[cell])
                        .as("along " + coordinate)
                        .isCloseTo(expected[problem.domain().indexOf(cell, axis)], within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void wallsAndPeriodicSidesConserveToRoundOff(int order) {
        SplittableRandom random = new SplittableRandom(order);
        for (Boundary sides : List.of(Boundary.WALL, Boundary.PERIODIC)) {
            Grid x = new Grid(0, 1, random.nextInt(9, 30));
            Grid y = new Grid(0, 2, random.nextInt(9, 30));
            String inside = "(x - " + random.nextDouble() + ")^2 + (y - " + random.nextDouble(2) + ")^2 < 0.2";
            for (Problem.Builder builder : List.of(
                    gas(x, y, "if(" + inside + ", 2, 0.5)", "0.4", "-x", "if(" + inside + ", 30, 0.1)"),
                    Problem.of(WATER, x, y)
                            .initial("h", "if(" + inside + ", 4, 0.2)")
                            .initial("hu", "0.1*y")
                            .initial("hv", "0.1"))) {
                Problem problem = all(builder, sides)
                        .scheme(Scheme.standard(order))
                        .times(0, 0.3)
                        .build();
                double[] solution = Examples.solve(problem);
                for (int variable = 0; variable < problem.variables(); variable++) {
                    if (sides == Boundary.PERIODIC || variable % 3 == 0) {
                        assertThat(total(problem, solution, 1, variable))
                                .isCloseTo(total(problem, solution, 0, variable), within(1e-12));
                    }
                }
            }
        }
    }

    /** Quirk's duct: a Mach 6 shock runs into gas with a faint noise in it. */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "2, 1", "5, 1"})
    void aStrongShockAlongAGridLineGrowsNoCarbuncle(int order, int axis) {
        int length = order == 5 ? 160 : 400;
        String s = axis == 0 ? "x" : "y";
        String speed = "if(" + s + " < 5, 175/36, 0)";
        String density = "if(" + s
                + " < 5, 1.4*216/41, 1.4 + 1e-3*sin(12.9898*floor(x) + 2.8233*floor(y))*cos(floor(x)*floor(y)))";
        Grid along = new Grid(0, length, length);
        Grid across = new Grid(0, 16, 16);
        String pressure = "if(" + s + " < 5, 251/6, 1)";
        Problem problem = (axis == 0
                        ? gas(along, across, density, speed, "0", pressure)
                                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW, Boundary.WALL, Boundary.WALL)
                        : gas(across, along, density, "0", speed, pressure)
                                .boundaries(Boundary.WALL, Boundary.WALL, Boundary.INITIAL, Boundary.OUTFLOW))
                .scheme(Scheme.standard(order))
                .times(length / 6.5)
                .build();
        double[] sideways = problem.shape().variable(Examples.solve(problem), 0, 2 - axis);
        // The momentum along the duct is 36.
        assertThat(Arrays.stream(sideways).map(Math::abs).max().orElseThrow()).isLessThan(0.02);
    }

    /** A plane's lines are solved only where they are disturbed, and a one-dimensional problem's are solved whole. */
    @Property(seed = "12", tries = 20)
    void stillWaterIsSkippedWithoutATrace(
            @ForAll @IntRange(max = 29) int from,
            @ForAll @IntRange(min = 1, max = 30) int length,
            @ForAll boolean periodic) {
        Boundary ends = periodic ? Boundary.PERIODIC : Boundary.WALL;
        String depth = "if(x > " + from + " && x < " + (from + length) + ", 2, 1)";
        Scheme scheme = new Scheme(2, Scheme.Flux.HLLC, Integrator.HANCOCK, 0.9, 0.05);
        Problem line = Problem.of(WATER, new Grid(0, 30, 30))
                .initial("h", depth)
                .initial("hu", "0")
                .boundaries(ends, ends)
                .scheme(scheme)
                .times(1)
                .build();
        Problem plane = Problem.of(WATER, new Grid(0, 30, 30), new Grid(0, 4, 4))
                .initial("h", depth)
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(ends, ends, Boundary.WALL, Boundary.WALL)
                .scheme(scheme)
                .times(1)
                .build();
        assertThat(Arrays.copyOf(Examples.solve(plane), 30))
                .containsExactly(Arrays.copyOf(Examples.solve(line), 30), within(1e-13));
    }

    /** With 30 cells, a line and its mirror image lie at different places in their bundles. */
    @Test
    void aBlastKeepsItsMirrorSymmetry() {
        Grid grid = new Grid(-1, 1, 30);
        Problem problem = gas(grid, grid, "1", "0", "0", "if(x^2 + y^2 < 0.1, 1000, 0.01)")
                .boundaries(Boundary.WALL, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                .times(0.02)
                .build();
        double[] density = problem.shape().variable(Examples.solve(problem), 0, 0);
        assertThat(Doubles.of(900, cell -> density[899 - cell])).containsExactly(density, within(1e-10));
    }

    /** A supersonic jet through a slot in a wall brings in its own mass, but for what HLL's first steps add. */
    @Test
    void aSideCanBeAWallInPartAndAnInletInTheRest() {
        Boundary slot = new Boundary.Switched(
                Formula.parse("abs(y - 0.5) < 0.1"), given("h", "1", "hu", "6", "hv", "0"), Boundary.WALL);
        Problem problem = Problem.of(WATER, new Grid(0, 1, 30), new Grid(0, 1, 30))
                .initial("h", "0.1")
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(slot, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                .times(0.1)
                .build();
        assertThat(total(problem, Examples.solve(problem), 0, 0)).isCloseTo(0.1 + 6 * 0.2 * 0.1, within(1e-5));
    }

    /** Carried at speed 1, a profile that exists only in its inlet brings in its integral: 4w³/3 for a parabola. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.08, 0.1, 0.12})
    void anInletNeedNotEndOnAFace(double width) {
        String parabola = "sqrt(%s^2 - (y - 0.52)^2)^2".formatted(width);
        Boundary inlet =
                new Boundary.Switched(Formula.parse("abs(y - 0.52) < " + width), given("u", parabola), given("u", "0"));
        Formula zero = Formula.constant(0);
        Problem problem = Problem.of(
                        ScalarLaw.inPlane(Formula.parse("u"), zero, zero, zero), new Grid(0, 2, 40), new Grid(0, 1, 20))
                .initial("u", "0")
                .boundaries(inlet, Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.OUTFLOW)
                .times(1)
                .build();
        assertThat(total(problem, Examples.solve(problem), 0, 0) / Math.pow(width, 3))
                .isCloseTo(4.0 / 3, within(1e-6));
    }

    /** In linear acoustics a held velocity U brings in hU/2 per unit of width, until the wave has spread. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.08, 0.1, 0.12})
    void aGapInAWallLetsInItsShareOfAFace(double width) {
        Boundary gap = new Boundary.Switched(
                Formula.parse("abs(y - 0.52) < " + width), given("h", "1", "hu", "1e-4", "hv", "0"), Boundary.WALL);
        Problem problem = Problem.of(WATER, new Grid(0, 1, 20), new Grid(0, 1, 20))
                .initial("h", "1")
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(gap, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                .times(1e-4)
                .build();
        assertThat((total(problem, Examples.solve(problem), 0, 0) - 1) / (1e-8 * width))
                .isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void aNarrowSourceKeepsItsMass(int order) {
        Formula source = Formula.parse("exp(-((x - 0.413)^2 + (y - 0.577)^2)/1e-5)/(pi*1e-5)");
        Problem problem = all(
                        Problem.of(new Burgers(Formula.constant(0), source), new Grid(0, 1, 20), new Grid(0, 1, 20)),
                        Boundary.PERIODIC)
                .initial("u", "0")
                .scheme(Scheme.standard(order))
                .times(0.01)
                .build();
        assertThat(total(problem, Examples.solve(problem), 0, 0)).isCloseTo(0.01, within(1e-6));
    }

    @Test
    void aFailureNamesItsSampleAndItsPlace() {
        Problem problem = gas(
                        new Grid(0, 1, 20),
                        new Grid(0, 1, 20),
                        "1",
                        "0",
                        "0",
                        "if(x > 0.95 && y > 0.5 && y < 0.55, p, 1)")
                .random("p", Examples.uniform(-1, 1))
                .times(0.1)
                .build();
        assertThatThrownBy(() -> new FullSolver(problem).solve(problem, new double[] {0.5}, new double[] {-0.5}))
                .isInstanceOf(SolveFailure.class)
                .hasMessageContainingAll("sample 1 ", "near x = 0.975, y = 0.525");
    }

    @Test
    void aSolutionDoesNotDependOnTheOnesBeforeIt() {
        for (int order : new int[] {2, 5}) {
            Problem problem = gas(new Grid(0, 1, 21), new Grid(0, 1, 17), "1", "0", "0", "if(x + y < 0.5, p, 1)")
                    .random("p", Examples.uniform(1, 1000))
                    .scheme(Scheme.standard(order))
                    .times(0.01)
                    .build();
            assertThat(new FullSolver(problem).solve(problem, new double[] {900}, new double[] {30})[1])
                    .isEqualTo(Examples.solve(problem, 30));
        }
    }
}
