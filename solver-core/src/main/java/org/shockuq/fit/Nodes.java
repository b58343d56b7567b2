package org.shockuq.fit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Quadrature;
import org.shockuq.math.Simd;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Seeds;
import org.shockuq.random.SobolPoints;

/** Points of the input space with weights that sum to 1: the stochastic quadrature, and the collocation points. */
public record Nodes(double[][] points, double[] weights) {
    /** The most nodes that a method may use. */
    public static final int MAX_COUNT = 16_384;
    /** Inputs whose tails get extra nodes. Each one leaves the weights less even, by a factor π²/8. */
    private static final int STRETCHED_INPUTS = 4;

    public int count() {
        return points.length;
    }

    /** The same rule on whole batches of nodes: copies of the last node share its weight. */
    public Nodes padded() {
        int last = count() - 1;
        double[][] morePoints = new double[Simd.padded(count())][];
        Arrays.setAll(morePoints, node -> points[Math.min(node, last)]);
        double shared = weights[last] / (morePoints.length - last);
        return new Nodes(morePoints, Doubles.of(morePoints.length, node -> node < last ? weights[node] : shared));
    }

    /** The weighted mean of a function of the node. */
    public double mean(IntToDoubleFunction value) {
        double sum = 0;
        for (int node = 0; node < weights.length; node++) {
            sum += weights[node] * value.applyAsDouble(node);
        }
        return sum;
    }

    /** With equal weights. */
    public static Nodes even(double[][] points) {
        return new Nodes(points, Doubles.of(points.length, node -> 1.0 / points.length));
    }

    /** Enough nodes for a regression of high degree in a few inputs, or of low degree in many. */
    public static int defaultCount(InputSpace inputs) {
        int dimension = inputs.varying().length;
        if (dimension <= 3) {
            return dimension == 0 ? Simd.LANES : 32 << dimension;
        }
        return dimension <= 10 ? 512 : Math.max(1024, Integer.highestOneBit(8 * dimension));
    }

    /**
     * Sobol points, drawn towards the tails of the leading inputs by p = (1 − cos πv)/2 and weighted by dp/dv. For
     * a uniform input these are Chebyshev points, on which fits of high degree are stable.
     */
    public static Nodes forRegression(InputSpace inputs, int count, long seed) {
        int[] varying = inputs.varying();
        int[] axes = Doubles.order(
                varying.length, k -> inputs.coordinates().get(varying[k]).term());
        Arrays.setAll(axes, rank -> varying[axes[rank]]);
        SobolPoints sobol = new SobolPoints(axes.length);
        long scrambling = Seeds.derive(seed, Seeds.Use.NODES);
        double[][] points = new double[count][];
        double[] weights = new double[count];
        double[] probabilities = Doubles.of(inputs.dimension(), axis -> 0.5);
        for (int node = 0; node < count; node++) {
            weights[node] = 1;
            for (int rank = 0; rank < axes.length; rank++) {
                double even = sobol.centred(node, rank, count, scrambling);
                boolean stretched = rank < STRETCHED_INPUTS;
                probabilities[axes[rank]] = stretched ? (1 - StrictMath.cos(Math.PI * even)) / 2 : even;
                weights[node] *= stretched ? StrictMath.sin(Math.PI * even) : 1;
            }
            points[node] = inputs.quantiles(probabilities);
        }
        double total = Arrays.stream(weights).sum();
        return new Nodes(points, Doubles.map(weights, weight -> weight / total));
    }

    /** The tensor product of Gauss rules, which holds for independent inputs alone. */
    public static Nodes gauss(InputSpace inputs, int perAxis) {
        if (!inputs.correlated().isEmpty()) {
            throw new BadSetting("correlation", "is given, but a Gauss rule needs independent inputs. Use mc.");
        }
        int[] axes = inputs.varying();
        int count = (int) Math.round(Math.pow(perAxis, axes.length));
        double[][] points = new double[count][];
        double[] median = inputs.median();
        Arrays.setAll(points, node -> median.clone());
        double[] weights = Doubles.of(count, node -> 1);
        int period = 1;
        for (int axis : axes) {
            Distribution law = inputs.coordinates().get(axis).law();
            Quadrature rule = law.polynomials().gauss(perAxis);
            for (int node = 0; node < count; node++) {
                int place = node / period % perAxis;
                points[node][axis] = law.fromStandard(rule.nodes()[place]);
                weights[node] *= rule.weights()[place];
            }
            period *= perAxis;
        }
        return new Nodes(points, weights);
    }
}
