package org.shockuq.scheme.line;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/**
 * The layout of a batch on one line of cells. Each variable has an array of its own, which holds the left ghosts, the cells and the right ghosts, with
 * spare cells beyond them for a fused kernel to run into. Each of those is one value per lane.
 *
 * @param ghostDepth the ghost cells at each end
 */
public record Line(Grid grid, int ghostDepth, Ghosts left, Ghosts right) {
    /** Where a cell's lanes begin; ghosts have negative indices on the left. */
    public static int index(int cell) {
        return (Kernel.OVERRUN + cell) * LANES;
    }

    /** The entries before the first cell, and as many after the last. */
    public int rim() {
        return index(0);
    }

    /** The length of one variable's array. */
    public int length() {
        return lengthFor(grid);
    }

    public static int lengthFor(Grid grid) {
        return index(grid.cells() + Kernel.OVERRUN);
    }

    /** A field in this layout, with one value everywhere. */
    public Field newField(double value) {
        double[] values = new double[length()];
        Arrays.fill(values, value);
        return Field.ofCells().bind(values);
    }

    public List<Field> newFields(int count) {
        return Stream.generate(() -> newField(0)).limit(count).toList();
    }

    /** Runs a kernel over the cells. */
    public void run(Kernel kernel) {
        kernel.run(index(0), grid.cells() * LANES);
    }

    /** Copies a state into one lane of a batch. */
    public void load(Shape shape, double[] state, double[][] batch, int lane) {
        for (int variable = 0; variable < batch.length; variable++) {
            double[] values = batch[variable];
            for (int cell = 0, from = shape.start(variable), to = index(0) + lane; cell < shape.cells(); cell++) {
                values[to + cell * LANES] = state[from + cell];
            }
        }
    }

    /** Copies one lane of a batch into a solution, at one of its output times. */
    public void store(double[][] batch, int lane, Shape shape, double[] solution, int time) {
        for (int variable = 0; variable < batch.length; variable++) {
            double[] values = batch[variable];
            for (int cell = 0, from = index(0) + lane, to = shape.start(time, variable); cell < shape.cells(); cell++) {
                solution[to + cell] = values[from + cell * LANES];
            }
        }
    }

    /** The share of one lane's face that holds values, at the left end (side 0) or the right (side 1). */
    public double heldShare(int side, int lane, Lanes lanes) {
        Ghosts all = side == 0 ? left : right;
        return all == Ghosts.BY_LANE ? lanes.ends().get(side).held()[lane] : all == Ghosts.HELD ? 1 : 0;
    }

    /** The share that is a mirror. */
    public double mirroredShare(int side, int lane, Lanes lanes) {
        Ghosts all = side == 0 ? left : right;
        return all == Ghosts.BY_LANE ? lanes.ends().get(side).mirrored()[lane] : all == Ghosts.MIRRORED ? 1 : 0;
    }

    /** Fills one variable's ghosts at one end. */
    public void fillGhosts(double[] values, int side, Lanes lanes, double[] held, double wallSign) {
        int outward = side == 0 ? -1 : 1;
        int last = side == 0 ? 0 : grid.cells() - 1;
        for (int depth = 1; depth <= ghostDepth; depth++) {
            int ghost = last + outward * depth;
            int to = index(ghost);
            int image = index(last - outward * (depth - 1));
            switch (side == 0 ? left : right) {
                case HELD -> System.arraycopy(held, 0, values, to, LANES);
                case COPIED -> System.arraycopy(values, index(last), values, to, LANES);
                case WRAPPED -> System.arraycopy(values, index(ghost - outward * grid.cells()), values, to, LANES);
                case MIRRORED -> {
                    for (int lane = 0; lane < LANES; lane++) {
                        values[to + lane] = wallSign * values[image + lane];
                    }
                }
                case BY_LANE -> {
                    Lanes.Blend blend = lanes.ends().get(side);
                    for (int lane = 0; lane < LANES; lane++) {
                        double given = blend.held()[lane];
                        double mirrored = blend.mirrored()[lane];
                        values[to + lane] = given * held[lane]
                                + mirrored * wallSign * values[image + lane]
                                + (1 - given - mirrored) * values[index(last) + lane];
                    }
                }
            }
        }
    }

    /** The same line with its last cells copied at any end that is neither joined nor a mirror in all lanes. */
    public Line unforced() {
        UnaryOperator<Ghosts> operator = end -> end == Ghosts.WRAPPED || end == Ghosts.MIRRORED ? end : Ghosts.COPIED;
        return new Line(grid, ghostDepth, operator.apply(left), operator.apply(right));
    }
}
