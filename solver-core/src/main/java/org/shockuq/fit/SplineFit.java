package org.shockuq.fit;

import java.util.Arrays;
import org.shockuq.math.Cholesky;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;

/**
 * Interpolates data at the nodes by a {@link RadialTerms} and a trend of chaos terms. With K the spline's terms at the nodes and
 * P the projection away from the trend, the spline's weights are B y, where B is the pseudo-inverse of P K P. A node's
 * leave-one-out error is its weight over its entry on B's diagonal (Rippa, 1999).
 */
public final class SplineFit {
    /** The factorisation costs the cube of the nodes. */
    public static final int MAX_NODES = 2048;

    /** Added to K's diagonal, as a share of its mean entry, so that nodes may coincide. */
    private static final double NUGGET = 1e-10;

    private final RadialTerms spline;
    private final double[] weights;
    private final Matrix trend;
    private final Matrix trendOfKernel;
    private final Matrix triangle;
    private final Matrix inverse;

    /** The trend must hold every linear term. */
    public SplineFit(ChaosBasis trendBasis, InputSpace inputs, Nodes nodes, double[] scales) {
        int count = nodes.count();
        this.spline = new RadialTerms(RadialTerms.Falloff.CUBIC, nodes.points(), scales);
        this.weights = nodes.weights();
        Matrix kernel = new Matrix(count, count);
        for (int node = 0; node < count; node++) {
            spline.evaluate(nodes.points()[node], kernel.data(), kernel.start(node));
        }
        this.trend = trendBasis.at(inputs, nodes.points());
        this.triangle = trend.orthonormaliseRows();
        this.trendOfKernel = trend.times(kernel);
        double size = Arrays.stream(kernel.data()).sum() / count / count + Double.MIN_NORMAL;
        // The trend's own directions are filled in, so that the matrix can be inverted, and are then taken out again.
        Matrix system =
                withoutTrend(withoutTrend(kernel).transposed()).scaled(1 / size).add(1, trend.transposeTimes(trend));
        for (int node = 0; node < count; node++) {
            system.set(node, node, system.get(node, node) + NUGGET);
        }
        // Round-off can leave it indefinite. With zeros in its place, no data has a finite error.
        Matrix whole = Cholesky.inverse(system).orElseGet(() -> new Matrix(count, count));
        this.inverse = withoutTrend(withoutTrend(whole).transposed()).scaled(1 / size);
    }

    private Matrix withoutTrend(Matrix values) {
        return values.copy().add(-1, trend.transposeTimes(trend.times(values)));
    }

    public RadialTerms spline() {
        return spline;
    }

    /**
     * An interpolant.
     *
     * @param trend one row per chaos term
     * @param local one row per node
     * @param error the mean leave-one-out error
     */
    public record Interpolant(Matrix trend, Matrix local, double error) {}

    /** Data has one row per node. */
    public Interpolant fit(Matrix data) {
        Matrix deviations = data.copy();
        for (int node = 0; node < data.rows(); node++) {
            deviations.addToRow(node, -1, data, 0);
        }
        Matrix local = withoutTrend(inverse.times(withoutTrend(deviations)));
        Matrix coefficients = triangle.solveTransposed(trend.times(deviations).add(-1, trendOfKernel.times(local)));
        coefficients.addToRow(0, 1, data, 0);
        double error = Doubles.sum(
                data.rows(), node -> weights[node] * Math.sqrt(local.dot(node, local, node)) / inverse.get(node, node));
        return new Interpolant(coefficients, local, error);
    }
}
