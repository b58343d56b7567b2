package org.shockuq.example;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.shockuq.api.Surrogates;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.formula.FormulaException;
import org.shockuq.math.BadSetting;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.Distribution;
import org.shockuq.random.GaussianField;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;

/** A user's program, written against the first release's public types. Never edit it to follow a change. */
public final class ReleasedProgram {
    private static final Scheme SCHEME = new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0);

    private ReleasedProgram() {}

    /** An isothermal gas: f = (m, m²/ρ + c²ρ), with wave speeds m/ρ ± c. */
    private record Gas() implements Equation {
        @Override
        public List<String> variables() {
            return List.of("rho", "m");
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("sound", Formula.parse("1 + a/10"), 0));
        }

        @Override
        public void evaluate(States states) {
            for (int i = 0; i < states.count(); i++) {
                double density = states.conserved()[0][i];
                double momentum = states.conserved()[1][i];
                double sound = states.parameters()[0][i];
                states.flux()[0][i] = momentum;
                states.flux()[1][i] = momentum * momentum / density + sound * sound * density;
                states.slowest()[i] = momentum / density - sound;
                states.fastest()[i] = momentum / density + sound;
            }
        }

        @Override
        public double[] wallSigns() {
            return new double[] {1, -1};
        }

        @Override
        public String admissibility() {
            return "the density must be positive";
        }

        @Override
        public boolean isAdmissible(double[] state) {
            return state[0] > 0;
        }
    }

    /** Prints what the library computes. */
    public static void main(String[] arguments) {
        run(System.out::println);
    }

    private static Problem.Builder step(Equation equation, int cells) {
        Problem.Builder builder = Problem.of(equation, new Grid(0, 1, cells))
                .random("a", new Distribution.Uniform(0.3, 0.5))
                .scheme(SCHEME)
                .times(0.05, 0.1);
        equation.primitives().forEach(variable -> builder.initial(variable, "if(x < a, 1, 0.5)"));
        return builder;
    }

    private static String solved(Problem problem, Ensemble ensemble) {
        double[][] points = new Sampler(problem.inputs(), Sampler.Kind.SOBOL, 3).points(5, 2);
        double[][] solutions = new double[2][problem.solutionSize()];
        ensemble.evaluate(points, solutions);
        return Arrays.toString(points[1]) + " " + Arrays.toString(solutions[1]);
    }

    static void run(Consumer<String> out) {
        Problem field = step(new Burgers(), 6)
                .random("b", new Distribution.Normal(0, 0.01))
                .random("c", new Distribution.Lognormal(0, 0.1))
                .random("d", new Distribution.BetaLaw(2, 3, 0, 0.1))
                .random("e", new Distribution.GammaLaw(2, 0.01))
                .random("g", GaussianField.of(Covariance.exponential(0.1, 1), 0, 0, 1, Truncation.toTerms(2)))
                .random(
                        "m",
                        MeasuredField.of(
                                new double[] {0, 1},
                                new double[][] {{0, 0.1}, {0.1, 0.3}},
                                0,
                                1,
                                Truncation.toShare(0.9)))
                .initial("u", Formula.parse("c - x + b + d + e + g + m"))
                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                .build();
        out.accept(solved(field, new HopfLax(field)));
        for (Problem problem : List.of(
                field,
                step(new ScalarLaw(Formula.parse("u*(1 - u)")), 6)
                        .scheme(new Scheme(1, Scheme.Flux.GODUNOV, Integrator.RK4, 0.9, 0.01))
                        .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                        .build(),
                step(new ShallowWater(Formula.constant(9.81)), 6)
                        .boundaries(
                                new Boundary.Given(Map.of("h", Formula.constant(1), "hu", Formula.parse("a"))),
                                Boundary.WALL)
                        .build(),
                step(new Euler(Formula.constant(1.4)), 6).build(),
                step(new Gas(), 6).boundaries(Boundary.WALL, Boundary.WALL).build())) {
            out.accept(solved(problem, new FullSolver(problem)));
        }
        // A surrogate's defaults may improve, so only its quality is printed.
        Problem gas = step(new Gas(), 100).build();
        for (Surrogate surrogate : List.of(Surrogates.dbfe(gas, 1), Surrogates.collocation(gas, 1))) {
            SelfCheck check = Surrogates.check(gas, surrogate, 1);
            out.accept(surrogate.ensemble(gas).solve(gas, new double[] {0.4})[0].length + " values, accurate: "
                    + (check.l1() < 0.2 * check.spread() && check.l1ByVariable()[1] < 0.01 && check.variation() < 1.1));
        }
        refusals(out);
    }

    private static void refusals(Consumer<String> out) {
        try {
            Formula.parse("1 +");
        } catch (FormulaException fault) {
            out.accept("bad formula");
        }
        try {
            step(new Burgers(), 2);
        } catch (BadSetting fault) {
            out.accept("bad " + fault.key());
        }
        try {
            Problem problem = step(new Gas(), 6).initial("rho", "a").build();
            new FullSolver(problem).solve(problem, new double[] {0.4}, new double[] {Double.NaN});
        } catch (SolveFailure failure) {
            out.accept("sample " + failure.sample() + " failed at " + failure.time());
        }
    }
}
