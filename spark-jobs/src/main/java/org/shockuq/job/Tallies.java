package org.shockuq.job;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Tally;

/** One method's tally of all reported values. It is held in chunks of columns, so that no message grows with the grid. */
final class Tallies {
    static final int CHUNK = 2048;

    private final List<Tally> chunks;
    private final List<Moments> moments;

    Tallies(List<Tally> chunks) {
        this.chunks = chunks;
        this.moments = chunks.stream().map(Tally::moments).toList();
    }

    static int chunksFor(int columns) {
        return (columns + CHUNK - 1) / CHUNK;
    }

    /** One chunk's columns of each row. */
    static double[][] slice(double[][] rows, int chunk) {
        return Arrays.stream(rows)
                .map(row -> row.length <= CHUNK
                        ? row
                        : Arrays.copyOfRange(row, chunk * CHUNK, Math.min(row.length, (chunk + 1) * CHUNK)))
                .toArray(double[][]::new);
    }

    long count() {
        return moments.get(0).count();
    }

    /** A statistic of every column. */
    double[] each(ToDoubleBiFunction<Moments, Integer> statistic) {
        return moments.stream()
                .flatMapToDouble(chunk -> IntStream.range(0, chunk.mean().length)
                        .mapToDouble(column -> statistic.applyAsDouble(chunk, column)))
                .toArray();
    }

    double[] sum(int row) {
        return chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.sum(row)))
                .toArray();
    }

    Marginal marginal(int column) {
        return chunks.get(column / CHUNK).marginal(column % CHUNK);
    }
}
