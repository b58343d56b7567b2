package org.shockuq.statistics;

import java.util.Arrays;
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
}
