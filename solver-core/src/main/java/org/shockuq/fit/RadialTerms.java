package org.shockuq.fit;

/**
 * The local terms of a fit: a function of the distance from each node.
 *
 * @param scales the factor on each coordinate in that distance
 */
public record RadialTerms(Falloff falloff, double[][] centres, double[] scales) {
    /** Has no terms. */
    public static final RadialTerms NONE = new RadialTerms(Falloff.CUBIC, new double[0][], new double[0]);

    /** The functions of the distance r. */
    public enum Falloff {
        /** r³. With a few chaos terms it makes a polyharmonic spline (Duchon, 1977), which passes a kink without ringing elsewhere. */
        CUBIC,
        /** Matérn's correlation of smoothness 5/2, for kriging: (1 + r + r²/3) exp(−r). */
        MATERN
    }

    public int size() {
        return centres.length;
    }

    /** Writes the terms' values at a point, beginning at {@code from}. */
    public void evaluate(double[] point, double[] terms, int from) {
        for (int node = 0; node < centres.length; node++) {
            terms[from + node] = between(point, centres[node]);
        }
    }

    double between(double[] point, double[] other) {
        double square = 0;
        for (int axis = 0; axis < scales.length; axis++) {
            double gap = (point[axis] - other[axis]) * scales[axis];
            square += gap * gap;
        }
        double distance = Math.sqrt(square);
        if (falloff == Falloff.CUBIC) {
            return square * distance;
        }
        return distance < 700 ? (1 + distance + square / 3) * StrictMath.exp(-distance) : 0;
    }
}
