package org.shockuq.fit;

import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;

/**
 * Many values as mean + Σ amplitude(ξ) × mode, each held between its bounds.
 *
 * @param modes one per row
 */
public record LowRank(double[] mean, Matrix modes, Response amplitudes, double[] lower, double[] upper) {
    /** So many values are taken at a time, so that the modes are fetched from memory once for all the points. */
    private static final int TILE = 512;

    public int rank() {
        return modes.rows();
    }

    /** Writes the values at each point into its solution, from {@code start} on. */
    public void write(InputSpace inputs, double[][] points, double[][] solutions, int start) {
        Matrix weights = amplitudes.at(inputs, points);
        int most = Math.min(TILE, mean.length);
        Matrix tile = new Matrix(rank(), most);
        Matrix departures = new Matrix(points.length, most);
        double[] centre = new double[most];
        double[] least = new double[most];
        double[] greatest = new double[most];
        double[] values = new double[most];
        for (int from = 0; from < mean.length; from += most) {
            int count = Math.min(most, mean.length - from);
            for (int mode = 0; mode < rank(); mode++) {
                System.arraycopy(modes.data(), modes.start(mode) + from, tile.data(), tile.start(mode), count);
            }
            weights.times(tile, departures);
            System.arraycopy(mean, from, centre, 0, count);
            System.arraycopy(lower, from, least, 0, count);
            System.arraycopy(upper, from, greatest, 0, count);
            for (int k = 0; k < points.length; k++) {
                System.arraycopy(departures.data(), departures.start(k), values, 0, count);
                // With one index for all the arrays, the JVM vectorises the loop.
                for (int i = 0; i < values.length; i++) {
                    values[i] = Math.max(least[i], Math.min(greatest[i], centre[i] + values[i]));
                }
                System.arraycopy(values, 0, solutions[k], start + from, count);
            }
        }
    }
}
