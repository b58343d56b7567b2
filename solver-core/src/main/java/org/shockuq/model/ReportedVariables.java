package org.shockuq.model;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Simd;
import org.shockuq.problem.BalanceLaw;
import org.shockuq.problem.Parameters;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.SolveFailure;

/** What a run reports of a solution: any of the conserved, primitive and defined variables, and then the quantities. Not thread-safe. */
public final class ReportedVariables {
    private final Problem problem;
    private final Equation equation;
    private final List<String> names;
    private final Parameters parameters;
    private final ReportedQuantities reportedQuantities;
    private final Map<String, StateFunction> defined = new HashMap<>();
    private final double[][] parameterValues;
    private final double[][] conserved;
    private final double[][] primitive;
    private final double[] scratch;

    /** Each of the names is one of those {@link #known}. */
    public ReportedVariables(Problem problem, List<String> names) {
        this.problem = problem;
        this.equation = problem.equation();
        this.names = names;
        this.reportedQuantities = new ReportedQuantities(problem);
        this.parameters = new Parameters(problem);
        this.scratch = new double[Simd.padded(problem.shape().cells())];
        this.parameterValues = new double[parameters.count()][scratch.length];
        this.conserved = new double[problem.variables()][scratch.length];
        this.primitive = new double[problem.variables()][scratch.length];
        for (String name : names) {
            if (!equation.variables().contains(name) && !equation.primitives().contains(name)) {
                Formula formula = BalanceLaw.resolved(problem, "define." + name, Formula.named(name));
                defined.put(name, new StateFunction(problem, formula, false));
            }
        }
    }

    /** The names that can be reported. */
    public static List<String> known(Problem problem) {
        Set<String> known = new LinkedHashSet<>(problem.equation().variables());
        known.addAll(problem.equation().primitives());
        known.addAll(problem.balance().definitions().keySet());
        return List.copyOf(known);
    }

    /** The reported values of solutions in the conserved variables; the solutions themselves if there is no difference. */
    public Solutions of(Solutions solutions) {
        Shape shape = solutions.shape();
        Shape reported = shape.withVariables(names.size());
        Quantities quantities = problem.quantities();
        if (names.equals(equation.variables())
                && problem.solutionSize() == problem.shape().size()) {
            return solutions;
        }
        return solutions.map(reported, sample -> {
            double[] values = new double[reported.size() + quantities.size()];
            fill(solutions, sample, 0, reported, values);
            System.arraycopy(solutions.values()[sample], shape.size(), values, reported.size(), quantities.size());
            reportedQuantities.report(values, reported.size(), solutions.points()[sample]);
            return values;
        });
    }

    /** The same without the quantities, for states that begin at output time number {@code firstTime}. */
    public Solutions ofStates(Solutions states, int firstTime) {
        Shape reported = states.shape().withVariables(names.size());
        return states.map(reported, sample -> {
            double[] values = Arrays.copyOf(states.values()[sample], reported.size());
            if (!names.equals(equation.variables())) {
                fill(states, sample, firstTime, reported, values);
            }
            return values;
        });
    }

    private void fill(Solutions solutions, int sample, int firstTime, Shape reported, double[] values) {
        Shape shape = solutions.shape();
        double[] point = solutions.points()[sample];
        parameters.at(point).fill(parameterValues);
        defined.values().forEach(function -> {
            function.coefficients.at(point);
            IntStream.range(0, LANES).forEach(lane -> function.setInputs(point, lane));
        });
        for (int time = 0; time < shape.times(); time++) {
            for (int variable = 0; variable < conserved.length; variable++) {
                System.arraycopy(
                        solutions.values()[sample], shape.start(time, variable), conserved[variable], 0, shape.cells());
            }
            equation.toPrimitive(conserved, parameterValues, primitive, shape.cells());
            for (int index = 0; index < names.size(); index++) {
                double[] profile = profile(names.get(index), problem.times()[firstTime + time], point);
                System.arraycopy(profile, 0, values, reported.start(time, index), shape.cells());
            }
        }
    }

    private double[] profile(String name, double time, double[] point) {
        StateFunction function = defined.get(name);
        if (function == null) {
            int variable = equation.variables().indexOf(name);
            return variable >= 0
                    ? conserved[variable]
                    : primitive[equation.primitives().indexOf(name)];
        }
        double[][] coefficients = function.coefficients.names().stream()
                .map(coefficient -> Arrays.copyOf(function.coefficients.cells(coefficient), scratch.length))
                .toArray(double[][]::new);
        function.evaluate(conserved, coefficients, Doubles.of(LANES, lane -> time), 0, scratch.length, scratch);
        for (int cell = 0; cell < problem.shape().cells(); cell++) {
            if (!Double.isFinite(scratch[cell])) {
                String fault = name + " is " + scratch[cell] + " near "
                        + problem.domain().place(cell);
                throw new SolveFailure(0, time, fault + ". Mend its formula there.")
                        .of("the sample at " + problem.inputs().describe(point));
            }
        }
        return scratch;
    }
}
