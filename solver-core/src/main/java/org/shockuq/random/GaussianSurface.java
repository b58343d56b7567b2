package org.shockuq.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Simd;

/**
 * A Gaussian field's Karhunen-Loève expansion on a rectangle (Ghanem and Spanos, 1991). The polynomials of its
 * {@link PlaneSpectrum} grow in number along each axis until they resolve the terms that are kept.
 */
public final class GaussianSurface implements SpatialField {
    private static final int FIRST_SIZE = 16;

    /** The most polynomials along one axis, and the most products of them. */
    private static final int MOST_ALONG_AXIS = 192;

    private static final int MOST_PRODUCTS = 3600;

    /** The terms are resolved once less than this share of their variance lies in an axis's last four polynomials. */
    private static final double UNRESOLVED = 1e-4;

    private final double[] origins;
    private final double[] lengths;
    private final List<Polynomials.Table> legendre;
    private final double mean;
    private final double totalVariance;
    private final List<PlaneSpectrum.Mode> modes;
    private final double[] eigenvalues;

    private GaussianSurface(
            double[] origins,
            double[] lengths,
            int[] sizes,
            double mean,
            double totalVariance,
            List<PlaneSpectrum.Mode> modes) {
        this.origins = origins;
        this.lengths = lengths;
        this.legendre =
                Arrays.stream(sizes).mapToObj(Polynomials.legendre()::first).toList();
        this.mean = mean;
        this.totalVariance = totalVariance;
        this.modes = List.copyOf(modes);
        double noise = 1e-14 * modes.get(0).eigenvalue();
        this.eigenvalues = modes.stream()
                .mapToDouble(mode -> mode.eigenvalue() > noise ? mode.eigenvalue() : 0)
                .toArray();
    }

    /**
     * Expands a field on [left, right] × [bottom, top].
     *
     * @throws BadSetting if the kernel is not a covariance
     */
    public static GaussianSurface of(
            PlaneCovariance kernel,
            double mean,
            double left,
            double right,
            double bottom,
            double top,
            Truncation truncation) {
        double[] lengths = {right - left, top - bottom};
        double total = PlaneSpectrum.finite(kernel, 0, 0) * lengths[0] * lengths[1];
        for (int[] sizes = {FIRST_SIZE, FIRST_SIZE}; ; ) {
            PlaneSpectrum spectrum = PlaneSpectrum.of(kernel, lengths, sizes);
            double[] values = spectrum.eigenvalues();
            GaussianField.requireNoNegative(values);
            int terms = truncation.count(values, total);
            List<PlaneSpectrum.Mode> kept = spectrum.modes().subList(0, Math.min(terms, MAX_TERMS));
            int[] larger = grown(sizes, kept, total);
            if (Arrays.equals(larger, sizes)) {
                if (terms > MAX_TERMS) {
                    throw truncation.outOfReach(Doubles.sum(MAX_TERMS, k -> values[k]) / total);
                }
                return new GaussianSurface(new double[] {left, bottom}, lengths, sizes, mean, total, kept);
            }
            if (Math.max(larger[0], larger[1]) > MOST_ALONG_AXIS || larger[0] * larger[1] > MOST_PRODUCTS) {
                throw new BadSetting(
                        "terms",
                        "cannot all be resolved: they have too many waves across the domain. Keep fewer terms, give a greater length, or let the field vary along one axis with over = x or y.");
            }
            sizes = larger;
        }
    }

    /** A quarter more polynomials along each axis that does not resolve the modes. */
    private static int[] grown(int[] sizes, List<PlaneSpectrum.Mode> modes, double total) {
        double kept = Math.max(
                1e-12 * total,
                modes.stream().mapToDouble(PlaneSpectrum.Mode::eigenvalue).sum());
        return IntStream.range(0, 2)
                .map(axis -> {
                    double last = modes.stream()
                            .mapToDouble(mode -> mode.eigenvalue() * mode.shareFrom(sizes[axis] - 4, axis))
                            .sum();
                    return last > UNRESOLVED * kept ? sizes[axis] + sizes[axis] / 8 * 2 : sizes[axis];
                })
                .toArray();
    }

    @Override
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    @Override
    public double totalVariance() {
        return totalVariance;
    }

    @Override
    public Realisation on(double[] xs) {
        return new Drawn(xs);
    }

    private double scaled(double place, int axis) {
        return 2 * (place - origins[axis]) / lengths[axis] - 1;
    }

    /** A polynomial in x and y. */
    private final class Drawn implements Realisation {
        /** One row for each degree in y, and one column for each in x. */
        private final Matrix coefficients =
                new Matrix(legendre.get(1).size(), legendre.get(0).size());

        /** One row for each degree in x, and one column for each x of a row. */
        private final Matrix table;

        private final double[] inX = new double[coefficients.columns()];
        private final double[] inY = new double[coefficients.rows()];

        /** The coefficients in x on the line y = {@link #height}. */
        private final double[] alongLine = new double[Simd.padded(coefficients.columns())];

        private final double[] row;
        private double height = Double.NaN;

        Drawn(double[] xs) {
            this.table = legendre.get(0).at(Doubles.map(xs, x -> scaled(x, 0))).transposed();
            this.row = new double[Simd.padded(xs.length)];
        }

        @Override
        public void set(double[] point, int offset) {
            Arrays.fill(coefficients.data(), 0);
            coefficients.set(0, 0, mean);
            for (int term = 0; term < eigenvalues.length; term++) {
                PlaneSpectrum.Mode mode = modes.get(term);
                double[] own = mode.coefficients();
                double amplitude = point[offset + term]
                        * GaussianField.signOfFirstValue(own)
                        * Math.sqrt(eigenvalues[term] / (lengths[0] * lengths[1]));
                for (int entry = 0; entry < own.length; entry++) {
                    coefficients.data()[coefficients.start(mode.degree(entry, 1)) + mode.degree(entry, 0)] +=
                            amplitude * own[entry];
                }
            }
            height = Double.NaN;
        }

        private void moveTo(double y) {
            if (y != height) {
                legendre.get(1).evaluate(scaled(y, 1), inY);
                coefficients.combineRows(inY, alongLine);
                height = y;
            }
        }

        @Override
        public double at(double x, double y) {
            moveTo(y);
            legendre.get(0).evaluate(scaled(x, 0), inX);
            double value = 0;
            for (int degree = 0; degree < inX.length; degree++) {
                value += alongLine[degree] * inX[degree];
            }
            return value;
        }

        @Override
        public void row(double y, double[] values, int start) {
            moveTo(y);
            table.combineRows(alongLine, row);
            System.arraycopy(row, 0, values, start, table.columns());
        }
    }
}
