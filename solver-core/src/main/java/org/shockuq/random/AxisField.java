package org.shockuq.random;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A field in a plane that changes along one axis only, 0 for x and 1 for y. */
record AxisField(RandomField field, int axis) implements SpatialField {
    /** The places whose terms are kept. Rows, faces and most Gauss points lie at the same ones in every realisation. */
    private static final int REMEMBERED = 1 << 14;

    @Override
    public FieldVariance variance() {
        return field.variance();
    }

    @Override
    public SpatialField asTerrain() {
        return new AxisField(field.asTerrain(), axis);
    }

    @Override
    public double[] seams(int along) {
        return along == axis ? field.seams(0) : new double[0];
    }

    @Override
    public Realisation on(double[] xs) {
        return new AlongAxis(xs);
    }

    private final class AlongAxis implements Realisation {
        private final double[] xs;
        private final double[] alongX;
        private final double[] coordinates = new double[field.terms()];
        private final Map<Double, double[]> loadings = new HashMap<>();
        private double lastPlace = Double.NaN;
        private double lastValue;

        AlongAxis(double[] xs) {
            this.xs = xs;
            this.alongX = new double[axis == 0 ? xs.length : 0];
        }

        @Override
        public void set(double[] point, int offset) {
            System.arraycopy(point, offset, coordinates, 0, coordinates.length);
            lastPlace = Double.NaN;
            Arrays.setAll(alongX, i -> at(xs[i], 0));
        }

        @Override
        public double at(double x, double y) {
            double place = axis == 0 ? x : y;
            if (place != lastPlace) {
                if (loadings.size() > REMEMBERED) {
                    loadings.clear();
                }
                double[] terms = loadings.computeIfAbsent(place, field::loadings);
                lastPlace = place;
                lastValue = field.mean(place);
                for (int term = 0; term < terms.length; term++) {
                    lastValue += terms[term] * coordinates[term];
                }
            }
            return lastValue;
        }

        @Override
        public void row(double y, double[] values, int start) {
            if (axis == 0) {
                System.arraycopy(alongX, 0, values, start, xs.length);
            } else {
                Arrays.fill(values, start, start + xs.length, at(0, y));
            }
        }
    }
}
