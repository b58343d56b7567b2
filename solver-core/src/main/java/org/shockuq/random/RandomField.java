package org.shockuq.random;

import org.shockuq.math.Doubles;

/** A field along a line: mean(x) + Σ ξ(k) √λ(k) φ(k)(x). In a plane it is the same for all y. */
public interface RandomField extends SpatialField {
    double mean(double x);

    /** The orthonormal eigenfunctions at x. Each one's first non-zero value from the left is positive. */
    double[] eigenfunctions(double x);

    @Override
    default Realisation on(double[] xs) {
        return new AxisField(this, 0).on(xs);
    }

    @Override
    default RandomField asTerrain() {
        return this;
    }

    /** The same function of y, for all x. */
    default SpatialField overY() {
        return new AxisField(this, 1);
    }

    /** √λ(k) φ(k)(x): the field's change at x per unit of each coordinate. */
    default double[] loadings(double x) {
        double[] functions = eigenfunctions(x);
        double[] eigenvalues = eigenvalues();
        return Doubles.of(functions.length, k -> functions[k] * Math.sqrt(eigenvalues[k]));
    }
}
