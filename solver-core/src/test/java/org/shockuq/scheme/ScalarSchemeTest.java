package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;

class ScalarSchemeTest {
    private static Scheme scheme(int order, Scheme.Flux flux, Integrator integrator) {
        return new Scheme(order, flux, integrator, Scheme.defaultCfl(order, integrator), 0);
    }

    /** The characteristics' solution of u = 0.25 + 0.5 sin π(x − u t), at t = 0.3. */
    private static double smoothSine(double x) {
        double u = 0;
        for (int iteration = 0; iteration < 60; iteration++) {
            u = 0.25 + 0.5 * Math.sin(Math.PI * (x - 0.3 * u));
        }
        return u;
    }

    @ParameterizedTest
    @CsvSource({
        "1,KT,EULER",
        "1,GODUNOV,RK4",
        "2,KT,SSP2",
        "2,KT,SSP3",
        "2,GODUNOV,SSP2",
        "2,KT,RK4",
        "2,KT,HANCOCK",
        "2,GODUNOV,HANCOCK",
        "2,HLLC,HANCOCK",
        "2,HLLC,SSP4",
        "1,HLLC,HANCOCK"
    })
    void convergesAtItsOrderBeforeTheShockAndKeepsMassAfterIt(int order, Scheme.Flux flux, Integrator integrator) {
        IntToDoubleFunction error = cells -> {
            Problem problem = Examples.sine(cells)
                    .scheme(scheme(order, flux, integrator))
                    .times(0.3)
                    .build();
            return Examples.distance(problem.grid(), Examples.solve(problem, 0.5), ScalarSchemeTest::smoothSine);
        };
        assertThat(Math.log(error.applyAsDouble(200) / error.applyAsDouble(400)) / Math.log(2))
                .isBetween(order - 0.1, order + 0.3);
        assertThat(Arrays.stream(Examples.solve(
                                Examples.sine(123)
                                        .scheme(scheme(order, flux, integrator))
                                        .times(2)
                                        .build(),
                                0.5))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.25, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"EULER,1", "SSP2,2", "SSP3,3", "RK4,4", "SSP4,4"})
    void eachIntegratorHasItsOrderInTime(Integrator integrator, int order) {
        DoubleUnaryOperator error = step -> {
            Problem problem = Examples.scalar("0", "0", "-u*cos(t)", new Grid(0, 1, 4))
                    .initial("u", "1")
                    .scheme(new Scheme(1, Scheme.Flux.KT, integrator, 0.9, step))
                    .times(1)
                    .build();
            return Math.abs(Examples.solve(problem)[0] - Math.exp(-Math.sin(1)));
        };
        assertThat(Math.log(error.applyAsDouble(0.02) / error.applyAsDouble(0.01)) / Math.log(2))
                .isCloseTo(order, within(0.15));
    }

    @Test
    void outputTimesAreHitExactly() {
        Problem problem = Examples.scalar("u", "0", "1", new Grid(0, 1, 10))
                .initial("u", "0")
                .times(0, 0.123, 0.7)
                .build();
        double[] solution = Examples.solve(problem);
        assertThat(new double[] {solution[0], solution[10], solution[20]})
                .containsExactly(new double[] {0, 0.123, 0.7}, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void burgersAsAFormulaMatchesTheBuiltIn(int order) {
        Function<Equation, double[]> solve = equation -> Examples.solve(
                Examples.paper(equation, Covariance.exponential(0.5, 1), 3)
                        .scheme(scheme(order, Scheme.Flux.KT, Integrator.SSP2))
                        .build(),
                0.3,
                -1,
                2);
        assertThat(solve.apply(new ScalarLaw(Formula.parse("u^2/2"))))
                .containsExactly(solve.apply(new Burgers()), within(1e-13));
    }

    @ParameterizedTest
    @EnumSource(Scheme.Flux.class)
    void buckleyLeverettHasWelgesShock(Scheme.Flux flux) {
        Problem problem = Examples.scalar("u^2/(u^2 + 0.5*(1 - u)^2)", "0", "0", new Grid(0, 1, 400))
                .initial("u", "if(x < 0.1, 1, 0)")
                .scheme(scheme(2, flux, Integrator.SSP2))
                .times(0.5)
                .build();
        double[] u = Examples.solve(problem);
        // The tangent from the origin touches at 1/√3, and has the slope (1 + √3)/2.
        int front = problem.grid().cellAt(0.1 + 0.25 * (1 + Math.sqrt(3)));
        assertThat(u[front - 5]).isCloseTo(1 / Math.sqrt(3), within(0.02));
        assertThat(u[front + 5]).isCloseTo(0, within(1e-3));
    }

    @Test
    void viscosityKeepsTheTravellingWave() {
        Problem problem = Examples.scalar("u^2/2", "0.05", "0", new Grid(-2, 2, 200))
                .initial("u", "0.5 - 0.5*tanh(5*x)")
                .times(1)
                .build();
        assertThat(Examples.distance(
                        problem.grid(), Examples.solve(problem), x -> 0.5 - 0.5 * Math.tanh(5 * (x - 0.5))))
                .isLessThan(1e-4);
    }

    @Test
    void aRandomBoundaryValueIsCarriedIn() {
        Problem problem = Examples.scalar("u", "0", "0", new Grid(0, 1, 400))
                .random("a", Examples.uniform(1, 3))
                .initial("u", "0")
                .boundaries(new Boundary.Given(Map.of("u", Formula.parse("a*t^2"))), Boundary.OUTFLOW)
                .times(0.8)
                .build();
        assertThat(Examples.distance(
                        problem.grid(), Examples.solve(problem, 2), x -> 2 * Math.pow(Math.max(0, 0.8 - x), 2)))
                .isLessThan(1e-3);
    }

    @Test
    void aSolutionDoesNotDependOnItsBatch() {
        Problem problem = Examples.paper(3).build();
        double[][] points = Examples.fresh(problem, 11);
        assertThat(new FullSolver(problem).solve(problem, points)[9])
                .containsExactly(Examples.solve(problem, points[9]));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aNaNNamesItsSampleAndTime(int order) {
        Problem problem = Examples.scalar("u^2/2", "0", "sqrt(a - t)", new Grid(0, 1, 20))
                .random("a", Examples.uniform(0, 2))
                .initial("u", "1")
                .scheme(scheme(order, Scheme.Flux.KT, Integrator.SSP2))
                .times(1)
                .build();
        double[][] points = IntStream.range(0, 12)
                .mapToObj(sample -> new double[] {sample == 10 ? 0.5 : 1.5})
                .toArray(double[][]::new);
        assertThatThrownBy(() -> new FullSolver(problem).solve(problem, points))
                .isInstanceOfSatisfying(SolveFailure.class, failure -> {
                    assertThat(failure.sample()).isEqualTo(10);
                    assertThat(failure.time()).isBetween(0.5, 0.56);
                });
    }
}
