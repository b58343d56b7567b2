package org.shockuq.method.field;

import java.util.Optional;
import java.util.stream.IntStream;
import org.shockuq.alignment.Raster;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Positivity;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Moments;

/** Gives a drawn state its variables' means over the domain, and makes it admissible. Not thread-safe. */
final class StateRepair {
    /** Each repair disturbs the other a little. */
    private static final int ROUNDS = 3;

    private final Problem problem;
    private final Raster raster;
    private final Shape shape;
    private final double[] room;
    private final double[] cell;

    StateRepair(Problem problem, Raster raster) {
        this.problem = problem;
        this.raster = raster;
        this.shape = problem.shape();
        this.room = new double[raster.size()];
        this.cell = new double[shape.variables()];
    }

    /** False if the state may still be unphysical or not finite; {@code speed} is that of {@link FieldFit}. */
    boolean apply(double[] state, double[] means, double speed) {
        for (int round = 0; round < ROUNDS; round++) {
            double check = 0;
            for (int variable = 0; variable < means.length; variable++) {
                check += restore(state, shape.start(variable), means[variable]);
            }
            if (problem.equation() instanceof Water ? !calm(state, speed) : !admit(state, means)) {
                return Double.isFinite(check);
            }
        }
        return false;
    }

    /**
     * Adds what a variable lacks where it is steep, which shifts its fronts a little. A cell changes by at most half of its
     * smaller slope along each axis, so no extreme moves, and dry land stays dry. Returns what it lacked.
     */
    private double restore(double[] state, int start, double mean) {
        int width = raster.x().count();
        int last = raster.size() - width;
        double lack = mean * raster.size();
        double all = 0;
        for (int row = 0; row <= last; row += width) {
            int below = row > 0 ? width : 0;
            int above = row < last ? width : 0;
            double sum = 0;
            for (int i = 0; i < width; i++) {
                int at = start + row + i;
                double value = state[at];
                double slopes = slope(value - state[at - below], state[at + above] - value)
                        + (i > 0 && i < width - 1 ? slope(value - state[at - 1], state[at + 1] - value) : 0);
                room[row + i] = slopes;
                all += slopes;
                sum += value;
            }
            lack -= sum;
        }
        double share = all > 0 ? Numbers.clamp(lack / all, -0.5, 0.5) : 0;
        for (int i = 0; i < room.length; i++) {
            state[start + i] += share * room[i];
        }
        if (Math.abs(lack) > 0.5 * all) {
            // The rest goes by size, which keeps every sign.
            double size = Doubles.sum(room.length, i -> Math.abs(state[start + i])) + Double.MIN_NORMAL;
            double rest = Numbers.clamp((lack - share * all) / size, -0.5, 0.5);
            IntStream.range(start, start + room.length).forEach(i -> state[i] += rest * Math.abs(state[i]));
        }
        return lack;
    }

    /** |minmod(a, b)|, without a branch. */
    private static double slope(double a, double b) {
        double signed = Math.abs(a + b) - Math.abs(a - b);
        return 0.25 * (signed + Math.abs(signed));
    }

    /** Leaves no negative depth, and no film that races. True if it changed a depth by more than round-off. */
    private boolean calm(double[] state, double speed) {
        double added = 0;
        double total = 0;
        for (int i = 0; i < shape.cells(); i++) {
            if (state[i] < 0) {
                added -= state[i];
                state[i] = 0;
            }
            total += state[i];
            double most = state[i] > Water.DRY ? speed * state[i] : 0;
            for (int at = i + shape.cells(); at < state.length; at += shape.cells()) {
                state[at] = Math.abs(state[at]) > most ? Math.copySign(most, state[at]) : state[at];
            }
        }
        return added > 1e-14 * total;
    }

    /** Pulls each cell that is not admissible towards its neighbours. True if there was one. */
    private boolean admit(double[] state, double[] means) {
        Equation equation = problem.equation();
        boolean any = false;
        for (int i = 0; i < shape.cells() && problem.isConstrained(); i++) {
            shape.gather(state, 0, i, cell);
            if (!equation.isAdmissible(cell)) {
                any = true;
                double[] anchor = around(state, i).orElse(means);
                double[] nudged = Doubles.of(cell.length, k -> cell[k] + 1e-9 * (anchor[k] - cell[k]));
                double share =
                        equation.isAdmissible(nudged) ? 1 - 1e-9 : Positivity.admissibleShare(equation, anchor, cell);
                for (int variable = 0; variable < cell.length; variable++) {
                    state[shape.start(variable) + i] = anchor[variable] + share * (cell[variable] - anchor[variable]);
                }
            }
        }
        return any;
    }

    /** The mean of the admissible cells around one, which is admissible too. */
    private Optional<double[]> around(double[] state, int index) {
        int width = raster.x().count();
        double[][] neighbours = IntStream.range(0, 9)
                .map(k -> raster.y().held(index / width + k / 3 - 1) * width
                        + raster.x().held(index % width + k % 3 - 1))
                .mapToObj(other -> Doubles.of(cell.length, variable -> state[shape.start(variable) + other]))
                .filter(problem.equation()::isAdmissible)
                .toArray(double[][]::new);
        return neighbours.length == 0
                ? Optional.empty()
                : Optional.of(Moments.of(neighbours).mean());
    }
}
