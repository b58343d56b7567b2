package org.shockuq.verify;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Moments;

/**
 * A method's realisations, full solves and the truth, at the same inputs and in the same variables.
 *
 * <p>A value between the full solve's and the true one has only some of the grid's error. What lies outside that interval is
 * the surrogate's own. So the two parts add up to the total, and a surrogate is not blamed for being sharper than the scheme.
 *
 * @param width the cells along x
 */
public record Comparison(Solutions drawn, Solutions solves, Solutions truth, int width) {
    /** A line is checked in so many regions. */
    private static final int REGIONS = 16;

    /** Any region is allowed this share of its variable's largest spread; or the second, if the grid's error hides its own spread. */
    private static final double LEAST_SPREAD = 1e-4;

    private static final double LEAST_HIDDEN_SPREAD = 0.01;

    /** Relative errors below this are round-off. */
    private static final double ROUND_OFF = 1e-9;

    /**
     * Sums over the samples and cells of one variable.
     *
     * @param size Σ |truth|
     * @param spread Σ |truth − its mean|: the uncertainty itself
     * @param total Σ |drawn − truth|
     * @param method the part of that which is the surrogate's
     * @param grid Σ |solves − truth|
     */
    public record Distances(double size, double spread, double total, double method, double grid) {
        public Distances plus(Distances other) {
            return new Distances(
                    size + other.size,
                    spread + other.spread,
                    total + other.total,
                    method + other.method,
                    grid + other.grid);
        }

        /** One of the sums over the size; NaN if only the truth is zero. */
        public double relative(double sum) {
            return sum == 0 ? 0 : size > 1e-100 ? sum / size : Double.NaN;
        }
    }

    /**
     * A run of cells [first, end) of one variable at one output time.
     *
     * @param share the surrogate's own root-mean-square error there, over what is allowed
     */
    public record Patch(int time, int variable, int first, int end, double share) {}

    /** For solutions in the conserved variables, at a reference's inputs. */
    public static Comparison of(Problem problem, Reference reference, Solutions states) {
        ReportedVariables checked = new ReportedVariables(problem, reference.variables());
        return new Comparison(
                checked.ofStates(states, 0),
                checked.ofStates(reference.solves(), 0),
                reference.truth(),
                problem.grid().cells());
    }

    /** A surrogate's realisations at a reference's inputs. */
    public static Comparison of(Problem problem, Reference reference, Ensemble ensemble, String label) {
        return of(
                problem,
                reference,
                Solutions.of(ensemble, problem, reference.solves().points(), label, 0));
    }

    /** The same with other values in the place of the truth. */
    public Comparison against(Solutions other) {
        return new Comparison(drawn, solves, other, width);
    }

    /** The value nearest to the drawn one that lies between the full solve's and the true one. */
    private double between(int sample, int index) {
        double solved = solves.values()[sample][index];
        double exact = truth.values()[sample][index];
        return Numbers.clamp(
                drawn.values()[sample][index], solved < exact ? solved : exact, solved < exact ? exact : solved);
    }

    /** By variable. One that is only the round-off of the others, as the discharge of a lake at rest is, has no error. */
    public List<Distances> sums() {
        Shape shape = truth.shape();
        double[] mean = Moments.of(truth.values()).mean();
        double[][] sums = new double[shape.variables()][5];
        for (int sample = 0; sample < truth.values().length; sample++) {
            double[] exact = truth.values()[sample];
            double[] values = drawn.values()[sample];
            for (int start = 0; start < shape.size(); start += shape.cells()) {
                double[] ofVariable = sums[shape.variableOf(start)];
                for (int i = start; i < start + shape.cells(); i++) {
                    ofVariable[0] += Math.abs(exact[i]);
                    ofVariable[1] += Math.abs(exact[i] - mean[i]);
                    ofVariable[2] += Math.abs(values[i] - exact[i]);
                    ofVariable[3] += Math.abs(values[i] - between(sample, i));
                    ofVariable[4] += Math.abs(solves.values()[sample][i] - exact[i]);
                }
            }
        }
        double least = 1e-12
                * Arrays.stream(sums).mapToDouble(ofVariable -> ofVariable[0]).sum();
        return Arrays.stream(sums)
                .map(ofVariable -> ofVariable[0] + ofVariable[2] <= least
                        ? new Distances(ofVariable[0], 0, 0, 0, 0)
                        : new Distances(ofVariable[0], ofVariable[1], ofVariable[2], ofVariable[3], ofVariable[4]))
                .toList();
    }

    /**
     * How many samples in effect carry the grid's error: (Σ e)²/Σ e² over the samples' errors e (Kish, 1965). It is all of
     * them if that error is round-off.
     */
    public double effectiveSamples() {
        int size = truth.shape().size();
        double[] errors = Doubles.of(
                truth.values().length,
                sample -> Doubles.sum(size, i -> Math.abs(solves.values()[sample][i] - truth.values()[sample][i])));
        double total = Arrays.stream(errors).sum();
        return total > ROUND_OFF * Arrays.stream(Discrepancy.magnitudes(truth)).sum()
                ? 1 / Doubles.sum(errors.length, sample -> Math.pow(errors[sample] / total, 2))
                : errors.length;
    }

    /** The total variation over that of the full solves or the truth, whichever has more. */
    public double variation() {
        ToDoubleFunction<Solutions> steps = values -> Discrepancy.variation(values, width);
        double roundOff =
                ROUND_OFF * Arrays.stream(Discrepancy.magnitudes(truth)).sum() + Double.MIN_NORMAL;
        return (steps.applyAsDouble(drawn) + roundOff)
                / (Math.max(steps.applyAsDouble(solves), steps.applyAsDouble(truth)) + roundOff);
    }

    /** Runs of values [from, to) that each lie in one variable at one time, and together cover a shape. */
    static List<int[]> regions(Shape shape) {
        int count = Math.min(REGIONS, shape.cells());
        IntUnaryOperator start = k -> (int) ((long) k * shape.cells() / count);
        return IntStream.range(0, count * shape.times() * shape.variables())
                .mapToObj(k -> new int[] {start.applyAsInt(k), start.applyAsInt(k + 1)})
                .toList();
    }

    /**
     * The region whose error is largest beside its own uncertainty, so that a small input is not lost beside a large one.
     *
     * @param ofSpread the share of a region's standard deviation that is allowed, on top of {@code ofGrid} times the grid's error there
     */
    public Patch worstRegion(double ofSpread, double ofGrid) {
        Shape shape = truth.shape();
        Moments moments = Moments.of(truth.values());
        List<int[]> regions = regions(shape);
        List<double[]> sizes = regions.stream()
                .map(region -> rootMeanSquares(moments, region[0], region[1]))
                .toList();
        double[] largestSpread = new double[shape.variables()];
        double[] largestValue = new double[shape.variables()];
        for (int k = 0; k < regions.size(); k++) {
            int variable = shape.variableOf(regions.get(k)[0]);
            largestSpread[variable] = Math.max(largestSpread[variable], sizes.get(k)[0]);
            largestValue[variable] = Math.max(largestValue[variable], Math.abs(moments.mean()[regions.get(k)[0]]));
        }
        double roundOff = ROUND_OFF * Arrays.stream(largestValue).max().orElseThrow() + Double.MIN_NORMAL;
        Patch worst = new Patch(0, 0, 0, shape.cells(), 0);
        for (int k = 0; k < regions.size(); k++) {
            int[] region = regions.get(k);
            int variable = shape.variableOf(region[0]);
            double spread = sizes.get(k)[0];
            double grid = sizes.get(k)[1];
            double least = spread > grid + roundOff
                    ? LEAST_SPREAD * largestSpread[variable]
                    : LEAST_HIDDEN_SPREAD * largestSpread[variable] + LEAST_SPREAD * largestValue[variable];
            double share = sizes.get(k)[2] / (ofSpread * spread + ofGrid * grid + least + roundOff);
            if (share > worst.share) {
                worst = new Patch(
                        shape.timeOf(region[0]),
                        variable,
                        shape.cellOf(region[0]),
                        shape.cellOf(region[1] - 1) + 1,
                        share);
            }
        }
        return worst;
    }

    /**
     * The absolute errors in one statistic of one variable, summed over its values.
     *
     * @param size the statistic's own sum; for the mean, that of the mean of |truth|
     */
    public record ErrorParts(double size, double grid, double surrogate) {}

    /** By variable, how the error in the mean comes about. Where errors cancel, so few samples overstate it. */
    public List<ErrorParts> meanErrors() {
        double[] sizes = Discrepancy.magnitudes(truth);
        return split(Moments::mean, i -> sizes[i] / truth.values().length);
    }

    /** The same for the variance. */
    public List<ErrorParts> varianceErrors() {
        return split(
                moments -> Doubles.of(moments.mean().length, moments::variance), Moments.of(truth.values())::variance);
    }

    private List<ErrorParts> split(Function<Moments, double[]> statistic, IntToDoubleFunction size) {
        Shape shape = truth.shape();
        double[] exact = statistic.apply(Moments.of(truth.values()));
        double[] ofMethod = statistic.apply(Moments.of(drawn.values()));
        double[] gridAlone =
                statistic.apply(Moments.of(truth.map(shape, sample -> Doubles.of(shape.size(), i -> between(sample, i)))
                        .values()));
        return IntStream.range(0, shape.variables())
                .mapToObj(variable -> new ErrorParts(
                        shape.sum(variable, size),
                        shape.sum(variable, i -> Math.abs(gridAlone[i] - exact[i])),
                        shape.sum(variable, i -> Math.abs(ofMethod[i] - gridAlone[i]))))
                .toList();
    }

    /** Of the truth's deviations, the grid's error and the surrogate's own. */
    private double[] rootMeanSquares(Moments moments, int from, int to) {
        int samples = truth.values().length;
        double[] squares = {Doubles.sum(to - from, k -> moments.second()[from + k]), 0, 0};
        for (int sample = 0; sample < samples; sample++) {
            for (int i = from; i < to; i++) {
                double grid = solves.values()[sample][i] - truth.values()[sample][i];
                double departure = drawn.values()[sample][i] - between(sample, i);
                squares[1] += grid * grid;
                squares[2] += departure * departure;
            }
        }
        return Doubles.map(squares, sum -> Math.sqrt(sum / samples / (to - from)));
    }
}
