package org.shockuq.random;

import java.util.Arrays;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
import org.shockuq.math.Simd;
import org.shockuq.math.SymmetricEigen;

/**
 * A Gaussian field's Karhunen-Loève expansion (Ghanem and Spanos, 1991): the Galerkin solution of ∫ C(x, y) φ(y) dy = λ
 * φ(x) in Legendre polynomials. The integral is split at the kernel's kink x = y, so the eigenvalues converge
 * spectrally.
 */
public final class GaussianField implements RandomField {
    private static final int LARGEST_BASIS = 2 * MAX_TERMS + 48;

    private final double left;
    private final double length;
    private final double mean;
    private final FieldVariance variance;
    private final Covariance kernel;
    private final double[] deviations;
    private final Polynomials.Recurrence legendre;
    /** One row per Legendre polynomial, one column per eigenfunction. */
    private final Matrix coefficients;

    private GaussianField(
            Covariance kernel, double left, double right, double mean, Spectrum spectrum, Truncation truncation) {
        double[] eigenvalues = spectrum.eigen().values();
        int terms = truncation.count(eigenvalues, spectrum.trace());
        this.kernel = kernel;
        this.left = left;
        this.length = right - left;
        this.mean = mean;
        this.variance = FieldVariance.of(
                eigenvalues, terms, 1e-14 * eigenvalues[0], spectrum.trace(), truncation.keepsVariance());
        this.deviations = Doubles.map(variance.ofTerms(), Math::sqrt);
        Matrix modes = spectrum.eigen().vectors().slice(0, terms);
        this.legendre = Polynomials.legendre().first(modes.columns());
        double[] points = Doubles.of(1025, i -> i / 512.0 - 1);
        Matrix values = modes.times(legendre.at(points).transposed());
        for (int k = 0; k < terms; k++) {
            modes.scaleRow(k, signOfFirstValue(values.row(k)) / Math.sqrt(length));
        }
        this.coefficients = modes.transposed();
    }

    /**
     * Expands a field on [left, right].
     *
     * @throws BadSetting if the kernel is not a covariance
     */
    public static GaussianField of(Covariance kernel, double mean, double left, double right, Truncation truncation) {
        requireSymmetric(kernel, left, right);
        int size = Math.max(64, 2 * truncation.terms() + 48);
        while (true) {
            Spectrum spectrum = Spectrum.of(kernel, left, right, size);
            int terms = truncation.count(spectrum.eigen().values(), spectrum.trace());
            // An eigenfunction with k sign changes needs about πk/2 polynomials.
            if (2 * terms + 48 <= size) {
                return new GaussianField(kernel, left, right, mean, spectrum, truncation);
            }
            if (size == LARGEST_BASIS) {
                throw truncation.outOfReach("");
            }
            size = Math.min(LARGEST_BASIS, 2 * size);
        }
    }

    /** The sign of the first value that is not zero to within the solution's accuracy. */
    static double signOfFirstValue(double[] values) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        return Math.signum(Arrays.stream(values)
                .filter(value -> Math.abs(value) > 1e-4 * largest)
                .findFirst()
                .orElse(1));
    }

    /** Refuses falling eigenvalues that end below 0. */
    static void requireNoNegative(double[] values) {
        double lowest = values[values.length - 1];
        // Above round-off, and above the quadrature's error for a kernel with a kink away from x = y.
        if (lowest < -1e-5 * Math.abs(values[0])) {
            throw new BadSetting(
                    "kernel",
                    "is not positive semi-definite on this domain: it has the eigenvalue " + Numbers.brief(lowest, 3)
                            + ", which would be a negative variance. Change its parameters, or choose another kernel.");
        }
    }

    /** The kernel's value, which must be finite. In the message, the {@code prefix} goes before the names x and y. */
    static double finite(Covariance kernel, String prefix, double x, double y) {
        double value = kernel.between(x, y);
        if (!Double.isFinite(value)) {
            throw new BadSetting(
                    "kernel",
                    "is " + value + " at " + prefix + "x = " + Numbers.brief(x) + ", " + prefix + "y = "
                            + Numbers.brief(y) + ". It must be finite on the whole domain.");
        }
        return value;
    }

    private static void requireSymmetric(Covariance kernel, double left, double right) {
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < i; j++) {
                double x = left + (right - left) * (i + 0.37) / 12;
                double y = left + (right - left) * (j + 0.61) / 12;
                double scale = Math.abs(kernel.between(x, x))
                        + Math.abs(kernel.between(y, y))
                        + Math.abs(kernel.between(x, y));
                if (Math.abs(kernel.between(x, y) - kernel.between(y, x)) > 1e-10 * scale) {
                    throw new BadSetting(
                            "kernel",
                            "is not symmetric: it changes when x = " + Numbers.brief(x) + " and y = " + Numbers.brief(y)
                                    + " swap. Write it in r = |x - y|, or symmetrically in x and y.");
                }
            }
        }
    }

    @Override
    public FieldVariance variance() {
        return variance;
    }

    @Override
    public double mean(double x) {
        return mean;
    }

    @Override
    public double[] eigenfunctions(double x) {
        double[] polynomials = new double[legendre.size()];
        legendre.evaluate(2 * (x - left) / length - 1, polynomials);
        double[] values = new double[Simd.padded(deviations.length)];
        coefficients.combineRows(polynomials, values);
        return Arrays.copyOf(values, deviations.length);
    }

    @Override
    public double[] loadings(double x) {
        double[] functions = eigenfunctions(x);
        double[] loadings = Doubles.of(functions.length, k -> functions[k] * deviations[k]);
        double factor = variance.isKept()
                ? Truncation.correction(
                        kernel.between(x, x), Doubles.sum(loadings.length, k -> loadings[k] * loadings[k]))
                : 1;
        return Doubles.map(loadings, loading -> loading * factor);
    }

    /** The eigenpairs of the Galerkin matrix, and the integral of C(x, x). */
    private record Spectrum(SymmetricEigen eigen, double trace) {
        static Spectrum of(Covariance kernel, double left, double right, int size) {
            Quadrature rule = Polynomials.legendre().gauss(size + 64);
            Polynomials.Recurrence legendre = Polynomials.legendre().first(size);
            double length = right - left;
            double[] points = Doubles.map(rule.nodes(), node -> left + 0.5 * (node + 1) * length);
            // Row i: the weight of x(i), times the integral of C(x(i), y) p(y) over y < x(i).
            Matrix inner = new Matrix(rule.size(), size);
            Matrix values = new Matrix(1, size);
            double trace = 0;
            for (int i = 0; i < rule.size(); i++) {
                double reach = points[i] - left;
                for (int j = 0; j < rule.size(); j++) {
                    double offset = 0.5 * (rule.nodes()[j] + 1) * reach;
                    legendre.evaluate(2 * offset / length - 1, values.data());
                    double covariance = finite(kernel, "", points[i], left + offset);
                    inner.addToRow(i, rule.weights()[i] * rule.weights()[j] * reach * covariance, values, 0);
                }
                trace += rule.weights()[i] * length * finite(kernel, "", points[i], points[i]);
            }
            Matrix triangle = legendre.at(rule.nodes()).transposeTimes(inner);
            SymmetricEigen eigen = SymmetricEigen.of(triangle.transposed().add(1, triangle));
            requireNoNegative(eigen.values());
            return new Spectrum(eigen, trace);
        }
    }
}
