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

    /** Swaps pairs so that {@code values[low + i] <= values[high + i]} for all i below {@code count}. */
    void order(double[] values, int low, int high, int count);

    /**
     * Clenshaw's sum of the Chebyshev series {@code series[from], ..., series[from + terms - 1]} at the points
     * {@code x}, into {@code sums}.
     */
    void chebyshevSum(double[] series, int from, int terms, double[] x, double[] sums, int count);
}
