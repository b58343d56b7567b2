package org.shockuq.method.dbfe;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.scheme.Shape;

/**
 * Brings a state back to low rank by projector splitting (Lubich and Oseledets, 2014). For the fluctuation W and the
 * old amplitudes Y, the new modes are U = orth(W Yᵀ) and the new amplitudes Uᵀ W. Nothing is inverted, so modes may
 * have no variance.
 *
 * <p>An adapted rank carries spare modes below the tolerance, in which new structure can grow. It also carries one
 * constant mode per variable, so that no realisation loses mass.
 */
final class RankTruncation {
    private static final int SPARE = 2;
    private static final int FIRST_RANK = 3;
    /** The share of the tolerance that one truncation may discard. */
    private static final double DISCARD = 0.3;
    /** Fluctuations below this share of the state are round-off. */
    private static final double ROUND_OFF = 1e-14;

    private final NodeSystem system;
    private final int fixedRank;
    private final double tolerance;
    private final int mostRank;
    private final Matrix constants;
    private final Matrix fluctuation;
    /** The nodes' weights, plus a floor so that nodes far in the tails still count. */
    private final double[] emphasis;

    private final double[] roots;
    private final double[] rowNorms;

    /** {@code fixedRank} 0 adapts the rank. */
    RankTruncation(NodeSystem system, int fixedRank, double tolerance) {
        Shape shape = system.problem().shape();
        double[] weights = system.nodes().weights();
        this.system = system;
        this.mostRank = Math.min(DbfeSettings.MAX_RANK, Math.min(shape.stateSize(), weights.length));
        this.fixedRank = Math.min(fixedRank, mostRank);
        this.tolerance = tolerance;
        this.constants = new Matrix(fixedRank > 0 ? 0 : shape.variables(), shape.stateSize());
        for (int variable = 0; variable < constants.rows(); variable++) {
            int from = constants.start(variable) + shape.start(variable);
            Arrays.fill(constants.data(), from, from + shape.cells(), 1);
        }
        this.fluctuation = new Matrix(shape.stateSize(), weights.length);
        this.emphasis = Doubles.map(weights, weight -> weight + (fixedRank > 0 ? 0 : 0.1 / weights.length));
        this.roots = Doubles.map(emphasis, Math::sqrt);
        this.rowNorms = new double[shape.stateSize()];
    }

    /** Truncates a state from no earlier amplitudes; repeated sweeps converge to its leading singular vectors. */
    Factors first() {
        Factors factors = truncate(new Matrix(
                constants.rows() + (fixedRank > 0 ? fixedRank : Math.min(FIRST_RANK, mostRank)), roots.length));
        for (int sweep = 0; sweep < (fixedRank > 0 ? 20 : 1); sweep++) {
            factors = truncate(factors.amplitudes());
        }
        return factors;
    }

    /** The system's state at low rank, starting from the amplitudes of a state near it. */
    Factors truncate(Matrix amplitudes) {
        double[] mean = new double[rowNorms.length];
        double[] units = units();
        double total = centre(mean, units);
        double floor = ROUND_OFF * ROUND_OFF * mean.length;
        Matrix directions =
                amplitudes.slice(constants.rows(), amplitudes.rows()).withScaledColumns(roots);
        Matrix triangle = directions.orthonormaliseRows();
        if (fixedRank == 0) {
            int needed = (int) IntStream.range(0, triangle.rows())
                    .filter(mode -> Math.pow(triangle.get(mode, mode), 2) > tolerance * tolerance * total + floor)
                    .count();
            int rank = Numbers.clamp(directions.rows(), needed + SPARE, needed + 2 * SPARE);
            directions = directions.slice(0, Math.min(rank, mostRank));
        }
        while (true) {
            fillEmptyRows(directions);
            Matrix tests = directions.withScaledColumns(roots).transposed();
            Matrix modes = constants.stackedOn(fluctuation.times(tests).transposed());
            modes.orthonormaliseRows();
            Matrix next = modes.times(fluctuation);
            Matrix weighted = next.withScaledColumns(roots);
            // The difference of two norms is good to about 1e-14 of either.
            double allowed = Math.max(Math.pow(DISCARD * tolerance, 2), 1e-14) * total + floor;
            if (fixedRank > 0 || directions.rows() == mostRank || !(total - weighted.squaredNorm() > allowed)) {
                return new Factors(mean, modes.withScaledColumns(units), next);
            }
            int grown = Math.min(mostRank, directions.rows() + 1 + directions.rows() / 4);
            directions = weighted.slice(constants.rows(), constants.rows() + grown);
            directions.orthonormaliseRows();
        }
    }

    /** For each row, its variable's greatest size at a few nodes, rounded to a power of two so that scaling is exact. */
    private double[] units() {
        Matrix w = system.state();
        Shape shape = system.problem().shape();
        double[] sizes = new double[shape.variables()];
        for (int row = 0; row < w.rows(); row++) {
            for (int node = 0, variable = shape.variableOf(row); node < LANES; node++) {
                double size = Math.abs(w.get(row, node));
                sizes[variable] = size > sizes[variable] ? size : sizes[variable];
            }
        }
        double largest = Arrays.stream(sizes).max().orElseThrow();
        double[] units = new double[w.rows()];
        for (int variable = 0; variable < sizes.length; variable++) {
            double size = largest > 1e-100 ? Math.max(sizes[variable], 1e-6 * largest) : 1;
            Arrays.fill(
                    units, shape.start(variable), shape.start(variable + 1), Math.scalb(1.0, Math.getExponent(size)));
        }
        return units;
    }

    /** Splits the state into its mean and its fluctuation in units, and returns the latter's squared norm. */
    private double centre(double[] mean, double[] units) {
        Matrix w = system.state();
        double[] weights = system.nodes().weights();
        Cores.split(mean.length, w.data().length >= 100_000, (from, to) -> {
            for (int row = from; row < to; row++) {
                mean[row] = w.weightedSum(row, weights);
                rowNorms[row] = w.affineRow(row, 1 / units[row], -mean[row] / units[row], fluctuation, emphasis);
            }
        });
        double total = 0;
        for (double norm : rowNorms) {
            total += norm;
        }
        return total;
    }

    /** Replaces zero rows by seeded random ones, which almost surely overlap whatever the other rows miss. */
    private static void fillEmptyRows(Matrix directions) {
        boolean filled = false;
        for (int row = 0; row < directions.rows(); row++) {
            if (directions.dot(row, directions, row) == 0) {
                DoubleStream random = new SplittableRandom(row).doubles(directions.columns(), -1, 1);
                directions.setRow(row, random.toArray());
                filled = true;
            }
        }
        if (filled) {
            directions.orthonormaliseRows();
        }
    }
}
