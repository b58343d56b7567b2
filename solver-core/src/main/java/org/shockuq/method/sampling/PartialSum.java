package org.shockuq.method.sampling;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.shockuq.math.Doubles;
import org.shockuq.statistics.Range;

/** The first {@code units} units of a {@link Summation}, summed. */
public record PartialSum(long units, List<ChunkSums> chunks) {
    public static final PartialSum NONE = new PartialSum(0, List.of());

    public Range range() {
        return Range.joined(chunks.stream().map(ChunkSums::range).toList());
    }

    /** A statistic of every value. */
    public double[] each(ToDoubleBiFunction<ChunkSums, Integer> statistic) {
        return Doubles.of(
                chunks.stream().mapToInt(chunk -> chunk.fine().mean().length).sum(),
                i -> statistic.applyAsDouble(chunks.get(i / ChunkSums.WIDTH), i % ChunkSums.WIDTH));
    }
}
