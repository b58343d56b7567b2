package org.shockuq.random;

/**
 * The local terms of a fit by kriging: Matérn's correlation of smoothness 5/2 with each node.
 *
 * @param scales the factor on each coordinate in the distance
 */
public record Kriging(double[][] centres, double[] scales) {
    /** Has no terms. */
    public static final Kriging NONE = new Kriging(new double[0][], new double[0]);

    public int size() {
        return centres.length;
    }

    /** Writes the terms' values at a point, beginning at {@code from}. */
    public void evaluate(double[] point, double[] terms, int from) {
        for (int node = 0; node < centres.length; node++) {
            terms[from + node] = correlation(point, centres[node]);
        }
    }

    /** (1 + r + r²/3) exp(−r). */
    double correlation(double[] point, double[] other) {
        double square = 0;
        for (int axis = 0; axis < scales.length; axis++) {
            double gap = (point[axis] - other[axis]) * scales[axis];
            square += gap * gap;
        }
        double distance = Math.sqrt(square);
        return distance < 700 ? (1 + distance + square / 3) * StrictMath.exp(-distance) : 0;
    }
}
