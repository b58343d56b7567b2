package org.shockuq.fit;

import java.util.Arrays;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.math.SymmetricEigen;
import org.shockuq.statistics.Spread;

/**
 * A {@link LowRank} fitted to rows of values at the nodes. The modes come from the method of snapshots (Sirovich, 1987).
 *
 * @param error that of the amplitudes' fit, and {@code gain} likewise; see {@link ScoredFit}
 */
public record LowRankFit(LowRank values, double error, double gain) {
    /** The modes that are left out are together below this share of the fit's own error. */
    private static final double DISCARDED = 0.3;

    /** A variance below this share of the first mode's is the round-off of the inner products. */
    private static final double ROUND_OFF = 1e-14;

    /** A bound lies this many times as far beyond the nodes' extreme as the outermost eighth of them spreads, of which at most the second count. */
    private static final double BEYOND = 3;

    private static final int OUTERMOST = 32;
    private static final int TILE = 256;

    /** Rows of equal layers, each of which counts with its factor. */
    public static LowRankFit of(Regression regression, double[][] rows, double[] factors) {
        int count = rows.length;
        int cells = rows[0].length / factors.length;
        double[] mean = Spread.of(rows, 0, rows[0].length).mean();
        Matrix departures = new Matrix(count, mean.length);
        Cores.forEach(count, node -> {
            for (int layer = 0; layer < factors.length; layer++) {
                for (int i = layer * cells; i < (layer + 1) * cells; i++) {
                    departures.set(node, i, factors[layer] * (rows[node][i] - mean[i]));
                }
            }
        });
        SymmetricEigen snapshots = SymmetricEigen.of(departures.innerProducts());
        double[] squares = snapshots.values();
        int most = Doubles.where(count, mode -> squares[mode] > ROUND_OFF * squares[0] + 1e-200).length;
        double[] sizes = Doubles.of(most, mode -> Math.sqrt(squares[mode]));
        ScoredFit fit =
                regression.best(snapshots.vectors().slice(0, most).transposed().withScaledColumns(sizes));
        int rank = most;
        for (double left = count * Math.pow(DISCARDED * fit.error(), 2);
                rank > 0 && squares[rank - 1] <= left;
                rank--) {
            left -= squares[rank - 1];
        }
        Matrix modes = snapshots.vectors().slice(0, rank).times(departures);
        for (int mode = 0; mode < rank; mode++) {
            for (int i = 0; i < mean.length; i++) {
                modes.set(mode, i, shortened(modes.get(mode, i) / sizes[mode] / factors[i / cells]));
            }
        }
        Matrix coefficients = fit.response().coefficients();
        Response amplitudes = fit.response().withCoefficients(coefficients.block(0, coefficients.rows(), 0, rank));
        boolean free = regression.basis() == null;
        LowRank values = new LowRank(mean, modes, amplitudes, bound(rows, 1, free), bound(rows, -1, free));
        return new LowRankFit(values, fit.error(), fit.gain());
    }

    /** Rounded to 28 bits, below what the inner products resolve, so that it is stored in about half the bytes. */
    private static double shortened(double value) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 23)) & -(1L << 24));
    }

    /**
     * Each value's lower bound, or with a sign of −1 its upper one. A floor that many nodes share, such as dry land or a gas at
     * rest, is never passed. A series in which the solution was confined is left as it is.
     */
    private static double[] bound(double[][] rows, int sign, boolean free) {
        double[] bounds = Doubles.of(rows[0].length, i -> -sign * Double.MAX_VALUE);
        int outermost = Numbers.clamp(rows.length / 8, 3, OUTERMOST);
        Cores.forEach(free ? (bounds.length + TILE - 1) / TILE : 0, tile -> {
            int from = tile * TILE;
            int count = Math.min(TILE, bounds.length - from);
            double[][] least = new double[outermost][count];
            Arrays.stream(least).forEach(ranked -> Arrays.fill(ranked, Double.POSITIVE_INFINITY));
            double[] values = new double[count];
            for (double[] row : rows) {
                for (int i = 0; i < count; i++) {
                    values[i] = sign * row[from + i];
                }
                for (double[] kept : least) {
                    order(kept, values);
                }
            }
            for (int i = 0; i < count; i++) {
                bounds[from + i] = sign * (least[0][i] - BEYOND * (least[outermost - 1][i] - least[0][i]));
            }
        });
        return bounds;
    }

    private static void order(double[] lesser, double[] greater) {
        for (int i = 0; i < lesser.length; i++) {
            double value = lesser[i];
            lesser[i] = Math.min(value, greater[i]);
            greater[i] = Math.max(value, greater[i]);
        }
    }
}
