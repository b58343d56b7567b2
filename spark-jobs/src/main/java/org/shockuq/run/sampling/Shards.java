package org.shockuq.run.sampling;

import java.util.function.IntUnaryOperator;
import org.shockuq.math.Numbers;
import org.shockuq.output.Outputs;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Tally;

/**
 * Cuts the reported values into shards. Each is a run of cells at all times and in all variables, with a copy of the
 * next cell, which a sum may look at. Quantities count as further variables, of which the last may be short.
 *
 * @param size all the reported values
 * @param width the cells of a shard, without that copy
 */
public record Shards(Shape shape, int size, int width) {
    /** The numbers in one level of a shard's sketches, which bounds a task's memory. */
    private static final int SKETCHED = 1 << 22;

    /** The shards that a case has at least, unless it has few cells, so that many cores can tally. */
    private static final int FEWEST = 32;

    private static final int NARROWEST = 7;

    public static Shards of(Outputs outputs) {
        Shape shape = outputs.runCase().shape();
        long perCell = (long) ((outputs.runCase().size() + shape.cells() - 1) / shape.cells())
                * Math.max(1, outputs.runCase().sampled().size())
                * Math.max(Tally.BLOCK, outputs.sketchRows());
        return new Shards(shape, outputs.runCase().size(), (int)
                Math.max(NARROWEST, Math.min(SKETCHED / perCell, (shape.cells() + FEWEST - 1) / FEWEST)));
    }

    int count() {
        return (shape.cells() + width - 1) / width;
    }

    Shape shapeOf(int shard) {
        return new Shape(shape.times(), shape.variables(), Math.min(width + 1, shape.cells() - shard * width));
    }

    /** The values of a shard, with the copies. */
    public int columns(int shard) {
        int cells = shapeOf(shard).cells();
        return size / shape.cells() * cells + Numbers.clamp(size % shape.cells() - shard * width, 0, cells);
    }

    /** A shard's part of one realisation. */
    double[] slice(int shard, double[] values) {
        int cells = shapeOf(shard).cells();
        double[] slice = new double[columns(shard)];
        for (int at = 0, from = shard * width; at < slice.length; at += cells, from += shape.cells()) {
            System.arraycopy(values, from, slice, at, Math.min(cells, slice.length - at));
        }
        return slice;
    }

    /** Gives each of a shard's values its index among all the values, and −1 to the copies. */
    IntUnaryOperator places(int shard) {
        int cells = shapeOf(shard).cells();
        return column -> column % cells == width ? -1 : column / cells * shape.cells() + shard * width + column % cells;
    }
}
