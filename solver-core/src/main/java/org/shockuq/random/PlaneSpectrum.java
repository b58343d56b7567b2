package org.shockuq.random;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.math.Quadrature;
import org.shockuq.math.SymmetricEigen;

/**
 * The Galerkin eigenpairs of a stationary kernel on a rectangle, in products of Legendre polynomials. An entry of the
 * matrix is an integral over the two distances alone, whose corner holds the kernel's kink. The even and the odd
 * polynomials of each axis do not couple, so there are four small matrices.
 *
 * @param modes by falling eigenvalue
 */
record PlaneSpectrum(List<Mode> modes) {
    /** An eigenpair, with the coefficients of the polynomials of one parity along each axis; y runs fastest. */
    record Mode(double eigenvalue, int parityX, int parityY, int countY, double[] coefficients) {
        int degree(int entry, int axis) {
            return axis == 0 ? 2 * (entry / countY) + parityX : 2 * (entry % countY) + parityY;
        }

        /** The share of its square that lies in polynomials of at least this degree along an axis. */
        double shareFrom(int degree, int axis) {
            return Doubles.sum(
                    coefficients.length,
                    entry -> degree(entry, axis) >= degree ? coefficients[entry] * coefficients[entry] : 0);
        }
    }

    /** For a rectangle of these lengths, and an even number of polynomials along each axis. */
    static PlaneSpectrum of(PlaneCovariance kernel, double[] lengths, int[] sizes) {
        Quadrature inX = Polynomials.legendre().gauss(sizes[0] + 64);
        Quadrature inY = Polynomials.legendre().gauss(sizes[1] + 64);
        Matrix weighted = Matrix.of(inX.size(), inY.size(), (i, j) -> {
            double dx = lengths[0] * (inX.nodes()[i] + 1) / 2;
            double dy = lengths[1] * (inY.nodes()[j] + 1) / 2;
            double value = GaussianField.finite(kernel::at, "d", dx, dy);
            return value * lengths[0] * inX.weights()[i] * lengths[1] * inY.weights()[j];
        });
        List<Matrix> alongX = overlaps(sizes[0], inX);
        List<Matrix> alongY = overlaps(sizes[1], inY);
        int m = sizes[0] / 2;
        int n = sizes[1] / 2;
        List<Mode> modes = new ArrayList<>();
        for (int parities = 0; parities < 4; parities++) {
            Matrix pairs = alongX.get(parities % 2).transposeTimes(weighted.times(alongY.get(parities / 2)));
            Matrix galerkin = Matrix.of(m * n, m * n, (i, j) -> pairs.get(i / n * m + j / n, i % n * n + j % n));
            SymmetricEigen eigen = SymmetricEigen.of(galerkin);
            for (int k = 0; k < m * n; k++) {
                double[] coefficients = eigen.vectors().row(k);
                modes.add(new Mode(eigen.values()[k], parities % 2, parities / 2, n, coefficients));
            }
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.eigenvalue));
        return new PlaneSpectrum(modes);
    }

    /** For each parity, 2 ∫ p(x) q(x + s) dx on the unit interval: one row for each node s, one column for each pair p, q. */
    private static List<Matrix> overlaps(int size, Quadrature distances) {
        Polynomials.Recurrence legendre = Polynomials.legendre().first(size);
        Quadrature rule = Polynomials.legendre().gauss(size);
        int half = size / 2;
        List<Matrix> overlaps = Stream.generate(() -> new Matrix(distances.size(), half * half))
                .limit(2)
                .toList();
        for (int node = 0; node < distances.size(); node++) {
            double distance = (distances.nodes()[node] + 1) / 2;
            double[] places = Doubles.map(rule.nodes(), t -> (t + 1) * (1 - distance) - 1);
            Matrix products = legendre.at(places)
                    .transposed()
                    .withScaledColumns(rule.weights())
                    .times(legendre.at(Doubles.map(places, place -> place + 2 * distance)));
            for (int p = 0; p < size; p++) {
                for (int q = p % 2; q < size; q += 2) {
                    overlaps.get(p % 2).set(node, p / 2 * half + q / 2, 2 * (1 - distance) * products.get(p, q));
                }
            }
        }
        return overlaps;
    }

    double[] eigenvalues() {
        return modes.stream().mapToDouble(Mode::eigenvalue).toArray();
    }
}
