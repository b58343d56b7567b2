package org.shockuq.scheme;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.shockuq.math.Doubles;

/**
 * The shape of a solution: one array of cell averages by output time, then variable, then cell. A state is the part
 * at one time.
 */
public record Shape(int times, int variables, int cells) {
    /** The same times and cells, with another number of variables. */
    public Shape withVariables(int count) {
        return new Shape(times, count, cells);
    }

    /** The values of a whole solution. */
    public int size() {
        return times * stateSize();
    }

    /** The values of one state. */
    public int stateSize() {
        return variables * cells;
    }

    /** Where a variable begins in a solution. */
    public int start(int time, int variable) {
        return (time * variables + variable) * cells;
    }

    /** Where a variable begins in a single state. */
    public int start(int variable) {
        return variable * cells;
    }

    public int timeOf(int index) {
        return index / stateSize();
    }

    public int variableOf(int index) {
        return index / cells % variables;
    }

    public int cellOf(int index) {
        return index % cells;
    }

    /** The sum of a function of the index over one variable's values at all times. */
    public double sum(int variable, IntToDoubleFunction term) {
        return Doubles.sum(times * cells, k -> term.applyAsDouble(start(k / cells, variable) + k % cells));
    }

    /** A copy of a solution's state at one time. */
    public double[] state(double[] solution, int time) {
        return Arrays.copyOfRange(solution, start(time, 0), start(time + 1, 0));
    }

    /** A copy of one variable at one time. */
    public double[] variable(double[] solution, int time, int variable) {
        return Arrays.copyOfRange(solution, start(time, variable), start(time, variable + 1));
    }

    /** Copies all the variables of one cell at one time into {@code values}. */
    public void gather(double[] solution, int time, int cell, double[] values) {
        for (int variable = 0; variable < variables; variable++) {
            values[variable] = solution[start(time, variable) + cell];
        }
    }
}
