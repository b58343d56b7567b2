package org.shockuq.method.dbfe;

import java.util.Arrays;
import org.shockuq.fit.ChaosFit;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.surrogate.Expansion;

/**
 * w = mean + modesᵀ × amplitudes.
 *
 * @param modes one row per mode, one column per variable and cell
 * @param amplitudes one row per mode, one column per node; each row has mean zero
 */
record Factors(double[] mean, Matrix modes, Matrix amplitudes) {
    /** C = E[Y Yᵀ]. */
    Matrix covariance(Nodes nodes) {
        return amplitudes.times(amplitudes.withScaledColumns(nodes.weights()).transposed());
    }

    /** The same w with orthonormal modes and uncorrelated amplitudes, by falling variance. */
    Factors biOrthogonal(Nodes nodes) {
        Matrix unitModes = modes.copy();
        Factors unit =
                new Factors(mean, unitModes, unitModes.orthonormaliseRows().transposeTimes(amplitudes));
        Matrix rotation = SymmetricEigen.of(unit.covariance(nodes)).vectors();
        return new Factors(mean, rotation.times(unit.modes), rotation.times(unit.amplitudes));
    }

    /** Each amplitude's variance when the modes, orthonormal as vectors, are scaled to unit integral. */
    double[] variances(NodeSystem system) {
        Matrix covariance = covariance(system.nodes());
        double width = system.problem().domain().flattened().width();
        return Doubles.of(covariance.rows(), mode -> covariance.get(mode, mode) * width);
    }

    void writeInto(Matrix w, double[] weights) {
        modes.transposeTimes(amplitudes, w);
        for (int row = 0; row < mean.length; row++) {
            w.affineRow(row, 1, mean[row], w, weights);
        }
    }

    /** With modes of unit integral, each signed so that its largest value is positive. */
    Expansion expansion(NodeSystem system) {
        double root = Math.sqrt(system.problem().domain().flattened().width());
        Matrix scaledModes = modes.copy();
        Matrix scaledAmplitudes = amplitudes.copy();
        for (int mode = 0; mode < modes.rows(); mode++) {
            double sign =
                    Arrays.stream(modes.row(mode)).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a) < 0 ? -1 : 1;
            scaledModes.scaleRow(mode, sign / root);
            scaledAmplitudes.scaleRow(mode, sign * root);
        }
        double[][] positions = system.positions().transposed().toRows();
        double[][] byNode = scaledAmplitudes.transposed().toRows();
        return new Expansion(system.frame().anchors(), positions, mean.clone(), scaledModes.toRows(), byNode);
    }

    /** Replaces each row of {@code values} by its mean plus its regression on the amplitudes. */
    void regress(Matrix values, Nodes nodes) {
        double[] roots = Doubles.map(nodes.weights(), Math::sqrt);
        Matrix span = Matrix.ofRow(roots).stackedOn(amplitudes.withScaledColumns(roots));
        span.orthonormaliseRows();
        ChaosFit.Projector.onto(span, roots).project(values);
    }
}
