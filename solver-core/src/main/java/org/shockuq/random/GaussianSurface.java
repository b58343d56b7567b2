package org.shockuq.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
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

    /** The number of polynomials along each axis. */
    private final int[] sizes;

    private final double mean;
    private final FieldVariance variance;
    private final List<PlaneSpectrum.Mode> modes;

    /** What each term stands for; see {@link FieldVariance#ofTerms}. */
    private final double[] variances;

    /** If it keeps its variance: the Legendre series of the terms' variance over the stated one. */
    private final @Nullable Matrix carriedShare;

    private GaussianSurface(
            double[] origins,
            double[] lengths,
            int[] sizes,
            double mean,
            FieldVariance variance,
            List<PlaneSpectrum.Mode> modes) {
        this.origins = origins;
        this.lengths = lengths;
        this.sizes = sizes;
        this.mean = mean;
        this.variance = variance;
        this.modes = List.copyOf(modes);
        this.variances = variance.ofTerms();
        this.carriedShare = variance.isKept() ? varianceSeries() : null;
    }

    /** The square of a polynomial has twice its degree, which Gauss rules of twice the points project exactly. */
    private Matrix varianceSeries() {
        Polynomials legendre = Polynomials.legendre();
        Quadrature xs = legendre.gauss(2 * sizes[0]);
        Quadrature ys = legendre.gauss(2 * sizes[1]);
        Matrix inX = legendre.first(sizes[0]).at(xs.nodes()).transposed();
        Matrix inY = legendre.first(sizes[1]).at(ys.nodes());
        Matrix weighted = new Matrix(ys.size(), xs.size());
        for (int term = 0; term < variances.length; term++) {
            Matrix series = new Matrix(sizes[1], sizes[0]);
            addMode(term, 1, series);
            Matrix values = inY.times(series).times(inX);
            for (int j = 0; j < weighted.rows(); j++) {
                for (int i = 0; i < weighted.columns(); i++) {
                    double weight = xs.weights()[i] * ys.weights()[j] * variances[term] / variance.total();
                    weighted.set(j, i, weighted.get(j, i) + weight * values.get(j, i) * values.get(j, i));
                }
            }
        }
        Matrix projectedInY = legendre.first(ys.size()).at(ys.nodes()).transposeTimes(weighted);
        return projectedInY.times(legendre.first(xs.size()).at(xs.nodes()));
    }

    private void addMode(int term, double amplitude, Matrix series) {
        PlaneSpectrum.Mode mode = modes.get(term);
        double[] harmonics = mode.coefficients();
        for (int entry = 0; entry < harmonics.length; entry++) {
            series.data()[series.start(mode.degree(entry, 1)) + mode.degree(entry, 0)] += amplitude * harmonics[entry];
        }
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
        double total = GaussianField.finite(kernel::at, "d", 0, 0) * lengths[0] * lengths[1];
        for (int[] sizes = {FIRST_SIZE, FIRST_SIZE}; ; ) {
            PlaneSpectrum spectrum = PlaneSpectrum.of(kernel, lengths, sizes);
            double[] values = spectrum.eigenvalues();
            GaussianField.requireNoNegative(values);
            int terms = truncation.count(values, total);
            List<PlaneSpectrum.Mode> kept = spectrum.modes().subList(0, Math.min(terms, MAX_TERMS));
            int[] larger = grown(sizes, kept, total);
            if (Arrays.equals(larger, sizes)) {
                if (terms > MAX_TERMS) {
                    double carried = Doubles.sum(MAX_TERMS, k -> values[k]) / total;
                    throw truncation.outOfReach(", which carry " + Numbers.brief(Math.floor(100 * carried) / 100));
                }
                boolean keepsVariance = truncation.keepsVariance() && total > 0;
                FieldVariance variance = FieldVariance.of(values, terms, 1e-14 * values[0], total, keepsVariance);
                return new GaussianSurface(new double[] {left, bottom}, lengths, sizes, mean, variance, kept);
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
    public FieldVariance variance() {
        return variance;
    }

    @Override
    public Realisation on(double[] xs) {
        return new FromHarmonics(xs);
    }

    private double scaled(double place, int axis) {
        return 2 * (place - origins[axis]) / lengths[axis] - 1;
    }

    /** A polynomial in x and y, with one row of coefficients for each degree in y, and one column for each in x. */
    private final class Harmonics {
        private final Matrix coefficients;
        private final Polynomials.Recurrence alongX;
        private final Polynomials.Recurrence alongY;

        /** One row for each degree in x, and one column for each x of a row. */
        private final Matrix table;

        private final double[] inX;
        private final double[] inY;

        /** The coefficients in x on the line y = {@link #height}. */
        private final double[] alongLine;

        private final double[] row;
        private double height = Double.NaN;

        Harmonics(Matrix coefficients, double[] xs) {
            this.coefficients = coefficients;
            this.alongX = Polynomials.legendre().first(coefficients.columns());
            this.alongY = Polynomials.legendre().first(coefficients.rows());
            this.table = alongX.at(Doubles.map(xs, x -> scaled(x, 0))).transposed();
            this.inX = new double[coefficients.columns()];
            this.inY = new double[coefficients.rows()];
            this.alongLine = new double[Simd.padded(inX.length)];
            this.row = new double[Simd.padded(xs.length)];
        }

        private void moveTo(double y) {
            if (y != height) {
                alongY.evaluate(scaled(y, 1), inY);
                coefficients.combineRows(inY, alongLine);
                height = y;
            }
        }

        double at(double x, double y) {
            moveTo(y);
            alongX.evaluate(scaled(x, 0), inX);
            double value = 0;
            for (int degree = 0; degree < inX.length; degree++) {
                value += alongLine[degree] * inX[degree];
            }
            return value;
        }

        double[] row(double y) {
            moveTo(y);
            table.combineRows(alongLine, row);
            return row;
        }
    }

    private final class FromHarmonics implements Realisation {
        private final Harmonics drawn;
        private final @Nullable Harmonics carried;

        FromHarmonics(double[] xs) {
            this.drawn = new Harmonics(new Matrix(sizes[1], sizes[0]), xs);
            this.carried = carriedShare == null ? null : new Harmonics(carriedShare, xs);
        }

        @Override
        public void set(double[] point, int offset) {
            Arrays.fill(drawn.coefficients.data(), 0);
            drawn.coefficients.set(0, 0, mean);
            for (int term = 0; term < variances.length; term++) {
                double sign = GaussianField.signOfFirstValue(modes.get(term).coefficients());
                addMode(
                        term,
                        point[offset + term] * sign * Math.sqrt(variances[term] / (lengths[0] * lengths[1])),
                        drawn.coefficients);
            }
            drawn.height = Double.NaN;
        }

        private double corrected(double value, double share) {
            return mean + (value - mean) * Truncation.correction(1, share);
        }

        @Override
        public double at(double x, double y) {
            return carried == null ? drawn.at(x, y) : corrected(drawn.at(x, y), carried.at(x, y));
        }

        @Override
        public void row(double y, double[] values, int start) {
            int count = drawn.table.columns();
            System.arraycopy(drawn.row(y), 0, values, start, count);
            if (carried != null) {
                double[] shares = carried.row(y);
                for (int i = 0; i < count; i++) {
                    values[start + i] = corrected(values[start + i], shares[i]);
                }
            }
        }
    }
}
