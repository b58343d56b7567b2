package org.shockuq.scheme.plane;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** What the tests of two dimensions share. */
final class Planes {
    static final Equation GAS = new Euler(Formula.constant(1.4));
    static final Equation WATER = new ShallowWater(Formula.constant(1));

    private Planes() {}

    static Problem.Builder gas(Grid x, Grid y, String density, String u, String v, String pressure) {
        return Problem.of(GAS, x, y)
                .initial("rho", density)
                .initial("velocity_x", u)
                .initial("velocity_y", v)
                .initial("pressure", pressure);
    }

    static Problem.Builder all(Problem.Builder problem, Boundary boundary) {
        return problem.boundaries(boundary, boundary, boundary, boundary);
    }

    static Boundary given(String... pairs) {
        Map<String, Formula> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put(pairs[i], Formula.parse(pairs[i + 1]));
        }
        return new Boundary.Given(values);
    }

    /** The mean absolute difference from a function's cell averages, taken by five Gauss points along each axis. */
    static double distance(Domain domain, double[] values, DoubleBinaryOperator exact) {
        Quadrature rule = Polynomials.legendre().gauss(5);
        return Doubles.mean(
                domain.cells(),
                cell -> Math.abs(values[cell]
                        - Doubles.sum(
                                25,
                                point -> rule.weights()[point % 5]
                                        * rule.weights()[point / 5]
                                        * exact.applyAsDouble(
                                                domain.axis(0)
                                                        .face(domain.indexOf(cell, 0)
                                                                + (rule.nodes()[point % 5] + 1) / 2),
                                                domain.axis(1)
                                                        .face(domain.indexOf(cell, 1)
                                                                + (rule.nodes()[point / 5] + 1) / 2)))));
    }

    /** One variable's integral over the domain at an output time. */
    static double total(Problem problem, double[] solution, int time, int variable) {
        Domain domain = problem.domain();
        return Arrays.stream(problem.shape().variable(solution, time, variable)).sum()
                * domain.axis(0).width()
                * domain.axis(1).width();
    }
}
