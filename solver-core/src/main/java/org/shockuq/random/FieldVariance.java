package org.shockuq.random;

import java.util.Arrays;
import org.shockuq.math.Doubles;

/**
 * How a field's variance is shared among its terms.
 *
 * @param eigenvalues the variance that each term carries; not to be changed
 * @param total that of the untruncated field, integrated over the domain
 * @param isKept whether the terms make up for those that it lacks; see {@link Truncation#keepsVariance}
 */
public record FieldVariance(double[] eigenvalues, double total, boolean isKept) {
    /** That of a certain field, which has no terms. */
    public static final FieldVariance NONE = new FieldVariance(new double[0], 0, false);

    /** Of the first {@code terms} eigenvalues. Those that do not exceed the {@code noise} are 0. */
    static FieldVariance of(double[] values, int terms, double noise, double total, boolean isKept) {
        return new FieldVariance(
                Doubles.map(Arrays.copyOf(values, terms), value -> value > noise ? value : 0), total, isKept);
    }

    /**
     * The variance that each term stands for. They share what is left out equally, as white noise would. That falls mostly on
     * the shortest waves, and so leaves the long ones, and the field's integrals, nearly as they are.
     */
    double[] ofTerms() {
        double extra = isKept ? Math.max(0, total - Arrays.stream(eigenvalues).sum()) / eigenvalues.length : 0;
        return Doubles.map(eigenvalues, value -> value > 0 ? value + extra : 0);
    }
}
