package org.shockuq.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;
import org.shockuq.statistics.Moments;

/**
 * Fits what the nodes hold as functions of the inputs. Each array becomes a chaos series, or a spline where cross-validation
 * finds that clearly better, as it is across a kink. A fitted array has a row for each chaos term that it uses, or else one
 * for every term of the basis and then one for each of the spline's. Not thread-safe.
 */
public final class ResponseFit {
    /** A spline makes realisations dearer, so its error must be below this share of the chaos series'. */
    private static final double WORTHWHILE = 0.8;

    /** Among more inputs than this, no node is near enough to another for a local fit. */
    public static final int MOST_LOCAL_INPUTS = 12;

    private static final int NODES_PER_TREND_TERM = 12;

    /** No input that varies is ranked below this share of the leading one. */
    private static final double LEAST_IMPORTANCE = 0.05;

    private final InputSpace inputs;
    private final Nodes nodes;
    private final double[] importance;
    private final ChaosFit chaos;
    private final boolean local;
    private @Nullable SplineFit splines;

    /** For arrays that depend on the inputs as {@code typical} does. A limit on the degree rules out splines. */
    public ResponseFit(Regression regression, Matrix typical) {
        this.inputs = regression.inputs();
        this.nodes = regression.nodes();
        int degree = regression.degree();
        int varying = inputs.varying().length;
        this.local = degree == ChaosBasis.MAX_DEGREE
                && varying > 0
                && varying <= MOST_LOCAL_INPUTS
                && nodes.count() >= 4 * (varying + 1)
                && nodes.count() <= SplineFit.MAX_NODES;
        double[] bySize = ChaosFit.importance(typical, inputs, nodes);
        ChaosFit first = ChaosFit.ranked(bySize, inputs, nodes, degree);
        this.importance = roughness(typical, bySize);
        if (Arrays.equals(importance, bySize)) {
            this.chaos = first;
        } else {
            ChaosFit second = ChaosFit.ranked(importance, inputs, nodes, degree);
            this.chaos = first.bestLength(typical).error()
                            <= second.bestLength(typical).error()
                    ? first
                    : second;
        }
    }

    /**
     * Ranks the inputs by the upper half of the degrees in a fit that favours none. A large input that acts smoothly needs few
     * terms, and would otherwise take them from a small one that does not. If the nodes allow no such fit, they stay {@code bySize}.
     */
    private double[] roughness(Matrix data, double[] bySize) {
        int varying = inputs.varying().length;
        int degree = 0;
        for (int terms = 1 + varying;
                varying > 1 && terms <= Math.min(256, nodes.count() / 3);
                terms = terms * (varying + degree + 1) / (degree + 1)) {
            degree++;
        }
        if (degree < 3) {
            return bySize;
        }
        double[] even = Doubles.of(
                inputs.dimension(), axis -> inputs.coordinates().get(axis).varies() ? 1 : 0);
        ChaosBasis basis = ChaosBasis.sparse(even, degree, ChaosBasis.MAX_TERMS);
        Matrix coefficients = new ChaosFit(basis, inputs, nodes).fit(data, basis.size());
        double[] energy = new double[even.length];
        for (int term = 0; term < basis.size(); term++) {
            int[] powers = basis.degrees()[term];
            int total = Arrays.stream(powers).sum();
            for (int axis = 0; axis < powers.length && 2 * total > degree; axis++) {
                energy[axis] += coefficients.dot(term, coefficients, term) * powers[axis] / total;
            }
        }
        double most = Arrays.stream(energy).max().orElseThrow() + Double.MIN_NORMAL;
        return Doubles.of(even.length, axis -> even[axis] * Math.max(LEAST_IMPORTANCE, Math.sqrt(energy[axis] / most)));
    }

    private SplineFit splines() {
        if (splines == null) {
            Moments spread = Moments.of(nodes.points());
            double most = Arrays.stream(importance).max().orElseThrow();
            double[] scales = Doubles.of(
                    importance.length,
                    axis -> spread.variance(axis) > 0 ? Math.sqrt(importance[axis] / most / spread.variance(axis)) : 0);
            int varying = inputs.varying().length;
            int cubic = (varying + 1) * (varying + 2) * (varying + 3) / 6;
            // Beyond the nodes a spline goes on as its trend does.
            int trend = Math.max(
                    1 + varying, inputs.hasLongTail() ? 0 : Math.min(nodes.count() / NODES_PER_TREND_TERM, cubic));
            splines = new SplineFit(
                    chaos.basis().prefix(Math.min(trend, chaos.basis().size())), inputs, nodes, scales);
        }
        return splines;
    }

    /** Fits an array with one row per node. */
    public Matrix fit(Matrix data) {
        ChaosFit.Length length = chaos.bestLength(data);
        if (local && length.error() > 0) {
            SplineFit.Interpolant fitted = splines().fit(data);
            if (fitted.error() < WORTHWHILE * length.error()) {
                return fitted.trend().slice(0, chaos.basis().size()).stackedOn(fitted.local());
            }
        }
        return chaos.fit(data, length.terms());
    }

    /** The terms that some fitted arrays use. */
    public UsedTerms termsOf(Stream<double[][]> fitted) {
        List<double[][]> arrays = fitted.toList();
        int size = chaos.basis().size();
        int used = arrays.stream()
                .flatMapToInt(rows -> IntStream.range(0, Math.min(size, rows.length))
                        .filter(row -> Arrays.stream(rows[row]).anyMatch(value -> value != 0)))
                .reduce(0, Math::max);
        boolean anySpline = arrays.stream().anyMatch(rows -> rows.length > size);
        return new UsedTerms(
                chaos.basis().prefix(used + 1), anySpline ? splines().spline() : RadialTerms.NONE, size);
    }

    /** Some terms of a basis of {@code size}. */
    public record UsedTerms(ChaosBasis basis, RadialTerms spline, int size) {
        /** A fitted array without the rows of the other terms. */
        public double[][] trimmed(double[][] rows) {
            return IntStream.range(0, rows.length)
                    .filter(row -> row < basis.size() || row >= size)
                    .mapToObj(row -> rows[row])
                    .toArray(double[][]::new);
        }
    }
}
