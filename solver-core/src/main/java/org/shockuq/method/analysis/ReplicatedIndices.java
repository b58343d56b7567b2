package org.shockuq.method.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedQuantities;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.random.SobolPoints;

/**
 * The {@link SobolIndices} of some numbers, with standard errors from independent designs. A skewed number has much of its variance
 * far in its inputs' tails, so the points are drawn towards those, and weighted.
 *
 * @param designs each one's sums
 */
public record ReplicatedIndices(List<DesignMeans> designs) {
    public static final int DESIGNS = Sampler.REPLICATES;

    /** The widening leaves each point at least this share of an unweighted one's worth. */
    private static final double WORTH = 0.25;

    /** Beyond about this, a design's few points in the middle would be too few. */
    private static final double WIDEST = 1.6;

    /** The errors are widened so that 1.96 of them make a 95% bar. */
    private static final double STUDENT = Numbers.student95(DESIGNS) / Numbers.NORMAL_95;

    private static final int LEAF = 16;
    private static final Distribution SCORE = new Distribution.Normal(0, 1);

    /** Weighted means over one design, of a value u less a constant, of its square, and by input of the parts of its variance that are
     * due to the input alone, to it with others, and to the others with it. */
    public record DesignMeans(
            double[] mean, double[] square, double[][] firstOrder, double[][] total, double[][] rest) {}

    /** An index and its standard error. */
    public record Index(double value, double error) {}

    private record Designs(int points, long seed) {}

    private record Solving(Model model, Designs designs) {}

    /** The solves that each point takes. */
    public static int solvesPerPoint(InputSpace inputs) {
        return 2 + SobolIndices.groups(inputs).size();
    }

    /** Those of a cheap function, from so many points in each design. */
    public static ReplicatedIndices of(InputSpace inputs, UnaryOperator<double[]> function, int points, long seed) {
        UnaryOperator<double[][]> each =
                some -> Arrays.stream(some).map(function).toArray(double[][]::new);
        return new ReplicatedIndices(IntStream.range(0, DESIGNS)
                .mapToObj(design -> sums(inputs, each, new Designs(points, seed), design))
                .toList());
    }

    /** Those of a problem's quantities that are numbers, one after another, from full solves. A level counts as the ground's where it is dry. */
    public static ReplicatedIndices solved(Model model, Workers workers, int points, long seed) {
        return new ReplicatedIndices(
                workers.map(new Solving(model, new Designs(points, seed)), DESIGNS, ReplicatedIndices::solve));
    }

    private static DesignMeans solve(Problem problem, Solving job, int design) {
        Ensemble solver = job.model.ensemble(problem);
        ReportedQuantities reporter = new ReportedQuantities(problem);
        int first = problem.shape().size();
        UnaryOperator<double[][]> numbers = points -> {
            double[][] solved =
                    Solutions.of(solver, problem, points, "sensitivity", 0).values();
            Arrays.setAll(solved, k -> {
                double[] reported = solved[k].clone();
                reporter.report(reported, first, points[k]);
                return problem.quantities().numbers().stream()
                        .flatMapToDouble(slot -> Arrays.stream(
                                slot.isFirstTime() ? reported : solved[k],
                                first + slot.start(),
                                first + slot.start() + slot.count()))
                        .toArray();
            });
            return solved;
        };
        return sums(problem.inputs(), numbers, job.designs, design);
    }

    /** The standard deviation s of the unbounded inputs' normal scores. Each of them costs the factor s²/√(2s² − 1) in worth. */
    private static double widening(int coordinates) {
        double cost = StrictMath.pow(WORTH, -1.0 / Math.max(1, coordinates));
        return Math.min(WIDEST, Math.sqrt(cost * (cost + Math.sqrt(cost * cost - 1))));
    }

    /** A point, and each of its coordinates' weights. */
    private record WeightedPoint(double[] point, double[] weights) {
        double weight(IntPredicate axes) {
            return IntStream.range(0, weights.length)
                    .filter(axes)
                    .mapToDouble(axis -> weights[axis])
                    .reduce(1, (a, b) -> a * b);
        }

        double weight() {
            return weight(axis -> true);
        }

        /** The same with some coordinates of another. */
        WeightedPoint with(List<Integer> axes, WeightedPoint other) {
            IntFunction<WeightedPoint> from = axis -> axes.contains(axis) ? other : this;
            return new WeightedPoint(
                    Doubles.of(point.length, axis -> from.apply(axis).point[axis]),
                    Doubles.of(point.length, axis -> from.apply(axis).weights[axis]));
        }
    }

    private static WeightedPoint drawn(InputSpace inputs, IntToDoubleFunction even) {
        int[] open = Arrays.stream(inputs.varying())
                .filter(axis -> !inputs.coordinates().get(axis).law().isBounded())
                .toArray();
        double wide = widening(2 * open.length);
        double[] probabilities = Doubles.of(inputs.dimension(), even);
        double[] weights = Doubles.of(probabilities.length, axis -> 1);
        for (int axis : open) {
            double score = SCORE.quantile(probabilities[axis]);
            probabilities[axis] = Seeds.withinOpenUnit(SCORE.cumulative(wide * score));
            weights[axis] = wide * StrictMath.exp((1 - wide * wide) * score * score / 2);
        }
        return new WeightedPoint(inputs.quantiles(probabilities), weights);
    }

    /** Each term has the weights of just the coordinates that it depends on, and every solve counts for the variance. */
    private static DesignMeans sums(
            InputSpace inputs, UnaryOperator<double[][]> function, Designs request, int design) {
        List<List<Integer>> groups = List.copyOf(SobolIndices.groups(inputs).values());
        SobolPoints sobol = new SobolPoints(2 * inputs.dimension());
        long scrambling = Seeds.derive(Seeds.derive(request.seed, Seeds.Use.SENSITIVITY), design);
        double[] centre = function.apply(new double[][] {inputs.median()})[0];
        int size = centre.length;
        DesignMeans sums = new DesignMeans(
                new double[size],
                new double[size],
                new double[groups.size()][size],
                new double[groups.size()][size],
                new double[groups.size()][size]);
        double each = 1.0 / request.points;
        Function<List<WeightedPoint>, double[][]> solve = some -> {
            double[][] values =
                    function.apply(some.stream().map(WeightedPoint::point).toArray(double[][]::new));
            for (int k = 0; k < values.length; k++) {
                double weight = each * some.get(k).weight() / (2 + groups.size());
                for (int i = 0; i < size; i++) {
                    values[k][i] -= centre[i];
                    sums.mean[i] += weight * values[k][i];
                    sums.square[i] += weight * values[k][i] * values[k][i];
                }
            }
            return values;
        };
        for (int first = 0; first < request.points; first += LEAF) {
            int start = first;
            IntFunction<List<WeightedPoint>> cover = set -> IntStream.range(
                            start, Math.min(request.points, start + LEAF))
                    .mapToObj(place -> drawn(inputs, axis -> sobol.scrambled(place, 2 * axis + set, scrambling)))
                    .toList();
            List<WeightedPoint> frozen = cover.apply(0);
            List<WeightedPoint> picked = cover.apply(1);
            double[][] base = solve.apply(frozen);
            double[][] other = solve.apply(picked);
            for (int input = 0; input < groups.size(); input++) {
                List<Integer> axes = groups.get(input);
                double[][] mixed = solve.apply(IntStream.range(0, base.length)
                        .mapToObj(k -> frozen.get(k).with(axes, picked.get(k)))
                        .toList());
                for (int k = 0; k < base.length; k++) {
                    double ofAll = each * frozen.get(k).weight() * picked.get(k).weight();
                    double ofOwn = each * frozen.get(k).weight() * picked.get(k).weight(axes::contains);
                    double ofRest =
                            each * picked.get(k).weight() * frozen.get(k).weight(axis -> !axes.contains(axis));
                    for (int i = 0; i < size; i++) {
                        double apart = mixed[k][i] - other[k][i];
                        sums.rest[input][i] += ofRest * apart * apart / 2;
                        double change = mixed[k][i] - base[k][i];
                        sums.firstOrder[input][i] += ofAll * other[k][i] * change;
                        sums.total[input][i] += ofOwn * change * change / 2;
                    }
                }
            }
        }
        return sums;
    }

    /** A mean over all the designs but one, or over all if that is −1. */
    private double without(int left, ToDoubleFunction<DesignMeans> mean) {
        return IntStream.range(0, DESIGNS)
                .filter(k -> k != left)
                .mapToObj(designs::get)
                .mapToDouble(mean)
                .average()
                .orElseThrow();
    }

    private double variance(int left, int value) {
        return without(left, sums -> sums.square[value]) - Math.pow(without(left, sums -> sums.mean[value]), 2);
    }

    /** Saltelli's estimate is the better for a small index and Jansen's for a large one, so the index itself weights them. */
    private double firstOrder(int left, int value, int input) {
        double saltelli = without(left, sums -> sums.firstOrder[input][value]) / variance(left, value);
        double jansen = 1 - without(left, sums -> sums.rest[input][value]) / variance(left, value);
        return saltelli + Numbers.clamp(saltelli, 0, 1) * (jansen - saltelli);
    }

    /** One value's first-order or total index for an input, with the jackknife's error. It is NaN if the value does not vary. */
    public Index index(int value, int input, boolean total) {
        IntToDoubleFunction share = left -> total
                ? without(left, sums -> sums.total[input][value]) / variance(left, value)
                : firstOrder(left, value, input);
        double spread = StatUtils.populationVariance(Doubles.of(DESIGNS, share));
        return new Index(
                Numbers.clamp(share.applyAsDouble(-1), 0, 1),
                Double.isNaN(spread) ? 1 : STUDENT * Math.sqrt((DESIGNS - 1) * spread));
    }
}
