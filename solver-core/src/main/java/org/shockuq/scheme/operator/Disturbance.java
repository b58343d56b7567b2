package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.equation.Water;
import org.shockuq.kernel.Kernel;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Line;

/**
 * The cells [first, end) of a batch that a step can change. Towards each end of the line the state is constant, as it
 * is ahead of a front, and the same fluxes enter and leave. A few of those cells are included, for their wave speeds.
 */
record Disturbance(int first, int end) {
    /** For a state whose ghosts are filled, under a law that is the same in every cell, or on terrain. */
    static Disturbance of(Line line, double[][] state, boolean terrain) {
        int cells = line.grid().cells();
        int from = Line.index(-line.ghostDepth());
        int to = Line.index(cells + line.ghostDepth() - 1);
        int lowest = to;
        int highest = from;
        for (double[] values : state) {
            int same = Arrays.mismatch(values, from, lowest, values, from + LANES, lowest + LANES);
            lowest = same < 0 ? lowest : from + same / LANES * LANES;
            highest = lastChange(values, highest, to);
        }
        for (int lane = 0; lane < LANES && terrain; lane++) {
            // Slopes and friction stir water of any constant depth.
            lowest = state[0][from + lane] > Water.DRY ? from : lowest;
            highest = state[0][to + lane] > Water.DRY ? to : highest;
        }
        int reach = line.ghostDepth() + 1;
        int first = Numbers.clamp((lowest - Line.index(0)) / LANES - reach, 0, cells - Grid.MIN_CELLS);
        return new Disturbance(
                first, Numbers.clamp((highest - Line.index(0)) / LANES + reach + 1, first + Grid.MIN_CELLS, cells));
    }

    /** The least place from which the values are constant up to the cell at {@code to}, but not below {@code from}. */
    private static int lastChange(double[] values, int from, int to) {
        int place = to;
        while (place > from) {
            int before = Math.max(from, place - 4 * LANES);
            if (!Arrays.equals(values, before, place, values, before + LANES, place + LANES)) {
                break;
            }
            place = before;
        }
        return place;
    }

    void run(Kernel kernel) {
        kernel.run(Line.index(first), (end - first) * LANES);
    }

    /** Carries the other cells over to the state after the step. */
    void copyRest(Line line, double[][] state, double[][] after) {
        int beyond = (line.grid().cells() - end) * LANES;
        for (int variable = 0; variable < state.length; variable++) {
            System.arraycopy(state[variable], Line.index(0), after[variable], Line.index(0), first * LANES);
            System.arraycopy(state[variable], Line.index(end), after[variable], Line.index(end), beyond);
        }
    }
}
