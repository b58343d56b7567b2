package org.shockuq.math;

/** Hot loops over arrays. Counts are multiples of {@link Simd#LANES}; sums run in one order at every vector width. */
public interface DenseKernels {
    DenseKernels BEST = Simd.select(DenseKernels.class, new PlainDenseKernels(), "VectorDenseKernels");

    /** y += factor x. */
    void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int count);

    /** result = base + factor x, on entries that begin at {@code from} in all three. */
    void addScaled(double[] base, double factor, double[] x, double[] result, int from, int count);

    double dot(double[] x, int xFrom, double[] y, int yFrom, int count);

    /** Rows [from, to) of C = A B, where A(i, k) is {@code a[i * rowStep + k * columnStep]}. */
    void multiply(double[] a, int rowStep, int columnStep, Matrix b, Matrix c, int from, int to);

    /** Copies {@code groups} runs of {@link Simd#LANES} values, which lie the given steps apart. */
    void copyLanes(double[] source, int from, int sourceStep, double[] target, int to, int targetStep, int groups);

    /** y = factor x + shift; returns Σ weights y². */
    double affine(double[] x, double factor, double shift, double[] y, int from, double[] weights, int count);

    /** In {@code count} values, seen as rows of {@link Simd#LANES}, orders each even row and the next, lane by lane. */
    void orderPairs(double[] values, int from, int count);

    /**
     * Two stages of a bitonic merge in each run of four quarters: orders the first half with the second, which is read
     * backwards by rows if {@code mirrored}, and then the quarters of each half. One sweep for both halves the memory traffic.
     */
    void orderQuarters(double[] values, int from, int count, int quarter, boolean mirrored);

    /**
     * Clenshaw's sum of the Chebyshev series {@code series[from], ..., series[from + terms - 1]} at the points
     * {@code x}, into {@code sums}.
     */
    void chebyshevSum(double[] series, int from, int terms, double[] x, double[] sums, int count);
}
