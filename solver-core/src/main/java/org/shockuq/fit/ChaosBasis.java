package org.shockuq.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;

/**
 * Generalised polynomial chaos (Xiu and Karniadakis, 2002): products of the inputs' orthonormal polynomials, most
 * important first. The first is the constant 1.
 *
 * @param degrees for each term, the degree in each coordinate
 */
public record ChaosBasis(int[][] degrees) {
    /** The most terms in a basis. */
    public static final int MAX_TERMS = 2000;
    /** The highest degree. */
    public static final int MAX_DEGREE = 40;
    /** How fast the coefficients are taken to fall with each degree, when terms are ranked. */
    private static final double DECAY = 0.6;

    public int size() {
        return degrees.length;
    }

    public int degree() {
        return Arrays.stream(degrees)
                .mapToInt(term -> Arrays.stream(term).sum())
                .max()
                .orElse(0);
    }

    public ChaosBasis prefix(int terms) {
        return new ChaosBasis(Arrays.copyOf(degrees, terms));
    }

    /**
     * All terms up to a total degree, or if there are more than {@code most}, the linear terms and the likeliest of
     * the rest. A function of Σ a(i) ξ(i) has coefficients in proportion to √(|α|!/α!) Π a(i)^α(i); terms are ranked so.
     *
     * @param importance a(i): each coordinate's share of the output's standard deviation; 0 leaves it out
     */
    public static ChaosBasis sparse(double[] importance, int degree, int most) {
        record Ranked(List<Integer> term, int degree, double score, int arrival) {}
        double norm = Math.sqrt(Arrays.stream(importance).map(a -> a * a).sum());
        PriorityQueue<Ranked> queue =
                new PriorityQueue<>(Comparator.<Ranked>comparingInt(ranked -> Math.min(ranked.degree(), 2))
                        .thenComparingDouble(ranked -> -ranked.score())
                        .thenComparingInt(Ranked::arrival));
        queue.add(new Ranked(List.of(), 0, 1, 0));
        List<int[]> chosen = new ArrayList<>();
        int arrivals = 0;
        while (!queue.isEmpty() && chosen.size() < most) {
            Ranked best = queue.remove();
            int[] term = new int[importance.length];
            best.term().forEach(axis -> term[axis]++);
            chosen.add(term);
            // A term is a list of axes that never falls, so each has one parent and is queued once.
            int first = best.term().isEmpty() ? 0 : best.term().get(best.degree() - 1);
            for (int axis = first; axis < importance.length && best.degree() < degree; axis++) {
                if (importance[axis] > 0) {
                    double gain = DECAY * importance[axis] / norm * Math.sqrt((best.degree() + 1.0) / (term[axis] + 1));
                    List<Integer> child =
                            Stream.concat(best.term().stream(), Stream.of(axis)).toList();
                    queue.add(new Ranked(child, best.degree() + 1, best.score() * gain, ++arrivals));
                }
            }
        }
        return new ChaosBasis(chosen.toArray(int[][]::new));
    }

    /** One row per term, one column per point. */
    public Matrix at(InputSpace inputs, double[][] points) {
        Evaluator evaluator = new Evaluator(this, inputs);
        Matrix table = new Matrix(points.length, size());
        for (int i = 0; i < points.length; i++) {
            table.setRow(i, evaluator.at(points[i]));
        }
        return table.transposed();
    }

    /** Evaluates a basis at one point after another. Not thread-safe. */
    public static final class Evaluator {
        private final Distribution[] laws;
        private final Polynomials.Recurrence[] tables;
        private final double[][] factors;
        /** For each term, the coordinates in which its degree is not zero. */
        private final int[][] axes;

        private final int[][] degrees;
        private final double[] values;

        public Evaluator(ChaosBasis basis, InputSpace inputs) {
            this.degrees = basis.degrees();
            this.laws = inputs.coordinates().stream()
                    .map(InputSpace.Coordinate::law)
                    .toArray(Distribution[]::new);
            this.tables = new Polynomials.Recurrence[laws.length];
            this.factors = new double[laws.length][];
            for (int axis = 0; axis < laws.length; axis++) {
                int highest = 0;
                for (int[] term : degrees) {
                    highest = Math.max(highest, term[axis]);
                }
                tables[axis] = laws[axis].polynomials().first(highest + 1);
                factors[axis] = new double[highest + 1];
            }
            this.axes = Arrays.stream(degrees)
                    .map(term -> Doubles.where(term.length, axis -> term[axis] > 0))
                    .toArray(int[][]::new);
            this.values = new double[degrees.length];
        }

        /** The terms' values; the array is reused by the next call. */
        public double[] at(double[] point) {
            for (int axis = 0; axis < laws.length; axis++) {
                tables[axis].evaluate(laws[axis].toStandard(point[axis]), factors[axis]);
            }
            for (int term = 0; term < values.length; term++) {
                double product = 1;
                for (int axis : axes[term]) {
                    product *= factors[axis][degrees[term][axis]];
                }
                values[term] = product;
            }
            return values;
        }
    }
}
