package org.shockuq.surrogate.plane;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shockuq.alignment.Raster;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Positivity;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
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
    private final Matrix room;
    private final double[] cell;

    // One row with its neighbours and its slopes, padded with zeros. With one index for all the arrays, the JVM
    // vectorises a loop.
    private final double[] middle;
    private final double[] before;
    private final double[] after;
    private final double[] slopes;
    private final double[] ones;

    StateRepair(Problem problem, Raster raster) {
        this.problem = problem;
        this.raster = raster;
        this.shape = problem.shape();
        this.room = new Matrix(raster.y().count(), raster.x().count());
        this.ones = Doubles.of(Simd.padded(raster.x().count()), i -> 1);
        this.middle = new double[ones.length];
        this.before = new double[ones.length];
        this.after = new double[ones.length];
        this.slopes = new double[ones.length];
        this.cell = new double[shape.variables()];
    }

    /** False if the state may still be unphysical or not finite; {@code speed} is that of {@link FieldFit}. */
    boolean apply(double[] state, double[] means, double speed) {
        OptionalDouble dry = problem.equation().dryDepth();
        for (int round = 0; round < ROUNDS; round++) {
            double check = 0;
            for (int variable = 0; variable < means.length; variable++) {
                check += restore(state, shape.start(variable), means[variable]);
            }
            if (dry.isPresent() ? !limitWater(state, speed, dry.getAsDouble()) : !admit(state, means)) {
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
        int last = room.rows() - 1;
        double lack = mean * raster.size();
        double all = 0;
        for (int j = 0; j <= last; j++) {
            int row = start + j * width;
            System.arraycopy(state, row, middle, 0, width);
            Arrays.fill(slopes, 0);
            System.arraycopy(state, j > 0 ? row - width : row, before, 0, width);
            System.arraycopy(state, j < last ? row + width : row, after, 0, width);
            addSlopes();
            System.arraycopy(middle, 0, before, 1, width - 1);
            System.arraycopy(middle, 1, after, 0, width - 1);
            before[0] = middle[0];
            after[width - 1] = middle[width - 1];
            addSlopes();
            System.arraycopy(slopes, 0, room.data(), room.start(j), width);
            all += DenseKernels.BEST.dot(slopes, 0, ones, 0, ones.length);
            lack -= DenseKernels.BEST.dot(middle, 0, ones, 0, ones.length);
        }
        double share = all > 0 ? Numbers.clamp(lack / all, -0.5, 0.5) : 0;
        for (int j = 0; j <= last; j++) {
            System.arraycopy(state, start + j * width, middle, 0, width);
            DenseKernels.BEST.addScaled(share, room.data(), room.start(j), middle, 0, middle.length);
            System.arraycopy(middle, 0, state, start + j * width, width);
        }
        if (Math.abs(lack) > 0.5 * all) {
            // The rest goes by size, which keeps every sign.
            double size = Doubles.sum(raster.size(), i -> Math.abs(state[start + i])) + Double.MIN_NORMAL;
            double rest = Numbers.clamp((lack - share * all) / size, -0.5, 0.5);
            IntStream.range(start, start + raster.size()).forEach(i -> state[i] += rest * Math.abs(state[i]));
        }
        return lack;
    }

    /** |minmod| of the two differences, without a branch. */
    private void addSlopes() {
        for (int i = 0; i < middle.length; i++) {
            double left = middle[i] - before[i];
            double right = after[i] - middle[i];
            double signed = Math.abs(left + right) - Math.abs(left - right);
            slopes[i] += 0.25 * (signed + Math.abs(signed));
        }
    }

    /** Leaves no negative depth, and no film that races. True if it changed a depth by more than round-off. */
    private boolean limitWater(double[] state, double speed, double dry) {
        double added = 0;
        double total = 0;
        for (int i = 0; i < shape.cells(); i++) {
            if (state[i] < 0) {
                added -= state[i];
                state[i] = 0;
            }
            total += state[i];
            double most = state[i] > dry ? speed * state[i] : 0;
            for (int at = i + shape.cells(); at < state.length; at += shape.cells()) {
                state[at] = Math.abs(state[at]) > most ? Math.copySign(most, state[at]) : state[at];
            }
        }
        return added > 1e-14 * total;
    }

    /** Pulls each cell that is not admissible towards its neighbours. True if there was one. */
    private boolean admit(double[] state, double[] means) {
        Equation equation = problem.equation();
        int cells = problem.isConstrained() ? shape.cells() : 0;
        boolean any = false;
        for (int i = 0; i < cells; i++) {
            for (int variable = 0; variable < cell.length; variable++) {
                cell[variable] = state[variable * cells + i];
            }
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
