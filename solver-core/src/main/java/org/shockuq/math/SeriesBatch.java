package org.shockuq.math;

/** Sums some series at a few points together, so that each coefficient is read once for them all. Not thread-safe. */
public final class SeriesBatch {
    /** The most points in a batch. */
    public static final int SIZE = 32;

    private final Matrix coefficients;
    private final Matrix sums;

    /** {@code coefficients} has one row per term, and one column per series. Rows that are left off are zero. */
    public SeriesBatch(Matrix coefficients) {
        this.coefficients = coefficients;
        this.sums = new Matrix(SIZE, coefficients.columns());
    }

    public int columns() {
        return sums.columns();
    }

    /** Takes the terms' values, with one row per point. */
    public void sum(Matrix terms) {
        terms.corner(terms.rows(), coefficients.rows()).times(coefficients, sums.corner(terms.rows(), columns()));
    }

    /** Writes the sums at one of those points. */
    public void read(int point, double[] values) {
        System.arraycopy(sums.data(), sums.start(point), values, 0, columns());
    }
}
