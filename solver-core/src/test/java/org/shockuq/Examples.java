package org.shockuq;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.analysis.ShockDetector;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogateSettings;
import org.shockuq.method.surrogate.SurrogateStrategy;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.Covariance;
import org.shockuq.random.Distribution;
import org.shockuq.random.GaussianField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;
import org.shockuq.solve.FullSolves;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.line.SurrogatePipeline;
import org.shockuq.verify.Discrepancy;
import org.shockuq.verify.Reference;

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

    /** With the settings that a run chooses for cheap solves. */
    public static Reference reference(Problem problem, Seeds.Use use) {
        return Reference.of(
                new FullSolves(), problem, Workers.local(problem), Reference.Settings.standard(problem), 1, use);
    }

    /** A first attempt's solution, made into a surrogate. */
    public static Surrogate finished(Problem problem, NodeSolution solution, ReprojectionSettings settings) {
        return new LineSurrogate(new SurrogatePipeline(
                        problem, Workers.local(problem), settings, () -> reference(problem, Seeds.Use.TUNING))
                .build(solution)
                .last());
    }

    public static NodeSolution collocated(Problem problem) {
        Collocation collocation = new Collocation(0, 0);
        return collocation.solve(
                new FullSolves(), problem, 1, collocation.freedom(problem).first());
    }

    /** The shock table of a method's realisations at the points. */
    public static List<Shock> shocks(Problem problem, Reference reference, Ensemble ensemble, double[][] points) {
        Solutions solved = Solutions.of(ensemble, problem, points, "mc", 0);
        Reference check = reference;
        return Shock.from(
                problem, check, check.solves(), points, new ShockDetector(problem).find(solved, 0, points.length));
    }

    public static Problem.Builder gas(double gamma, Grid grid, String rho, String velocity, String pressure) {
        return Problem.of(new Euler(Formula.constant(gamma)), grid)
                .initial("rho", rho)
                .initial("velocity", velocity)
                .initial("pressure", pressure);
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

    /** The one quantity of a problem that has no inputs; it runs to the last output time. */
    public static double measure(Problem.Builder builder, String formula, Quantity.Place place, Quantity.Time time) {
        Problem problem = builder.quantities(List.of(new Quantity("q", Formula.parse(formula), place, time, 0)), 0)
                .build();
        return solve(problem)[problem.shape().size()];
    }

    /** A formula's greatest value anywhere and at any time. */
    public static double greatest(Problem.Builder builder, String formula) {
        return measure(builder, formula, Quantity.Place.of(Quantity.Space.MAX), Quantity.Time.MAX);
    }

    /** Refines a surrogate as the library does, but with these settings and references. */
    public static Refiner refiner(
            Problem problem, SurrogateSettings settings, Effort.Freedom freedom, Reference.Settings solves) {
        Workers workers = Workers.local(problem);
        Map<Seeds.Use, Reference> solved = new EnumMap<>(Seeds.Use.class);
        return new Refiner(
                SurrogateStrategy.of(problem, settings, freedom),
                workers,
                use -> solved.computeIfAbsent(
                        use,
                        any -> Reference.of(
                                new FullSolves(),
                                problem,
                                workers,
                                use == Seeds.Use.TUNING ? solves.forTuning() : solves,
                                1,
                                use)));
    }
}
