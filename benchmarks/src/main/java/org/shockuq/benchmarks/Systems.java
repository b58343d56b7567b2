package org.shockuq.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;

/** What it costs to state Euler's equations as formulas, on Sod's tube with the same flux. */
final class Systems {
    private static final int ROUNDS = 40;

    private Systems() {}

    private static Equation fromFormulas(boolean givesSpeed) {
        Formula pressure = Formula.parse("0.4*(energy - momentum^2/(2*rho))");
        Function<String, Formula> formula = text -> Formula.parse(text).with(Map.of("p", pressure));
        FormulaSystem.Builder system = FormulaSystem.of("rho", "momentum", "energy")
                .flux("rho", formula.apply("momentum"))
                .flux("momentum", formula.apply("momentum^2/rho + p"))
                .flux("energy", formula.apply("(energy + p)*momentum/rho"))
                .positive("rho", formula.apply("rho"))
                .positive("p", pressure);
        return (givesSpeed ? system.speed(formula.apply("abs(momentum/rho) + sqrt(1.4*p/rho)")) : system).build();
    }

    static void report() {
        Benchmarks.row("order", "wave speeds", "time over the built-in's", "L1 difference in density");
        for (int order = 1; order <= 2; order++) {
            Scheme scheme = new Scheme(order, Scheme.Flux.KT, Integrator.HANCOCK, 0.9, 0);
            List<Problem> problems = Stream.of(
                            new Euler(Formula.constant(1.4)), fromFormulas(false), fromFormulas(true))
                    .map(equation -> Problem.of(equation, new Grid(0, 1, 400))
                            .initial("rho", "if(x < 0.5, 1, 0.125)")
                            .initial("momentum", "0")
                            .initial("energy", "if(x < 0.5, 2.5, 0.25)")
                            .scheme(scheme)
                            .times(0.2)
                            .build())
                    .toList();
            List<FullSolver> solvers = problems.stream().map(FullSolver::new).toList();
            double[] least = Doubles.of(problems.size(), k -> Double.POSITIVE_INFINITY);
            double[][] states = new double[problems.size()][];
            for (int round = 0; round < ROUNDS * least.length; round++) {
                int k = round % least.length;
                Benchmarks.Timed<double[][]> timed =
                        Benchmarks.Timed.of(() -> solvers.get(k).solve(problems.get(k), new double[64][0]));
                least[k] = Math.min(least[k], timed.seconds());
                states[k] = timed.value()[0];
            }
            for (int k = 1; k < least.length; k++) {
                double[] atOutput = states[k];
                Benchmarks.row(
                        order,
                        k == 1 ? "derived" : "given",
                        least[k] / least[0],
                        Doubles.sum(400, cell -> Math.abs(atOutput[cell] - states[0][cell]))
                                / Doubles.sum(400, cell -> states[0][cell]));
            }
        }
    }
}
