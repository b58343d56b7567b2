package org.shockuq.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A dense row-major matrix whose rows are padded with zeros to whole vectors. Writers keep them zero. */
public record Matrix(int rows, int columns, int stride, double[] data) {
    /** Multiply-adds below which a second thread costs more than it saves. */
    private static final long PARALLEL_WORK = 200_000;

    /** The entries that a core's own cache is taken to hold. */
    private static final int CACHED = 64_000;

    public Matrix(int rows, int columns) {
        this(rows, columns, stride(columns), new double[Math.multiplyExact(rows, stride(columns))]);
    }

    /** A stride of a multiple of 512 bytes would map a whole column to a few cache sets. */
    private static int stride(int columns) {
        return Simd.padded(columns) + (Simd.padded(columns) % 64 == 0 ? Simd.LANES : 0);
    }

    /** Gives a matrix's entries, row by row. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    /** Not for hot loops. */
    public static Matrix of(int rows, int columns, Entries entries) {
        Matrix matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix.set(i, j, entries.at(i, j));
            }
        }
        return matrix;
    }

    public static Matrix ofRow(double[] values) {
        return ofRows(new double[][] {values});
    }

    /** A matrix of one or more rows of equal length. */
    public static Matrix ofRows(double[][] values) {
        return ofRows(values, values[0].length);
    }

    public static Matrix ofRows(double[][] values, int columns) {
        Matrix matrix = new Matrix(values.length, columns);
        for (int i = 0; i < values.length; i++) {
            matrix.setRow(i, values[i]);
        }
        return matrix;
    }

    /** A matrix of this shape whose entries are {@code values}, not a copy of them. */
    public Matrix over(double[] values) {
        return new Matrix(rows, columns, stride, values);
    }

    /** Its first rows and columns, not a copy of them. With fewer columns it is fit only for the left of a product. */
    public Matrix corner(int firstRows, int firstColumns) {
        return new Matrix(firstRows, firstColumns, stride, data);
    }

    /** Where a row begins in {@link #data()}. */
    public int start(int row) {
        return row * stride;
    }

    public double get(int row, int column) {
        return data[row * stride + column];
    }

    public void set(int row, int column, double value) {
        data[row * stride + column] = value;
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(data, start(row), start(row) + columns);
    }

    public void setRow(int row, double[] values) {
        System.arraycopy(values, 0, data, start(row), columns);
    }

    /** These columns, then those of {@code right}. */
    public Matrix beside(Matrix right) {
        Matrix result = new Matrix(rows, columns + right.columns);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(data, start(row), result.data, result.start(row), columns);
            System.arraycopy(right.data, right.start(row), result.data, result.start(row) + columns, right.columns);
        }
        return result;
    }

    /** Row {@code row} of {@code result} = factor × this row + shift. Returns Σ weights × its squares. */
    public double affineRow(int row, double factor, double shift, Matrix result, double[] weights) {
        return DenseKernels.BEST.affine(data, factor, shift, result.data, start(row), weights, weights.length);
    }

    /** A copy times a factor. */
    public Matrix scaled(double factor) {
        return new Matrix(rows, columns).add(factor, this);
    }

    /** Σ weights(j) × entry(row, j); {@code weights} is padded to whole vectors. */
    public double weightedSum(int row, double[] weights) {
        return DenseKernels.BEST.dot(data, start(row), weights, 0, Simd.padded(columns));
    }

    public double[] column(int column) {
        return Doubles.of(rows, row -> get(row, column));
    }

    public void setColumn(int column, double[] values) {
        for (int row = 0; row < rows; row++) {
            set(row, column, values[row]);
        }
    }

    public double[][] toRows() {
        return IntStream.range(0, rows).mapToObj(this::row).toArray(double[][]::new);
    }

    /** A copy of rows [from, to); rows past the last are zero. */
    public Matrix slice(int from, int to) {
        Matrix result = new Matrix(to - from, columns);
        System.arraycopy(data, start(from), result.data, 0, start(Math.min(to, rows) - from));
        return result;
    }

    /** A copy of columns [left, right) of rows [top, bottom). */
    public Matrix block(int top, int bottom, int left, int right) {
        Matrix result = new Matrix(bottom - top, right - left);
        for (int row = top; row < bottom; row++) {
            System.arraycopy(data, start(row) + left, result.data, result.start(row - top), right - left);
        }
        return result;
    }

    public Matrix copy() {
        return slice(0, rows);
    }

    /** These rows, then those of {@code below}. */
    public Matrix stackedOn(Matrix below) {
        Matrix result = slice(0, rows + below.rows);
        System.arraycopy(below.data, 0, result.data, start(rows), below.data.length);
        return result;
    }

    public Matrix transposed() {
        Matrix result = new Matrix(columns, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(j, i, get(i, j));
            }
        }
        return result;
    }

    public Matrix times(Matrix right) {
        return times(right, new Matrix(rows, right.columns));
    }

    /** Writes this × right into {@code product} and returns it. */
    public Matrix times(Matrix right, Matrix product) {
        return multiply(stride, 1, columns, right, product);
    }

    /** this × thisᵀ, for long rows. It goes by strips of columns, which stay in the cache. */
    public Matrix innerProducts() {
        Matrix sum = new Matrix(rows, rows);
        for (int left = 0; left < columns; left += 1024) {
            Matrix strip = block(0, rows, left, Math.min(columns, left + 1024));
            sum.add(1, strip.times(strip.transposed()));
        }
        return sum;
    }

    public Matrix transposeTimes(Matrix right) {
        return transposeTimes(right, new Matrix(columns, right.columns));
    }

    /** Writes thisᵀ × right into {@code product} and returns it. */
    public Matrix transposeTimes(Matrix right, Matrix product) {
        // The kernel would walk down this matrix's columns once for every few of the product's.
        return data.length > CACHED && right.columns > 8 * Simd.LANES
                ? transposed().times(right, product)
                : multiply(1, stride, rows, right, product);
    }

    private Matrix multiply(int rowStep, int columnStep, int inner, Matrix right, Matrix product) {
        if (inner != right.rows || product.columns != right.columns) {
            throw new IllegalArgumentException("matrix shapes do not match");
        }
        int quads = (product.rows + 3) / 4;
        boolean large = (long) product.rows * inner * right.columns >= PARALLEL_WORK;
        Cores.split(quads, large, (from, to) -> {
            int end = Math.min(4 * to, product.rows);
            DenseKernels.BEST.multiply(data, rowStep, columnStep, right, product, 4 * from, end);
        });
        return product;
    }

    /** Writes weightsᵀ × this into {@code sums}, whose length is at least the padded width. */
    public void combineRows(double[] weights, double[] sums) {
        int width = Simd.padded(columns);
        Arrays.fill(sums, 0, width, 0);
        for (int i = 0; i < rows; i++) {
            DenseKernels.BEST.addScaled(weights[i], data, start(i), sums, 0, width);
        }
    }

    /** this += factor × other. */
    public Matrix add(double factor, Matrix other) {
        DenseKernels.BEST.addScaled(factor, other.data, 0, data, 0, data.length);
        return this;
    }

    /** Row {@code row} += factor × row {@code otherRow} of {@code other}. */
    public void addToRow(int row, double factor, Matrix other, int otherRow) {
        DenseKernels.BEST.addScaled(factor, other.data, other.start(otherRow), data, start(row), Simd.padded(columns));
    }

    public double dot(int row, Matrix other, int otherRow) {
        return DenseKernels.BEST.dot(data, start(row), other.data, other.start(otherRow), Simd.padded(columns));
    }

    public double squaredNorm() {
        return DenseKernels.BEST.dot(data, 0, data, 0, data.length);
    }

    public void scaleRow(int row, double factor) {
        double[] values = data;
        for (int i = start(row), end = i + columns; i < end; i++) {
            values[i] *= factor;
        }
    }

    /** A copy with column j multiplied by {@code factors[j]}. */
    public Matrix withScaledColumns(double[] factors) {
        Matrix result = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, get(i, j) * factors[j]);
            }
        }
        return result;
    }

    /**
     * Makes the rows orthonormal, in order, by Gram-Schmidt; a row that depends on earlier ones becomes zero.
     *
     * @return the lower triangle T with (old rows) = T (new rows)
     */
    public Matrix orthonormaliseRows() {
        Matrix triangle = new Matrix(rows, rows);
        for (int i = 0; i < rows; i++) {
            double original = Math.sqrt(dot(i, this, i));
            double norm = removeEarlierRows(i, triangle);
            // Cancellation spoils orthogonality; a second pass restores it (Kahan and Parlett).
            if (norm < 0.01 * original) {
                norm = removeEarlierRows(i, triangle);
            }
            boolean independent = norm > 1e-11 * original && norm > 1e-150;
            triangle.set(i, i, independent ? norm : 0);
            scaleRow(i, independent ? 1 / norm : 0);
        }
        return triangle;
    }

    /** Solves thisᵀ X = {@code right} in place, for a lower triangle's leading rows; a zero pivot gives a zero row. */
    public Matrix solveTransposed(Matrix right) {
        for (int row = right.rows - 1; row >= 0; row--) {
            double pivot = get(row, row);
            right.scaleRow(row, pivot == 0 ? 0 : 1 / pivot);
            for (int earlier = 0; earlier < row; earlier++) {
                right.addToRow(earlier, -get(row, earlier), right, row);
            }
        }
        return right;
    }

    private double removeEarlierRows(int row, Matrix triangle) {
        for (int k = 0; k < row; k++) {
            double overlap = dot(row, this, k);
            addToRow(row, -overlap, this, k);
            triangle.set(row, k, triangle.get(row, k) + overlap);
        }
        return Math.sqrt(dot(row, this, row));
    }
}
