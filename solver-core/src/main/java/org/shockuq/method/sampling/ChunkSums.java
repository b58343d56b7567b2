package org.shockuq.method.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.statistics.Range;
import org.shockuq.statistics.Spread;

/**
 * What consecutive samples give for one chunk of the values.
 *
 * @param open the differences in the design that is not yet complete
 * @param designs of the mean difference in each complete design
 * @param range of the values themselves
 * @param designSize 0 for independent samples
 * @param fineWork the cell updates on the finer grid, and {@code work} those on both; the same in every chunk
 */
public record ChunkSums(
        Spread fine,
        Spread coarse,
        Spread difference,
        Spread open,
        Spread designs,
        Range range,
        long designSize,
        double fineWork,
        double work) {
    /** The values in a chunk, so that no message grows with the grid. */
    public static final int WIDTH = 2048;

    /** Chunk by chunk; the earlier may be none. */
    public static List<ChunkSums> joined(List<ChunkSums> earlier, List<ChunkSums> later) {
        return earlier.isEmpty()
                ? later
                : IntStream.range(0, later.size())
                        .mapToObj(chunk -> earlier.get(chunk).plus(later.get(chunk)))
                        .toList();
    }

    /** Of values whose designs' means are all that is wanted. */
    public static ChunkSums ofDesigns(Spread values, Range range, long designSize) {
        return new ChunkSums(Spread.NONE, Spread.NONE, Spread.NONE, values, Spread.NONE, range, designSize, 0, 0)
                .closed();
    }

    public ChunkSums plus(ChunkSums later) {
        return new ChunkSums(
                        fine.plus(later.fine),
                        coarse.plus(later.coarse),
                        difference.plus(later.difference),
                        open.plus(later.open),
                        designs.plus(later.designs),
                        range.plus(later.range),
                        designSize,
                        fineWork + later.fineWork,
                        work + later.work)
                .closed();
    }

    /** With the open design among the complete ones, if it is full. */
    public ChunkSums closed() {
        if (designSize == 0 || open.count() < designSize) {
            return this;
        }
        Spread design = new Spread(1, open.mean(), new double[open.mean().length]);
        return new ChunkSums(
                fine, coarse, difference, Spread.NONE, designs.plus(design), range, designSize, fineWork, work);
    }

    /** The squared standard error of the mean difference. */
    public double meanVariance(int column) {
        double variance = difference.variance(column);
        return designSize == 0 || variance == 0
                ? variance / difference.count()
                : designs.variance(column) / designs.count();
    }
}
