package org.shockuq.problem;

import java.util.List;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;

/** A state given by formulas, at one value of x or t at a time. Not thread-safe. */
final class PointState {
    private final Problem problem;
    private final boolean primitive;
    private final List<String> names;
    private final Program program;
    private final double[] registers;
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] given;
    private final double[][] conserved;

    /** Formulas in {@code coordinate} and the inputs; {@code extras} are evaluated along with the state. */
    PointState(Problem problem, StateFormulas state, String coordinate, List<Formula> extras) {
        this.problem = problem;
        this.primitive = state.primitive();
        this.names = problem.namesWith(coordinate);
        this.program = new Program(
                Stream.concat(state.formulas().stream(), extras.stream()).toList(), names);
        this.registers = program.newRegisters();
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][1];
        this.given = new double[problem.variables()][1];
        this.conserved = primitive ? new double[problem.variables()][1] : given;
    }

    Program program() {
        return program;
    }

    /** Takes the inputs from {@code point}, with fields evaluated at x. */
    PointState bind(double[] point, double x) {
        for (int name = 1; name < names.size(); name++) {
            registers[name] = problem.inputs().value(names.get(name), point, x);
        }
        if (primitive) {
            parameters.at(point).fill(parameterValues);
        }
        return this;
    }

    PointState at(double coordinate) {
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

    double conserved(int variable) {
        return conserved[variable][0];
    }

    double extra(int index) {
        return program.result(registers, given.length + index);
    }
}
