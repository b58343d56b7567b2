package org.shockuq.run;

import java.util.function.IntUnaryOperator;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Tally;

/**
 * Cuts the reported values into shards. Each is a run of cells at all times and in all variables, with a copy of the
 * next cell, which a sum may look at.
 *
 * @param width the cells of a shard, without that copy
 */
record Shards(Shape shape, int width) {
    /** The numbers in one level of a shard's sketches, which bounds a task's memory. */
    private static final int SKETCHED = 1 << 22;

    /** The shards that a case has at least, unless it has few cells, so that many cores can tally. */
    private static final int FEWEST = 32;

    private static final int NARROWEST = 7;

    static Shards of(Plan plan) {
        Shape shape = plan.runCase().shape();
        long perCell = (long) shape.times()
                * shape.variables()
                * Math.max(1, plan.runCase().sampled().size())
                * Math.max(Tally.BLOCK, plan.sketchRows());
        return new Shards(shape, (int)
                Math.max(NARROWEST, Math.min(SKETCHED / perCell, (shape.cells() + FEWEST - 1) / FEWEST)));
    }

    int count() {
        return (shape.cells() + width - 1) / width;
    }

    Shape shapeOf(int shard) {
        return new Shape(shape.times(), shape.variables(), Math.min(width + 1, shape.cells() - shard * width));
    }

    /** A shard's part of one realisation. */
    double[] slice(int shard, double[] values) {
        Shape own = shapeOf(shard);
        double[] slice = new double[own.size()];
        for (int profile = 0; profile < shape.times() * shape.variables(); profile++) {
            System.arraycopy(
                    values, profile * shape.cells() + shard * width, slice, profile * own.cells(), own.cells());
        }
        return slice;
    }

    /** Gives each of a shard's values its index among all the values, and −1 to the copies. */
    IntUnaryOperator places(int shard) {
        int cells = shapeOf(shard).cells();
        return column -> column % cells == width ? -1 : column / cells * shape.cells() + shard * width + column % cells;
    }
}
