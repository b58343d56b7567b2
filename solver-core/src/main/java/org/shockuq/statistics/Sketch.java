package org.shockuq.statistics;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;

/**
 * Each column's values in rising order, thinned to a fixed number of rows (Munro and Paterson, 1980). Sorting
 * networks order eight columns at once.
 *
 * @param rows the values kept per column
 * @param weight how many samples each of them stands for
 * @param values by tile of eight columns, then row, then column; each tile has a power of two of rows
 */
public record Sketch(int rows, long weight, double[] values) {

    private static final int MOST_ROWS = 16_384;

    /** The rows to keep, from {@code least} up, so that the rank error is also a small part of the thinnest tail asked for. */
    public static int rowsFor(double[] probabilities, int least) {
        double thinnest =
                Arrays.stream(probabilities).map(p -> Math.min(p, 1 - p)).min().orElse(0.5);
        return powerOfTwo((int) Numbers.clamp(8 / thinnest, least, MOST_ROWS));
    }

    private static int powerOfTwo(int atLeast) {
        return Integer.highestOneBit(2 * atLeast - 1);
    }

    /** All the samples, sorted. */
    static Sketch of(double[][] samples) {
        int height = powerOfTwo(samples.length);
        int columns = samples[0].length;
        double[] values = new double[Simd.padded(columns) * height];
        for (int column = 0; column < columns; column += LANES) {
            int tile = column * height;
            int width = Math.min(LANES, columns - column);
            for (int row = 0; row < samples.length; row++) {
                if (width == LANES) {
                    DenseKernels.BEST.copyLanes(samples[row], column, 0, values, tile + row * LANES, 0, 1);
                } else {
                    System.arraycopy(samples[row], column, values, tile + row * LANES, width);
                }
            }
            int end = tile + samples.length * LANES;
            Arrays.fill(values, end, tile + height * LANES, Double.POSITIVE_INFINITY);
            // Values that no input reaches are in order already.
            boolean certain = Arrays.equals(values, tile, end - LANES, values, tile + LANES, end);
            for (int run = 2; run <= height && !certain; run *= 2) {
                mergeRuns(values, tile, height * LANES, run * LANES);
            }
        }
        return new Sketch(samples.length, 1, values);
    }

    /** The bitonic merge (Batcher, 1968) of the two sorted halves of every run. Lengths count values, not rows. */
    private static void mergeRuns(double[] values, int from, int length, int run) {
        int unmerged = run;
        for (; unmerged >= 4 * LANES; unmerged /= 4) {
            DenseKernels.BEST.orderQuarters(values, from, length, unmerged / 4, unmerged == run);
        }
        if (unmerged > LANES) {
            DenseKernels.BEST.orderPairs(values, from, length);
        }
    }

    /** Merges with a sketch of the same size. Beyond {@code mostRows}, every other row from {@code offset} is kept. */
    Sketch plus(Sketch other, int mostRows, int offset) {
        int step = 2 * rows > mostRows ? 2 : 1;
        int tile = rows * LANES;
        double[] merged = new double[2 * values.length / step];
        // Without thinning, a tile is merged where it will stay.
        double[] both = step == 1 ? merged : new double[2 * tile];
        for (int from = 0; from < values.length; from += tile) {
            int at = step == 1 ? 2 * from : 0;
            System.arraycopy(values, from, both, at, tile);
            System.arraycopy(other.values, from, both, at + tile, tile);
            mergeRuns(both, at, 2 * tile, 2 * tile);
            if (step == 2) {
                DenseKernels.BEST.copyLanes(both, offset * LANES, 2 * LANES, merged, from, LANES, rows);
            }
        }
        return new Sketch(2 * rows / step, weight * step, merged);
    }

    Marginal column(int column) {
        double[] sorted = new double[rows];
        int first = column / LANES * LANES * powerOfTwo(rows) + column % LANES;
        for (int row = 0; row < rows; row++) {
            sorted[row] = values[first + row * LANES];
        }
        return Marginal.ofSorted(sorted, (double) weight);
    }
}
