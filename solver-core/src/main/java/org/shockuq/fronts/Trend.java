package org.shockuq.fronts;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;

/** Predicts a vector at one point from its values at others: a linear fit, plus the nearest point's residual. */
final class Trend {
    /** The search for the nearest point looks at no more than about this many. */
    private static final int SEARCHED = 512;

    private final double[][] points;
    private final List<Integer> known = new ArrayList<>();
    private final double[][] values;
    private Matrix slopes = new Matrix(0, 0);
    private int fitted;

    /** {@code points} are in the coordinates of {@link #standardised}. */
    Trend(double[][] points) {
        this.points = points;
        this.values = new double[points.length][];
    }

    /** The varying coordinates of each point, centred and scaled to unit spread. */
    static double[][] standardised(InputSpace inputs, double[][] points) {
        int[] axes = inputs.varying();
        double[][] standard = new double[points.length][axes.length];
        double[] polynomials = new double[2];
        for (int k = 0; k < axes.length; k++) {
            Distribution law = inputs.coordinates().get(axes[k]).law();
            Polynomials.Recurrence linear = law.polynomials().first(2);
            for (int point = 0; point < points.length; point++) {
                linear.evaluate(law.toStandard(points[point][axes[k]]), polynomials);
                standard[point][k] = polynomials[1];
            }
        }
        return standard;
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return sum;
    }

    void add(int point, double[] value) {
        known.add(point);
        values[point] = value;
    }

    boolean isEmpty() {
        return known.isEmpty();
    }

    int nearest(int point) {
        int best = known.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int k = known.size() - 1, step = 1 + known.size() / SEARCHED; k >= 0; k -= step) {
            double distance = squaredDistance(points[point], points[known.get(k)]);
            if (distance < least) {
                least = distance;
                best = known.get(k);
            }
        }
        return best;
    }

    /** The value at {@code point}, continued from the known point {@code from}. */
    double[] predict(int point, int from) {
        if (known.size() >= 2 * Math.max(fitted, points[0].length + 1)) {
            fit();
        }
        double[] value = values[from].clone();
        for (int axis = 0; axis < slopes.rows(); axis++) {
            for (int i = 0; i < value.length; i++) {
                value[i] += slopes.get(axis, i) * (points[point][axis] - points[from][axis]);
            }
        }
        return value;
    }

    private void fit() {
        fitted = known.size();
        int terms = points[0].length + 1;
        Matrix design = new Matrix(terms, fitted);
        for (int k = 0; k < fitted; k++) {
            for (int term = 0; term < terms; term++) {
                design.set(term, k, term == 0 ? 1 : points[known.get(k)][term - 1]);
            }
        }
        Matrix triangle = design.orthonormaliseRows();
        Matrix coefficients = design.times(
                Matrix.ofRows(known.stream().map(point -> values[point]).toArray(double[][]::new)));
        slopes = triangle.solveTransposed(coefficients).slice(1, terms);
    }
}
