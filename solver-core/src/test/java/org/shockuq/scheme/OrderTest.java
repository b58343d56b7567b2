package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

/** Each default scheme's order on smooth, periodic solutions of every equation. */
class OrderTest {
    private static final double END = 0.4;

    /** The manufactured solution of the scalar laws, and its derivatives in x; it travels at 0.7. */
    private static final String U = "(1 + 0.5*sin(2*pi*(x - 0.7*t)))";

    private static final String U_X = "(pi*cos(2*pi*(x - 0.7*t)))";
    private static final String U_XX = "(-2*pi^2*sin(2*pi*(x - 0.7*t)))";

    /** A problem on [0, 1] by its grid, and its first variable at the end. */
    private record Exact(Function<Grid, Problem.Builder> problem, DoubleUnaryOperator solution) {}

    /** A gas with p = ρ²/2 as a user would write it: with no primitive variables, and no eigenvectors. */
    private record OwnGas() implements Equation {
        @Override
        public List<String> variables() {
            return List.of("rho", "m");
        }

        @Override
        public void evaluate(States states) {
            for (int i = 0; i < states.count(); i++) {
                double density = states.conserved()[0][i];
                double velocity = states.conserved()[1][i] / density;
                states.flux()[0][i] = density * velocity;
                states.flux()[1][i] = density * (velocity * velocity + density / 2);
                states.slowest()[i] = velocity - Math.sqrt(density);
                states.fastest()[i] = velocity + Math.sqrt(density);
            }
        }
    }

    private static Exact manufactured(Function<Formula, Equation> equation, String speed, String more) {
        Formula source = Formula.parse("(" + speed + " - 0.7)*" + U_X + more);
        return new Exact(
                grid -> Problem.of(equation.apply(source), grid).initial("u", "1 + 0.5*sin(2*pi*x)"),
                x -> 1 + 0.5 * Math.sin(2 * Math.PI * (x - 0.7 * END)));
    }

    /** A simple wave of a gas with p ∝ ρ^γ: c is carried at u + c, with u = 2 (c − 1)/(γ − 1) and ρ = c^(2/(γ − 1)). */
    private static Exact simpleWave(Equation equation, double gamma, String... primitives) {
        Function<Grid, Problem.Builder> problem = grid -> {
            Problem.Builder builder = Problem.of(equation, grid);
            IntStream.range(0, primitives.length)
                    .forEach(k -> builder.initial(
                            equation.primitives().get(k), primitives[k].replace("C", "(1 + 0.02*sin(2*pi*x))")));
            return builder;
        };
        return new Exact(problem, x -> {
            double sound = 1;
            for (int iteration = 0; iteration < 25; iteration++) {
                sound = 1 + 0.02 * Math.sin(2 * Math.PI * (x - END * (sound + 2 * (sound - 1) / (gamma - 1))));
            }
            return Math.pow(sound, 2 / (gamma - 1));
        });
    }

    private static Exact exact(String name) {
        Formula none = Formula.constant(0);
        return switch (name) {
            case "burgers" -> manufactured(source -> new Burgers(none, source), U, "");
            case "viscous" -> manufactured(source -> new Burgers(Formula.constant(0.05), source), U, " - 0.05*" + U_XX);
            case "reacting" -> manufactured(source -> new Burgers(none, source), U, " - u^2 + " + U + "^2");
            case "non-convex" ->
                manufactured(
                        source -> new ScalarLaw(Formula.parse("(u - 1)^3 + 2*u"), none, source),
                        "3*(" + U + " - 1)^2 + 2",
                        "");
            case "shallow-water" -> simpleWave(new ShallowWater(Formula.constant(1)), 2, "C^2", "2*(C - 1)");
            case "own" -> simpleWave(new OwnGas(), 2, "C^2", "2*(C - 1)*C^2");
            default -> simpleWave(new Euler(Formula.constant(1.4)), 1.4, "C^5", "5*(C - 1)", "C^7/1.4");
        };
    }

    static Stream<Arguments> cases() {
        return Stream.of("burgers", "viscous", "reacting", "non-convex", "shallow-water", "euler", "own")
                .flatMap(name -> Stream.of(1, 2, 5).map(order -> Arguments.of(name, order)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theErrorFallsAtTheSchemesOrder(String name, int order) {
        Exact exact = exact(name);
        IntToDoubleFunction error = cells -> {
            Grid grid = new Grid(0, 1, cells);
            double[] solved = Examples.solve(exact.problem
                    .apply(grid)
                    .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                    .scheme(Scheme.standard(order))
                    .times(END)
                    .build());
            IntFunction<Double> average = cell -> new IterativeLegendreGaussIntegrator(5, 1e-13, 1e-15)
                            .integrate(1000, exact.solution::applyAsDouble, grid.face(cell), grid.face(cell + 1))
                    * cells;
            return Doubles.mean(cells, cell -> Math.abs(solved[cell] - average.apply(cell)));
        };
        assertThat(Math.log(error.applyAsDouble(60) / error.applyAsDouble(120)) / Math.log(2))
                .isCloseTo(order, within(0.25));
    }
}
