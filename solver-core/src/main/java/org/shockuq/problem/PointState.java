package org.shockuq.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.random.RandomField;

/** A state given by formulas, at one value of x or t at a time. Not thread-safe. */
public final class PointState {
    private final Problem problem;
    private final boolean primitive;
    private final List<String> names;
    private final Program program;
    private final double[] registers;
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] given;
    private final double[][] conserved;
    private final double[][] loadings;
    private final double[] loadedAt;

    /** Formulas in {@code coordinate} and the inputs; {@code extras} are evaluated along with the state. */
    public PointState(Problem problem, StateFormulas state, String coordinate, List<Formula> extras) {
        this.problem = problem;
        this.primitive = state.primitive();
        this.names = problem.scope().inputsAfter(List.of(coordinate));
        this.program = new Program(
                Stream.concat(state.formulas().stream(), extras.stream()).toList(), names);
        this.registers = program.newRegisters();
        this.loadings = new double[names.size()][];
        this.loadedAt = new double[names.size()];
        Arrays.fill(loadedAt, Double.NaN);
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][1];
        this.given = new double[state.formulas().size()][1];
        this.conserved = primitive ? new double[state.formulas().size()][1] : given;
    }

    Program program() {
        return program;
    }

    /** Takes the inputs from {@code point}, with fields evaluated at x. */
    public PointState bind(double[] point, double x) {
        for (int name = 1; name < names.size(); name++) {
            int offset = problem.inputs().offset(names.get(name));
            registers[name] = problem.inputs().input(names.get(name)) instanceof RandomField field
                    ? fieldValue(name, field, point, offset, x)
                    : point[offset];
        }
        if (primitive) {
            parameters.at(point).fill(parameterValues);
        }
        return this;
    }

    /** A boundary asks at one x for every sample, so the field's terms there are kept. */
    private double fieldValue(int name, RandomField field, double[] point, int offset, double x) {
        if (loadedAt[name] != x) {
            loadings[name] = field.loadings(x);
            loadedAt[name] = x;
        }
        double value = field.mean(x);
        for (int term = 0; term < loadings[name].length; term++) {
            value += loadings[name][term] * point[offset + term];
        }
        return value;
    }

    public PointState at(double coordinate) {
        registers[0] = coordinate;
        program.evaluate(registers);
        for (int variable = 0; variable < given.length; variable++) {
            given[variable][0] = program.result(registers, variable);
        }
        if (primitive) {
            problem.equation().toConserved(given, parameterValues, conserved, 1);
        }
        return this;
    }

    public double conserved(int variable) {
        return conserved[variable][0];
    }

    double extra(int index) {
        return program.result(registers, given.length + index);
    }
}
