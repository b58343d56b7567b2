package org.shockuq.random.map;

import org.shockuq.random.FieldVariance;
import org.shockuq.random.SpatialField;

/** A field with no uncertainty, and so with no terms. It is its own only realisation, and threads may share it. */
public interface KnownField extends SpatialField {
    double at(double x, double y);

    @Override
    default FieldVariance variance() {
        return FieldVariance.NONE;
    }

    @Override
    default Realisation on(double[] xs) {
        return new Realisation() {
            @Override
            public void set(double[] point, int offset) {}

            @Override
            public double at(double x, double y) {
                return KnownField.this.at(x, y);
            }

            @Override
            public void row(double y, double[] values, int start) {
                for (int i = 0; i < xs.length; i++) {
                    values[start + i] = at(xs[i], y);
                }
            }
        };
    }
}
