package org.shockuq.model;

import java.util.List;
import java.util.Map;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.problem.BalanceLaw;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.line.Arguments;

/** A formula in the state, the time, the position and the inputs, over a run of cells of eight lanes. Not thread-safe. */
public final class StateFunction {
    /** The parts of the formula that vary in space. */
    public final CoefficientValues coefficients;

    private final int[] offsets;
    private final Arguments arguments;
    private final Field result = Field.ofCells();
    private final Kernel kernel;

    /** For a formula whose definitions are written out; {@code travelling} is as in {@link Split#forMeans}. */
    public StateFunction(Problem problem, Formula formula, boolean travelling) {
        List<String> variables = problem.equation().variables();
        List<String> scalarNames = problem.inputs().scalarNames();

        Split split = BalanceLaw.split(problem, List.of(formula), travelling);
        this.coefficients = new CoefficientValues(problem, split.coefficients());

        this.offsets = scalarNames.stream().mapToInt(problem.inputs()::offset).toArray();
        this.arguments = new Arguments(variables, split.names(), scalarNames);
        this.kernel =
                Kernel.ofCells(Map.of(result, arguments.valueOf(split.formulas().get(0))));
    }

    /** Gives one lane the scalar inputs of a point. */
    public void setInputs(double[] point, int lane) {
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            arguments.scalars.get(scalar).values()[lane] = point[offsets[scalar]];
        }
    }

    /** Writes {@code count} entries from {@code first} on, from those of the variables and of the coefficients. */
    public void evaluate(
            double[][] variables, double[][] coefficientValues, double[] times, int first, int count, double[] values) {
        Field.bind(arguments.state, variables);
        Field.bind(arguments.coefficients, coefficientValues);
        arguments.time.bind(times);
        result.bind(values);
        kernel.run(first, count);
    }
}
