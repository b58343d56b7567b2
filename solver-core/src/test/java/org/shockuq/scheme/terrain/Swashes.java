package org.shockuq.scheme.terrain;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.shockuq.Examples;
import org.shockuq.equation.Equation;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.MeasuredField;
import org.shockuq.scheme.Grid;

/** The exact solutions of Delestre et al. (2013), "SWASHES", with their problems. */
final class Swashes {
    static final double G = 9.81;

    private Swashes() {}

    static Equation water(String bed, String manning) {
        return new ShallowWater(Formula.constant(G), Formula.parse(bed), Formula.parse(manning));
    }

    static Boundary given(String name, String value) {
        return new Boundary.Given(Map.of(name, Formula.parse(value)));
    }

    static Problem.Builder ritter(int cells, String depth) {
        return Problem.of(water("0", "0"), new Grid(0, 10, cells))
                .initial("h", "if(x < 5, " + depth + ", 0)")
                .initial("hu", "0")
                .times(6);
    }

    static double ritterDepth(double depth, double x, double t) {
        double c = Math.sqrt(G * depth);
        return 4 * Math.pow(c - Numbers.clamp((x - 5) / t, -c, 2 * c) / 2, 2) / (9 * G);
    }

    static Problem.Builder bump(int cells) {
        return Problem.of(water("max(0, 0.2 - 0.05*(x - 10)^2)", "0"), new Grid(0, 25, cells))
                .initial("surface", "0.33")
                .initial("hu", "0")
                .boundaries(given("hu", "0.18"), given("h", "0.33"))
                .times(300);
    }

    /** Bernoulli's law, with the critical head before the jump and the outlet's after it. */
    static double bumpDepth(double x) {
        double kinetic = 0.18 * 0.18 / (2 * G);
        double critical = Math.cbrt(2 * kinetic);
        double head = (x < 11.665618 ? 1.5 * critical + 0.2 : 0.33 + kinetic / (0.33 * 0.33))
                - Math.max(0, 0.2 - 0.05 * (x - 10) * (x - 10));
        boolean fast = x > 10 && x < 11.665618;
        return new BrentSolver(1e-12)
                .solve(200, h -> h + kinetic / (h * h) - head, fast ? 0.01 : critical, fast ? critical : 1);
    }

    /** Five periods. */
    static Problem.Builder thacker(int cells) {
        return Problem.of(water("((x - 2)^2 - 1)/2", "0"), new Grid(0, 4, cells))
                .initial("surface", "-0.5*(x - 2) - 0.125")
                .initial("hu", "0")
                .times(10 * Math.PI / Math.sqrt(G));
    }

    static double thackerDepth(double x) {
        return Math.max(0, (1 - (x - 1.5) * (x - 1.5)) / 2);
    }

    /** The channel starts dry, and its bed is a measured profile. */
    static Problem.Builder macDonald(int cells) {
        int points = 10_000;
        double[] bed = new double[points + 1];
        for (int i = points - 1; i >= 0; i--) {
            double h = macDonaldDepth(0.1 * i + 0.05);
            bed[i] = bed[i + 1]
                    - (4 / (G * h * h * h) - 1) * (macDonaldDepth(0.1 * i + 0.1) - macDonaldDepth(0.1 * i))
                    + 0.1 * 0.033 * 0.033 * 4 / Math.pow(h, 10.0 / 3);
        }
        return Problem.of(water("z", "0.033"), new Grid(0, 1000, cells))
                .random("z", MeasuredField.certain(Doubles.of(points + 1, i -> 0.1 * i), bed))
                .initial("h", "0")
                .initial("hu", "0")
                .boundaries(given("hu", "2"), given("h", Double.toString(macDonaldDepth(1000))))
                .times(3000);
    }

    static double macDonaldDepth(double x) {
        return Math.cbrt(4 / G) * (1 + 0.5 * Math.exp(-16 * Math.pow(x / 1000 - 0.5, 2)));
    }

    /** The relative L1 error in depth. */
    static double error(Problem.Builder builder, DoubleUnaryOperator exact) {
        Problem problem = builder.build();
        return Examples.distance(problem.grid(), Examples.solve(problem), exact)
                / Examples.distance(problem.grid(), new double[problem.grid().cells()], exact);
    }
}
