package org.shockuq.random;

/**
 * The local terms of a fit: the cube of the distance from each node. With a few chaos terms they make a polyharmonic
 * spline (Duchon, 1977), which passes through a kink in the response without ringing elsewhere.
 *
 * @param centres the nodes
 * @param scales the factor on each coordinate in that distance
 */
public record Spline(double[][] centres, double[] scales) {
    /** Has no terms. */
    public static final Spline NONE = new Spline(new double[0][], new double[0]);

    public int size() {
        return centres.length;
    }

    /** Writes the terms' values at a point, beginning at {@code from}. */
    public void evaluate(double[] point, double[] terms, int from) {
        for (int node = 0; node < centres.length; node++) {
            double[] centre = centres[node];
            double square = 0;
            for (int axis = 0; axis < scales.length; axis++) {
                double gap = (point[axis] - centre[axis]) * scales[axis];
                square += gap * gap;
            }
            terms[from + node] = square * Math.sqrt(square);
        }
    }
}
