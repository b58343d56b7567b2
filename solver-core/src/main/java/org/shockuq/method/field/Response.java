package org.shockuq.method.field;

import org.shockuq.math.Matrix;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Kriging;
import org.shockuq.random.KrigingFit;

/**
 * Some numbers as functions of the inputs.
 *
 * @param coefficients one row per term of the basis, and then one per term of the kriging
 */
public record Response(ChaosBasis basis, Kriging kriging, Matrix coefficients) {
    /** Has no numbers. */
    public static final Response NONE = new Response(new ChaosBasis(new int[0][]), Kriging.NONE, new Matrix(0, 0));

    static Response of(InputSpace inputs, KrigingFit fit) {
        return new Response(new ChaosBasis(new int[1][inputs.dimension()]), fit.kriging(), fit.coefficients());
    }

    static Response of(ChaosFit fit, Matrix data, int terms) {
        return new Response(fit.basis().prefix(terms), Kriging.NONE, fit.fit(data, terms));
    }

    boolean isNone() {
        return coefficients.rows() == 0;
    }

    /** Its first numbers alone. */
    Response first(int count) {
        return new Response(
                basis, kriging, coefficients.transposed().slice(0, count).transposed());
    }

    /** One row per point. */
    Matrix at(InputSpace inputs, double[]... points) {
        Matrix terms = new Matrix(points.length, coefficients.rows());
        ChaosBasis.Evaluator polynomials = new ChaosBasis.Evaluator(basis, inputs);
        for (int row = 0; row < points.length; row++) {
            System.arraycopy(polynomials.at(points[row]), 0, terms.data(), terms.start(row), basis.size());
            kriging.evaluate(points[row], terms.data(), terms.start(row) + basis.size());
        }
        return terms.times(coefficients);
    }
}
