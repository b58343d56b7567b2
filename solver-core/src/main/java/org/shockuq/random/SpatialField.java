package org.shockuq.random;

import java.util.Arrays;

/** A field mean + Σ ξ(k) √λ(k) φ(k) over one axis or two, with independent standard normal ξ and falling eigenvalues λ. */
public non-sealed interface SpatialField extends RandomInput {
    /** The most terms in one field. */
    int MAX_TERMS = 200;

    /** The field in a plane at one point of the input space. Not thread-safe. */
    interface Realisation {
        /** Takes its coordinates from {@code point[offset]} on. */
        void set(double[] point, int offset);

        double at(double x, double y);

        /** Writes its values at y and at each x that it was made for, from {@code values[start]} on. */
        void row(double y, double[] values, int start);
    }

    FieldVariance variance();

    /** The variance that each term carries; there is one coordinate per entry. */
    default double[] eigenvalues() {
        return variance().eigenvalues().clone();
    }

    default double totalVariance() {
        return variance().total();
    }

    default boolean keepsVariance() {
        return variance().isKept();
    }

    /** The share of the variance that its own terms would carry. */
    default double shareOfTerms() {
        return totalVariance() > 0 ? Arrays.stream(eigenvalues()).sum() / totalVariance() : 1;
    }

    /** A realisation whose rows lie at these x. */
    Realisation on(double[] xs);

    /**
     * The field as a bed takes it. Measured data keeps its slope beyond its outermost points, where it is otherwise constant:
     * on a level rim a river would pond before it could leave.
     */
    default SpatialField asTerrain() {
        return this;
    }

    /** The rising places along an axis at which measured data bends or jumps. An exact average cuts its cell there. */
    default double[] seams(int axis) {
        return new double[0];
    }

    /** Whether its greatest values lie on its seams, as they do where straight lines join measured points. */
    default boolean peaksOnSeams() {
        return true;
    }

    /** Whether it takes only the values that it was given, with jumps between them, as classes and shapes do. */
    default boolean isStepwise() {
        return false;
    }

    default int terms() {
        return variance().eigenvalues().length;
    }
}
