package org.shockuq;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Covariance;
import org.shockuq.random.Distribution;
import org.shockuq.random.GaussianField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;
import org.shockuq.statistics.Discrepancy;

/** Problems that the tests share. */
public final class Examples {
    private Examples() {}

    public static Distribution uniform(double lower, double upper) {
        return new Distribution.Uniform(lower, upper);
    }

    public static Problem.Builder burgers(double left, double right, int cells) {
        return Problem.of(new Burgers(), new Grid(left, right, cells));
    }

    public static Problem.Builder scalar(String flux, String viscosity, String source, Grid grid) {
        return Problem.of(new ScalarLaw(Formula.parse(flux), Formula.parse(viscosity), Formula.parse(source)), grid);
    }

    /** Tagade and Choi's problem, for any equation and kernel. */
    public static Problem.Builder paper(Equation equation, Covariance kernel, int terms) {
        return Problem.of(equation, new Grid(-1, 1, 200))
                .random("g", GaussianField.of(kernel, 0, -1, 1, Truncation.toTerms(terms)))
                .initial("u", "-atan(x) + 0.1*g")
                .boundaries(Boundary.INITIAL, Boundary.INITIAL)
                .times(1.1);
    }

    public static Problem.Builder paper(int terms) {
        return paper(new Burgers(), Covariance.exponential(0.5, 1), terms);
    }

    /** Smooth until t = 1/(0.6π). */
    public static Problem.Builder sine(int cells) {
        return burgers(-1, 1, cells)
                .random("a", uniform(0.3, 0.6))
                .initial("u", "0.25 + a*sin(pi*x)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC);
    }

    public static Problem.Builder sod(int cells) {
        return Problem.of(new Euler(Formula.constant(1.4)), new Grid(0, 1, cells))
                .random("xi", uniform(-1, 1))
                .initial("rho", "if(x < 0.5 + 0.05*xi, 1, 0.125)")
                .initial("velocity", "0")
                .initial("pressure", "if(x < 0.5 + 0.05*xi, 1, 0.1)")
                .times(0.2);
    }

    public static Problem.Builder damBreak(int cells) {
        return Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(-1, 1, cells))
                .random("depth", uniform(1.8, 2.2))
                .initial("h", "if(x < 0, depth, 1)")
                .initial("hu", "0")
                .times(0.15);
    }

    /** Inputs that no method has seen. */
    public static double[][] fresh(Problem problem, int count) {
        return new Sampler(problem.inputs(), Sampler.Kind.RANDOM, 20_260_101).points(0, count);
    }

    public static double[] solve(Problem problem, double... point) {
        return new FullSolver(problem).solve(problem, point)[0];
    }

    public static Discrepancy compare(Problem problem, Ensemble ensemble, Ensemble reference, int count) {
        double[][] points = fresh(problem, count);
        return compare(problem, ensemble.solve(problem, points), reference.solve(problem, points));
    }

    public static Discrepancy compare(Problem problem, double[][] samples, double[][] references) {
        double[][] points = new double[samples.length][0];
        return Discrepancy.of(
                new Solutions(problem.shape(), points, samples), new Solutions(problem.shape(), points, references));
    }

    /** The mean absolute difference from a function's cell averages, taken by the midpoint rule on 64 parts. */
    public static double distance(Grid grid, double[] values, DoubleUnaryOperator exact) {
        return IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> Math.abs(values[cell]
                                - IntStream.range(0, 64)
                                                .mapToDouble(part ->
                                                        exact.applyAsDouble(grid.face(cell + (part + 0.5) / 64)))
                                                .sum()
                                        / 64))
                        .sum()
                / grid.cells();
    }
}
