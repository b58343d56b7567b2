package org.shockuq.statistics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of numbers that are kept for single samples, in the order of the samples.
 *
 * @param width the numbers in a row, of which the first is its sample
 */
public record SampleRows(int width, double[] values) {
    /** These, then those of later samples. */
    public SampleRows then(SampleRows later) {
        if (later.values.length == 0) {
            return this;
        }
        double[] both = Arrays.copyOf(values, values.length + later.values.length);
        System.arraycopy(later.values, 0, both, values.length, later.values.length);
        return new SampleRows(width, both);
    }

    /** Only those of the first {@code samples} samples. */
    public SampleRows before(long samples) {
        int kept = (int) rows().takeWhile(row -> row[0] < samples).count();
        return new SampleRows(width, Arrays.copyOf(values, kept * width));
    }

    public Stream<double[]> rows() {
        return IntStream.range(0, values.length / width)
                .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    }

    /** A row for each of the consecutive samples from {@code first} on that is among the first {@code kept}: its number, then {@code width} values. */
    public static SampleRows leading(
            long kept, long first, double[][] samples, int width, UnaryOperator<double[]> values) {
        double[] rows = new double[(int) Math.max(0, Math.min(kept - first, samples.length)) * (1 + width)];
        for (int row = 0, at = 0; at < rows.length; row++, at += 1 + width) {
            rows[at] = (double) (first + row);
            System.arraycopy(values.apply(samples[row]), 0, rows, at + 1, width);
        }
        return new SampleRows(1 + width, rows);
    }
}
