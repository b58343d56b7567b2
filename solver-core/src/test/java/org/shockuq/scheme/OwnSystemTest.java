package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.GaussianField;
import org.shockuq.random.Truncation;

/** Systems from formulas, their sources, and coefficients that vary in space. */
class OwnSystemTest {
    private static final Formula PRESSURE = Formula.parse("0.4*(energy - momentum^2/(2*rho))");

    private static Formula of(String text) {
        return Formula.parse(text).with(Map.of("p", PRESSURE));
    }

    private static Equation pair(String first, String second) {
        return FormulaSystem.of("rho", "m")
                .flux("rho", of(first))
                .flux("m", of(second))
                .build();
    }

    private static Boundary given(String name, String value) {
        return new Boundary.Given(Map.of(name, of(value)));
    }

    @Test
    void isothermalGasConvergesToItsRiemannSolution() {
        double middle = new BrentSolver(1e-12).solve(100, rho -> Math.log(3 / rho) - (rho - 1) / Math.sqrt(rho), 1, 3);
        DoubleUnaryOperator exact =
                x -> x > 0.4 * Math.sqrt(middle) ? 1 : Numbers.clamp(3 * Math.exp(-x / 0.4 - 1), middle, 3);
        IntToDoubleFunction error = cells -> {
            Grid grid = new Grid(-1, 1, cells);
            return Examples.distance(
                    grid,
                    Examples.solve(Problem.of(pair("m", "m^2/rho + rho"), grid)
                            .initial("rho", "if(x < 0, 3, 1)")
                            .initial("m", "0")
                            .times(0.4)
                            .build()),
                    exact);
        };
        assertThat(error.applyAsDouble(400)).isLessThan(3e-3).isLessThan(0.35 * error.applyAsDouble(100));
    }

    /** At first order nothing is limited, so only the derived wave speeds could differ. */
    @Test
    void eulerAsFormulasIsTheBuiltInEuler() {
        Equation stated = FormulaSystem.of("rho", "momentum", "energy")
                .flux("rho", of("momentum"))
                .flux("momentum", of("momentum^2/rho + p"))
                .flux("energy", of("(energy + p)*momentum/rho"))
                .positive("p", PRESSURE)
                .build();
        Function<Equation, double[]> solve = equation -> Examples.solve(Problem.of(equation, new Grid(0, 1, 100))
                .initial("rho", "if(x < 0.3, 1, 0.125)")
                .initial("momentum", "if(x < 0.3, 0.75, 0)")
                .initial("energy", "if(x < 0.3, 2.8, 0.25)")
                .scheme(new Scheme(1, Scheme.Flux.KT, Integrator.HANCOCK, 0.9, 0))
                .times(0.2)
                .build());
        assertThat(solve.apply(stated)).containsExactly(solve.apply(new Euler(Formula.constant(1.4))), within(1e-12));
    }

    /** A triangular Jacobian has its eigenvalues on its diagonal. */
    @Property(seed = "5", tries = 20)
    void derivedSpeedsBoundTheEigenvalues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(2, 7);
        double[] speeds = random.doubles(size, -3, 3).toArray();
        FormulaSystem.Builder system =
                FormulaSystem.of(IntStream.range(0, size).mapToObj(k -> "q" + k).toArray(String[]::new));
        IntStream.range(0, size)
                .forEach(k -> system.flux("q" + k, of(speeds[k] + "*q" + k + (k > 0 ? " + 7*q" + (k - 1) : ""))));
        Equation equation = system.build();
        States states = new States(size, 8).use(8, new double[0][]);
        equation.evaluate(states);
        DoubleSummaryStatistics range = Arrays.stream(speeds).summaryStatistics();
        double slack = (size == 2 ? 1e-12 : size <= 4 ? 0.25 : 0.7) * (range.getMax() - range.getMin());
        assertThat(states.fastest()[0]).isBetween(range.getMax() - 1e-12, range.getMax() + slack);
        assertThat(states.slowest()[0]).isBetween(range.getMin() - slack, range.getMin() + 1e-12);
    }

    @Test
    void aSystemThatStopsBeingHyperbolicSaysSo() {
        Problem problem = Problem.of(pair("m", "rho^3/3 - rho"), new Grid(0, 1, 16))
                .source("rho", Formula.constant(-1))
                .initial("rho", "2")
                .initial("m", "0")
                .times(1.5)
                .build();
        assertThatThrownBy(() -> Examples.solve(problem))
                .isInstanceOf(SolveFailure.class)
                .hasMessageContainingAll("t = 1", "not hyperbolic");
    }

    /** A manufactured solution, ρ = 2 + sin(x − t) and m = 1, with a sound speed and a source that vary in space. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void sourcesAndCoefficientsKeepTheSecondOrder(int order) {
        IntToDoubleFunction error = cells -> {
            Grid grid = new Grid(0, 2 * Math.PI, cells);
            Problem problem = Problem.of(pair("m", "(2 + cos(x))*rho"), grid)
                    .source("rho", of("-cos(x - t) + 1 - m"))
                    .source("m", of("(2 + cos(x))*cos(x - t) - sin(x)*rho*m"))
                    .initial("rho", "2 + sin(x)")
                    .initial("m", "1")
                    .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                    .scheme(Scheme.standard(order))
                    .times(1)
                    .build();
            return Examples.distance(grid, Examples.solve(problem), x -> 2 + Math.sin(x - 1));
        };
        assertThat(error.applyAsDouble(128)).isLessThan(2e-3).isLessThan(error.applyAsDouble(64) / 3.4);
    }

    /** Jin and Xin's relaxation tends to Burgers' equation, whose shock moves at a half. */
    @Test
    void aStiffRelaxationNeitherShortensTheStepsNorMovesTheShock() {
        Problem problem = Problem.of(pair("m", "4*rho"), new Grid(0, 1, 200))
                .source("m", of("1e9*(rho^2/2 - m)"))
                .initial("rho", "x < 0.3")
                .initial("m", "0.5*(x < 0.3)")
                .times(0.6)
                .build();
        FullSolver solver = new FullSolver(problem);
        assertThat(Examples.distance(problem.grid(), solver.solve(problem, new double[0])[0], x -> x < 0.6 ? 1 : 0))
                .isLessThan(0.01);
        assertThat(solver.cellUpdates() / 200).isLessThan(300);
    }

    /** Anderson's nozzle ("Computational Fluid Dynamics", section 7.6): this exit pressure puts the shock at x = 2.1. */
    @Test
    void aNozzlesShockStandsWhereTheoryPutsIt() {
        Formula area = of("1 + 2.2*(x - 1.5)^2");
        UnaryOperator<Formula> widening = flux -> of("-s/A*f").with(Map.of("s", area.slope(0), "A", area, "f", flux));
        Problem problem = Problem.of(new Euler(Formula.constant(1.4)), new Grid(0, 3, 120))
                .source("rho", widening.apply(of("momentum")))
                .source("momentum", widening.apply(of("momentum*velocity")))
                .source("energy", widening.apply(of("velocity*(energy + pressure)")))
                .initial("rho", "1")
                .initial("velocity", "0")
                .initial("pressure", "1")
                .boundaries(
                        new Boundary.Given(Map.of("rho", of("0.9953"), "pressure", of("0.9934"))),
                        given("pressure", "0.6784"))
                .times(60)
                .build();
        double[] state = Examples.solve(problem);
        assertThat(problem.grid().face(Doubles.order(119, cell -> state[cell] - state[cell + 1])[0] + 1))
                .isCloseTo(2.1, within(0.026));
    }

    /** Sound in a pipe whose end holds 2ρ = 3 takes that end's state, with m = ρ − 1 behind the front. */
    @Test
    void anEndMayGiveOneDefinedValue() {
        double[] state = Examples.solve(Problem.of(pair("m", "rho"), new Grid(0, 1, 100))
                .define("twice", of("2*rho"))
                .initial("rho", "1")
                .initial("m", "0")
                .boundaries(given("twice", "3"), Boundary.OUTFLOW)
                .times(0.5)
                .build());
        assertThat(new double[] {state[20], state[120]}).containsExactly(new double[] {1.5, 0.5}, within(1e-6));
    }

    /** The slower road carries half of the flux's peak, and the queue before it has the same flux. */
    @ParameterizedTest
    @CsvSource({"u*(1 - u),0.853553", "u*(1 - u)^2,0.666667"})
    void aQueueFormsBeforeALowerSpeedLimit(String flux, double queue) {
        double[] state = Examples.solve(Examples.scalar("if(x < 0, 1, 0.5)*" + flux, "0", "0", new Grid(-1, 1, 200))
                .initial("u", "0.3")
                .times(2)
                .build());
        assertThat(state[85]).isCloseTo(queue, within(2e-3));
    }

    /** The steady flux ν u_x is constant, so u rises with the logarithm of ν. */
    @Test
    void aViscosityMayVaryInSpace() {
        Problem problem = Examples.scalar("0*u", "1 + 3*x", "0", new Grid(0, 1, 50))
                .initial("u", "x")
                .boundaries(given("u", "0"), given("u", "1"))
                .times(3)
                .build();
        assertThat(Examples.distance(problem.grid(), Examples.solve(problem), x -> Math.log(1 + 3 * x) / Math.log(4)))
                .isLessThan(2e-4);
    }

    @Test
    void aRandomFieldMayForceAScalarLaw() {
        Problem problem = Examples.scalar("0*u", "0", "(g - u)*2*t", new Grid(0, 1, 64))
                .random("g", GaussianField.of(Covariance.squaredExponential(1, 0.3), 0, 0, 1, Truncation.toTerms(4)))
                .initial("u", "2*g")
                .times(0, 1)
                .build();
        double[] solution = Examples.solve(problem, 1, -0.5, 2, 0.3);
        assertThat(problem.shape().state(solution, 1))
                .containsExactly(
                        Doubles.map(problem.shape().state(solution, 0), u -> u / 2 * (1 + Math.exp(-1))), within(1e-4));
    }

    /** Sound under gravity rests where ρ falls linearly with the height, whatever its variables are called. */
    @Test
    void aPushAlongYIsBalancedAsOneAlongXIs() {
        double[] stirred = Doubles.of(2, axis -> {
            Equation sound = FormulaSystem.of("rho", "a", "b")
                    .flux("rho", of("a"), of("b"))
                    .flux("a", of("rho"), of("0"))
                    .flux("b", of("0"), of("rho"))
                    .reflected(List.of(List.of("a"), List.of("b")))
                    .build();
            Problem problem = Problem.of(sound, new Grid(0, 1, 24), new Grid(0, 1, 24))
                    .source(axis == 0 ? "a" : "b", of("-1"))
                    .initial("rho", axis == 0 ? "2 - x" : "2 - y")
                    .initial("a", "0")
                    .initial("b", "0")
                    .boundaries(Boundary.WALL, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                    .times(0.3)
                    .build();
            return Arrays.stream(problem.shape().variable(Examples.solve(problem), 0, 1 + axis))
                    .map(Math::abs)
                    .average()
                    .orElseThrow();
        });
        assertThat(stirred[1]).isCloseTo(stirred[0], within(1e-12));
    }
}
