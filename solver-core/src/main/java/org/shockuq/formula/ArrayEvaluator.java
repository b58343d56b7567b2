package org.shockuq.formula;

import java.util.Arrays;
import org.shockuq.math.Simd;

/**
 * Runs a {@link Program} over arrays of points. Only what depends on a changed variable is computed again, so a
 * subexpression in x alone costs nothing after the first realisation. Not thread-safe.
 */
public final class ArrayEvaluator {
    private final Program program;
    private final Program.Operands[] instructions;
    private final double[][] registers;
    private final boolean[] changed;
    private final int capacity;
    private int validCount;

    public ArrayEvaluator(Program program, int points) {
        this.program = program;
        this.instructions = program.instructions.toArray(Program.Operands[]::new);
        this.capacity = Simd.padded(points);
        this.registers = new double[program.registers()][capacity];
        this.changed = new boolean[registers.length];
        program.constants.forEach((register, value) -> Arrays.fill(registers[register], value));
    }

    /** The array of a variable's values, for the caller to overwrite. */
    public double[] edit(int variable) {
        changed[variable] = true;
        return registers[variable];
    }

    /** Reads a variable's values from the caller's own array. */
    public void bind(int variable, double[] values) {
        changed[variable] = true;
        registers[variable] = values;
    }

    /** Writes a formula's values into the caller's array, which the caller then leaves alone. */
    public void evaluateInto(int count, double[]... results) {
        for (int formula = 0; formula < results.length; formula++) {
            int register = program.results[formula];
            if (register >= program.variables.size() && !isConstantOrShared(formula)) {
                changed[register] |= registers[register] != results[formula];
                registers[register] = results[formula];
            }
        }
        evaluate(count);
        for (int formula = 0; formula < results.length; formula++) {
            if (result(formula) != results[formula]) {
                System.arraycopy(result(formula), 0, results[formula], 0, count);
            }
        }
    }

    private boolean isConstantOrShared(int formula) {
        int register = program.results[formula];
        for (int earlier = 0; earlier < formula; earlier++) {
            if (program.results[earlier] == register) {
                return true;
            }
        }
        return program.constants.containsKey(register);
    }

    public void evaluate() {
        evaluate(capacity);
    }

    /** Evaluates at the first {@code count} points, a multiple of {@link Simd#LANES}. */
    public void evaluate(int count) {
        boolean longer = count > validCount;
        for (Program.Operands step : instructions) {
            if (longer || changed[step.target()] || changed[step.a()] || changed[step.b()] || changed[step.c()]) {
                double[] result = registers[step.target()];
                if (step.table() == null) {
                    ArrayOperations.BEST.apply(
                            step.operation(),
                            registers[step.a()],
                            registers[step.b()],
                            registers[step.c()],
                            result,
                            count);
                } else {
                    ArrayOperations.lookUp(step.table(), registers[step.a()], result, count);
                }
                changed[step.target()] = true;
            }
        }
        validCount = count;
        Arrays.fill(changed, false);
    }

    /** One formula's values after {@link #evaluate}; valid until the next. */
    public double[] result(int formula) {
        return registers[program.results[formula]];
    }
}
