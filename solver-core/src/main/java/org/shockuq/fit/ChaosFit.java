package org.shockuq.fit;

import java.util.Arrays;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.random.InputSpace;

/**
 * Weighted least squares in a chaos basis, on the nodes. One factorisation serves every leading part of the basis,
 * so the number of terms can be chosen by leave-one-out cross-validation (Blatman and Sudret, 2011), in which a node's
 * error is its residual over 1 − its leverage. Data has one row per node.
 */
public final class ChaosFit {
    /** Where {@link #hasLongTail}, a series may have this many times the mean square of its data. */
    private static final double MOST_SWELLING = 100;

    private final boolean hasLongTail;

    private final ChaosBasis basis;
    private final double[] roots;
    /** The basis times √weight, orthonormalised: one row per term. */
    private final Matrix orthonormal;

    private final Matrix triangle;

    public ChaosFit(ChaosBasis basis, InputSpace inputs, Nodes nodes) {
        this.hasLongTail = inputs.hasLongTail();
        this.basis = basis;
        this.roots = Doubles.map(nodes.weights(), Math::sqrt);
        this.orthonormal = basis.at(inputs, nodes.points()).withScaledColumns(roots);
        this.triangle = orthonormal.orthonormaliseRows();
    }

    /** In a basis of up to half as many terms as nodes, ranked by the {@link #importance} of each coordinate. */
    public static ChaosFit ranked(double[] importance, InputSpace inputs, Nodes nodes, int degree) {
        int linear = 1 + inputs.varying().length;
        // The factorisation costs terms² × nodes, and only many inputs can use many terms.
        int affordable = Numbers.clamp(32 * linear, 512, ChaosBasis.MAX_TERMS);
        int most = Math.min(affordable, Math.max(Math.min(linear, nodes.count()), nodes.count() / 2));
        return new ChaosFit(ChaosBasis.sparse(importance, degree, most), inputs, nodes);
    }

    /** Each coordinate's part in the data, from a fit of its linear and, where nodes allow, its square term. */
    public static double[] importance(Matrix data, InputSpace inputs, Nodes nodes) {
        int[] axes = inputs.varying();
        int powers = nodes.count() >= 4 * axes.length + 2 ? 2 : 1;
        int[][] degrees = new int[1 + powers * axes.length][inputs.dimension()];
        for (int term = 1; term < degrees.length; term++) {
            degrees[term][axes[(term - 1) % axes.length]] = 1 + (term - 1) / axes.length;
        }
        Matrix coefficients = new ChaosFit(new ChaosBasis(degrees), inputs, nodes).fit(data, degrees.length);
        double[] variance = new double[inputs.dimension()];
        for (int term = 1; term < degrees.length; term++) {
            variance[axes[(term - 1) % axes.length]] += coefficients.dot(term, coefficients, term);
        }
        // The floor keeps some terms for an input that acts only together with others.
        double floor = 1e-3 * Arrays.stream(variance).sum() / Math.max(1, axes.length) + Double.MIN_NORMAL;
        return Doubles.of(
                variance.length,
                axis -> inputs.coordinates().get(axis).varies() ? Math.sqrt(variance[axis] + floor) : 0);
    }

    public ChaosBasis basis() {
        return basis;
    }

    /** The coefficients of the first {@code terms} terms: one row per term. */
    public Matrix fit(Matrix data, int terms) {
        Matrix coefficients =
                triangle.solveTransposed(orthonormal.slice(0, terms).times(weightedDeviations(data)));
        coefficients.addToRow(0, 1, data, 0);
        return coefficients;
    }

    /** A number of terms, and the mean leave-one-out error with so many. */
    public record Length(int terms, double error) {}

    /** The number of terms with the least such error. A longer fit must gain 5% to be preferred. */
    public Length bestLength(Matrix data) {
        Matrix residual = weightedDeviations(data);
        Matrix projections = orthonormal.times(residual);
        Matrix explained = new Matrix(data.rows(), data.columns());
        double[] leverage = new double[data.rows()];
        double roundOff = 1e-14 * Math.sqrt(data.squaredNorm() / data.rows());
        double most = MOST_SWELLING * residual.squaredNorm();
        double least = Double.POSITIVE_INFINITY;
        int best = 1;
        for (int done = 0; done < basis.size() && least > roundOff; ) {
            int terms = Math.min(basis.size(), done + 1 + done / 4);
            Matrix added = orthonormal.slice(done, terms);
            residual.add(-1, added.transposeTimes(projections.slice(done, terms), explained));
            double error = 0;
            for (int node = 0; node < leverage.length; node++) {
                for (int term = 0; term < added.rows(); term++) {
                    leverage[node] += added.get(term, node) * added.get(term, node);
                }
                double freedom = Math.max(1 - leverage[node], 1e-8);
                error += roots[node] * Math.sqrt(residual.dot(node, residual, node)) / freedom;
            }
            if (error < 0.95 * least
                    && !(hasLongTail
                            && triangle.solveTransposed(projections.slice(0, terms))
                                            .squaredNorm()
                                    > most)) {
                least = error;
                best = terms;
            }
            done = terms;
        }
        return new Length(best, least > roundOff ? least : 0);
    }

    /** Replaces each row of {@code values}, a function on the nodes, by its projection on the basis. */
    public Projector projector() {
        return Projector.onto(orthonormal, roots);
    }

    /** Subtracts the first node's row, so that the round-off of a large mean does not hide a small variance. */
    private Matrix weightedDeviations(Matrix data) {
        Matrix deviations = data.copy();
        for (int node = 0; node < data.rows(); node++) {
            deviations.addToRow(node, -1, data, 0);
            deviations.scaleRow(node, roots[node]);
        }
        return deviations;
    }

    /**
     * The Galerkin projection on a basis that is orthonormal on the nodes.
     *
     * @param analysis nodes × terms: weight times basis
     * @param synthesis terms × nodes: the basis
     */
    public record Projector(Matrix analysis, Matrix synthesis) {
        /** The projection on functions that are orthonormal rows once multiplied by {@code roots}, the √weights. */
        public static Projector onto(Matrix rows, double[] roots) {
            double[] inverses = Doubles.map(roots, root -> root > 0 ? 1 / root : 0);
            return new Projector(rows.withScaledColumns(roots).transposed(), rows.withScaledColumns(inverses));
        }

        /** Projects each row of {@code values}, in place. */
        public void project(Matrix values) {
            values.times(analysis).times(synthesis, values);
        }
    }
}
