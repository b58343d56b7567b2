package org.shockuq.formula;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.math.Polyline;
import org.shockuq.math.Simd;

/** One operation of a formula at many points. This class is the plain kernel. */
class ArrayOperations {
    static final ArrayOperations BEST =
            Simd.select(ArrayOperations.class, new ArrayOperations(), "VectorArrayOperations");

    void apply(Operation operation, double[] a, double[] b, double[] c, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            // Inputs are often the same at all points; one call of a costly function then serves them all.
            boolean repeated = i > 0 && same(a, i) && same(b, i) && same(c, i);
            result[i] = repeated ? result[i - 1] : operation.apply(a[i], b[i], c[i]);
        }
    }

    static void lookUp(Polyline table, double[] places, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = i >= LANES && places[i] == places[i - LANES] ? result[i - LANES] : table.at(places[i]);
        }
    }

    private static boolean same(double[] values, int i) {
        return Double.doubleToRawLongBits(values[i]) == Double.doubleToRawLongBits(values[i - 1]);
    }
}
