package org.shockuq.scheme.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shockuq.scheme.plane.Planes.all;
import static org.shockuq.scheme.plane.Planes.distance;
import static org.shockuq.scheme.plane.Planes.gas;
import static org.shockuq.scheme.plane.Planes.given;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.equation.Equation;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;

/** Smooth solutions that are known exactly, and that no axis is aligned with. */
class PlaneOrderTest {
    private static double order(int cells, IntToDoubleFunction error) {
        return Math.log(error.applyAsDouble(cells) / error.applyAsDouble(cells * 3 / 2)) / Math.log(1.5);
    }

    /** The isentropic vortex of Shu (1998) drifts unchanged. */
    @ParameterizedTest
    @CsvSource({"1, HANCOCK, 0.85", "2, HANCOCK, 1.9", "2, SSP2, 1.9", "5, SSP4, 4.5"})
    void aVortexConvergesAtTheSchemesOrder(int order, Integrator integrator, double least) {
        String bump = "exp((1 - x^2 - y^2)/2)*5/(2*pi)";
        String heat = "(1 - (" + bump + ")^2/7)";
        Scheme scheme = new Scheme(order, Scheme.Flux.HLLC, integrator, Scheme.defaultCfl(order, integrator), 0);
        assertThat(order(72, cells -> {
                    Problem problem = all(
                                    gas(
                                            new Grid(-7, 7, cells),
                                            new Grid(-7, 7, cells * 5 / 6),
                                            heat + "^2.5",
                                            "1 - y*" + bump,
                                            "0.5 + x*" + bump,
                                            heat + "^3.5"),
                                    Boundary.PERIODIC)
                            .scheme(scheme)
                            .times(0.3)
                            .build();
                    return distance(problem.domain(), Examples.solve(problem), (x, y) -> {
                        double square = (x - 0.3) * (x - 0.3) + (y - 0.15) * (y - 0.15);
                        return Math.pow(1 - Math.exp(1 - square) * 25 / (28 * Math.PI * Math.PI), 2.5);
                    });
                }))
                .isGreaterThan(least);
    }

    /** With w = sin(x + 2y − t), u = 2 + w solves u_t + (u²/2)_x + (u/2)_y = ν Δu + s for this source. */
    @ParameterizedTest
    @CsvSource({"2, 1.9", "5, 4.5"})
    void viscosityAndASourceKeepTheOrder(int order, double least) {
        String source = "u*cos(x + 2*y - t) + 0.05*sin(x + 2*y - t)";
        Equation law = ScalarLaw.inPlane(
                Formula.parse("u^2/2"), Formula.parse("u/2"), Formula.constant(0.01), Formula.parse(source));
        assertThat(order(24, cells -> {
                    Problem problem = all(
                                    Problem.of(law, new Grid(0, 2 * Math.PI, cells), new Grid(0, Math.PI, cells)),
                                    Boundary.PERIODIC)
                            .initial("u", "2 + sin(x + 2*y)")
                            .scheme(Scheme.standard(order))
                            .times(0.3)
                            .build();
                    return distance(problem.domain(), Examples.solve(problem), (x, y) -> 2 + Math.sin(x + 2 * y - 0.3));
                }))
                .isGreaterThan(least);
    }

    /** Laplace's equation, whose solution is sin(πx) sinh(πy)/sinh(π), and where no wave limits the step. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void diffusionFindsItsSteadyState(int order) {
        Equation law =
                ScalarLaw.inPlane(Formula.constant(0), Formula.constant(0), Formula.constant(1), Formula.constant(0));
        IntToDoubleFunction error = cells -> {
            Problem problem = all(
                            Problem.of(law, new Grid(0, 1, cells), new Grid(0, 1, cells)), given("u", "y*sin(pi*x)"))
                    .initial("u", "0")
                    .scheme(Scheme.standard(order))
                    .times(0.6)
                    .build();
            return distance(
                    problem.domain(),
                    Examples.solve(problem),
                    (x, y) -> Math.sin(Math.PI * x) * Math.sinh(Math.PI * y) / Math.sinh(Math.PI));
        };
        assertThat(error.applyAsDouble(16)).isLessThan(Math.min(3e-3, error.applyAsDouble(8) / 3));
    }

    @Test
    void aWaveComesInThroughSidesThatVaryInPlaceAndTime() {
        Equation law =
                ScalarLaw.inPlane(Formula.parse("u"), Formula.parse("-u/2"), Formula.constant(0), Formula.constant(0));
        Boundary inflow = given("u", "sin(3*(x - t) + 2*(y + t/2))");
        IntToDoubleFunction error = cells -> {
            Problem problem = Problem.of(law, new Grid(0, 1, cells), new Grid(0, 1, cells))
                    .initial("u", "0")
                    .boundaries(inflow, Boundary.OUTFLOW, Boundary.OUTFLOW, inflow)
                    .times(1.5)
                    .build();
            return distance(problem.domain(), Examples.solve(problem), (x, y) -> Math.sin(3 * x + 2 * y - 3));
        };
        assertThat(error.applyAsDouble(60)).isLessThan(5e-3);
        assertThat(order(40, error)).isGreaterThan(0.9);
    }
}
