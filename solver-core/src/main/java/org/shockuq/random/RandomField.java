package org.shockuq.random;

import org.shockuq.math.Doubles;

/** A field mean(x) + Σ ξ(k) √λ(k) φ(k)(x), with independent standard normal ξ and falling eigenvalues λ. */
public non-sealed interface RandomField extends RandomInput {
    /** The most terms in one field. */
    int MAX_TERMS = 200;

    /** The variance that each term carries; there is one coordinate per entry. */
    double[] eigenvalues();

    /** The variance of the untruncated field, integrated over the domain. */
    double totalVariance();

    double mean(double x);

    /** The orthonormal eigenfunctions at x. Each one's first non-zero value from the left is positive. */
    double[] eigenfunctions(double x);

    default int terms() {
        return eigenvalues().length;
    }

    /** √λ(k) φ(k)(x): the field's change at x per unit of each coordinate. */
    default double[] loadings(double x) {
        double[] functions = eigenfunctions(x);
        double[] eigenvalues = eigenvalues();
        return Doubles.of(functions.length, k -> functions[k] * Math.sqrt(eigenvalues[k]));
    }
}
