package org.shockuq.fit;

import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;

/**
 * Some numbers as functions of the inputs. Every fit ends in this form.
 *
 * @param coefficients one row per term of the basis, and then one per local term
 */
public record Response(ChaosBasis basis, RadialTerms local, Matrix coefficients) {
    /** Has no numbers. */
    public static final Response NONE = new Response(new ChaosBasis(new int[0][]), RadialTerms.NONE, new Matrix(0, 0));

    /** High terms are faded past this multiple of their mean square. By Markov, in at most 1 sample in 30. */
    private static final double TRUSTED_MULTIPLE = 30;

    /** The limit for {@link #fade}, or 0 if all inputs are bounded. E[Σ Φ²] is the number of terms. */
    public static double trustedNorm(InputSpace inputs, int terms) {
        return inputs.isBounded() ? 0 : TRUSTED_MULTIPLE * terms;
    }

    /** Damps the terms from {@code firstCurved} on far in an unbounded input's tail, where they magnify the fit's errors. */
    public static void fade(double[] terms, int firstCurved, int end, double trustedNorm) {
        double norm = 0;
        for (int term = firstCurved; term < end && trustedNorm > 0; term++) {
            norm += terms[term] * terms[term];
            if (norm > trustedNorm) {
                terms[term] *= trustedNorm / norm;
            }
        }
    }

    public boolean isNone() {
        return coefficients.rows() == 0;
    }

    Response withCoefficients(Matrix others) {
        return new Response(basis, local, others);
    }

    /** One row per point. */
    public Matrix at(InputSpace inputs, double[]... points) {
        Matrix terms = new Matrix(points.length, coefficients.rows());
        ChaosBasis.Evaluator polynomials = new ChaosBasis.Evaluator(basis, inputs);
        for (int row = 0; row < points.length; row++) {
            System.arraycopy(polynomials.at(points[row]), 0, terms.data(), terms.start(row), basis.size());
            local.evaluate(points[row], terms.data(), terms.start(row) + basis.size());
        }
        return terms.times(coefficients);
    }
}
