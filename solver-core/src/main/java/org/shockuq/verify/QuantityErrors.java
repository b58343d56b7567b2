package org.shockuq.verify;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.model.ReportedQuantities;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.Wilson;

/**
 * How far the grid and a surrogate's fit may put a quantity off, from a few inputs that were solved on several grids. The grid's
 * part is Richardson's estimate with a margin, as in Roache's (1994) grid convergence index.
 */
public final class QuantityErrors {
    /** Roache's margin for three grids. */
    private static final double SAFETY = 1.25;

    /** The error falls from grid to grid by no less than this ratio, and by no more than at first order unless two finer grids show it. */
    private static final double SLOWEST = 0.7;

    private static final double FIRST_ORDER = 0.5;

    private final QuantityGrids grids;

    /** What the method gives, then the same as reported, and the finest grid's as reported. */
    private final double[][] drawn;

    private final double[][] reported;
    private final List<double[][]> reportedLevels;

    /** The values from which the grid's error counts. */
    private final double[][] base;

    private final double fastest;

    /**
     * For a method that gives {@code drawn} at the grids' inputs.
     *
     * @param onGrid whether it stands for solves on the problem's grid, and not for the exact solution
     */
    public QuantityErrors(Problem problem, QuantityGrids grids, double[][] drawn, boolean onGrid) {
        ReportedQuantities reporter = new ReportedQuantities(problem);
        UnaryOperator<double[][]> report = rows -> IntStream.range(0, rows.length)
                .mapToObj(k -> {
                    double[] reported = rows[k].clone();
                    reporter.report(reported, 0, grids.points()[k]);
                    return reported;
                })
                .toArray(double[][]::new);
        this.grids = grids;
        this.drawn = drawn;
        this.reported = report.apply(drawn);
        this.reportedLevels = grids.levels().stream().map(report).toList();
        this.base = onGrid ? grids.levels().get(grids.caseLevel()) : drawn;
        this.fastest = Math.pow(0.5, Math.max(2, problem.scheme().order()));
    }

    /** The most that an error can be, over its change on a grid that is so many times as fine; NaN for the same grid. */
    public static double slowestGain(int refinement) {
        return refinement == 1
                ? Double.NaN
                : SAFETY / (1 - Math.pow(SLOWEST, Integer.numberOfTrailingZeros(refinement)));
    }

    /** Those of one value of a quantity. */
    public Value of(Quantities.Slot slot, int entry) {
        return new Value(slot, entry);
    }

    /** By how much a chance may be too high, and too low. */
    public record Slack(double down, double up) {}

    /** The errors of one value, at each of the inputs. */
    public final class Value {
        private final Quantities.Slot slot;
        private final int entry;
        private final Changes changes;

        private Value(Quantities.Slot slot, int entry) {
            this.slot = slot;
            this.entry = entry;
            this.changes = new Changes(
                    slot.start() + entry,
                    Doubles.where(
                            drawn.length, k -> exists(reportedLevels.get(grids.caseLevel()), k) || exists(finest(), k)),
                    k -> exists(reportedLevels.get(0), k));
        }

        private double[][] finest() {
            return reportedLevels.get(reportedLevels.size() - 1);
        }

        private boolean exists(double[][] rows, int input) {
            return !slot.mayBeAbsent() || rows[input][slot.existence() + entry] > 0;
        }

        /** How far the grid may put the mean off; NaN if that is unknown. */
        public double grid() {
            return changes.ofMean();
        }

        /** The same for the fit. */
        public double fit() {
            double[] missed = Arrays.stream(changes.inputs)
                    .filter(k -> exists(reported, k))
                    .mapToDouble(changes::missed)
                    .toArray();
            return missed.length == 0 ? 0 : Math.abs(mean(missed)) + margin(missed);
        }

        /** The variance of the part of the error that is no linear function of the value, and so can move a Sobol index. */
        public double scatter() {
            double[] errors =
                    Doubles.of(changes.inputs.length, k -> changes.error(k) + changes.missed(changes.inputs[k]));
            SimpleRegression line = new SimpleRegression();
            IntStream.range(0, errors.length)
                    .forEach(k -> line.addData(drawn[changes.inputs[k]][changes.at], errors[k]));
            double residual = line.getMeanSquareError();
            return errors.length < 2 ? 0 : Double.isFinite(residual) ? residual : StatUtils.variance(errors);
        }

        /**
         * That of the chance of exceeding a level. The samples that are within the error of it may lie on its other side.
         *
         * @param share gives the share of the samples that lie above one value and not above another
         */
        public Slack ofChance(double level, double chance, DoubleBinaryOperator share) {
            int at = slot.start() + entry;
            Slack near = changes.around(level, share, chance);
            return slot.mayBeAbsent()
                    ? atLeast(near, k -> reported[k][at] > level, k -> finest()[k][at] > level)
                    : near;
        }

        /** That of the chance that it exists. A first time comes where its greatest margin is positive. */
        public Slack ofExistence(double chance) {
            int at = slot.existence() + entry;
            Slack near = new Slack(0, 0);
            if (slot.isFirstTime()) {
                double[] margins = Doubles.of(drawn.length, k -> drawn[k][at]);
                // The samples keep no margins, but they know better than these few how far into the tail 0 lies.
                double variance = StatUtils.variance(margins);
                double centre =
                        chance > 0 && chance < 1 ? Math.sqrt(2 * variance) * Erf.erfInv(2 * chance - 1) : mean(margins);
                near = new Changes(at, IntStream.range(0, drawn.length).toArray(), k -> true)
                        .around(0, normalShares(centre, variance), chance);
            }
            return slot.mayBeAbsent() ? atLeast(near, k -> exists(reported, k), k -> exists(finest(), k)) : near;
        }

        /** No less than the share of the inputs at which an event is seen to change. */
        private Slack atLeast(Slack slack, IntPredicate given, IntPredicate finer) {
            return new Slack(
                    Math.max(slack.down, Doubles.mean(drawn.length, k -> given.test(k) && !finer.test(k) ? 1 : 0)),
                    Math.max(slack.up, Doubles.mean(drawn.length, k -> finer.test(k) && !given.test(k) ? 1 : 0)));
        }
    }

    /** The shares between two values under a normal law, for a value of which there are no samples. */
    public static DoubleBinaryOperator normalShares(double mean, double variance) {
        DoubleUnaryOperator below =
                value -> variance > 0 ? Erf.erfc((mean - value) / Math.sqrt(2 * variance)) / 2 : value >= mean ? 1 : 0;
        return (from, to) -> below.applyAsDouble(to) - below.applyAsDouble(from);
    }

    private static double mean(double[] values) {
        return Doubles.mean(values.length, k -> values[k]);
    }

    /** Two standard errors of a mean. */
    private static double margin(double[] values) {
        return 2 * Math.sqrt(StatUtils.variance(values) / values.length);
    }

    /** How the value at one index changes from grid to grid, at some of the inputs. */
    private final class Changes {
        private final int at;
        private final int[] inputs;

        // By input: up to the finest grid, in the last refinement, and in the one before it.
        private final double[] seen;
        private final double[] last;
        private final double[] earlier;

        /** What the finest grid lacks, over its last change; and the least error over the change before that. */
        private final double gain;

        private final double floor;

        Changes(int at, int[] inputs, IntPredicate onCoarsest) {
            List<double[][]> levels = grids.levels();
            int top = levels.size() - 1;
            IntFunction<double[]> change = level -> Doubles.of(
                    inputs.length,
                    k -> level < 1 || (level == 1 && grids.caseLevel() > 0 && top > 1 && !onCoarsest.test(inputs[k]))
                            ? 0
                            : levels.get(level)[inputs[k]][at] - levels.get(level - 1)[inputs[k]][at]);
            this.at = at;
            this.inputs = inputs;
            this.seen = Doubles.of(inputs.length, k -> levels.get(top)[inputs[k]][at] - base[inputs[k]][at]);
            this.last = change.apply(top);
            this.earlier = change.apply(top - 1);
            double before = Doubles.sum(inputs.length, k -> Math.abs(earlier[k]));
            double ratio = before > 0
                    ? Numbers.clamp(
                            Doubles.sum(inputs.length, k -> Math.abs(last[k])) / before,
                            grids.caseLevel() == 0 ? fastest : FIRST_ORDER,
                            SLOWEST)
                    : FIRST_ORDER;
            this.gain = ratio / (1 - ratio);
            // The last change may be small by chance, but no error falls faster than at the scheme's order.
            this.floor = grids.caseLevel() == 0 ? 0 : Math.pow(fastest, grids.caseLevel()) / (1 - fastest);
        }

        /** Richardson's estimate at the k-th of the inputs. */
        double error(int k) {
            return seen[k] + gain * last[k];
        }

        double missed(int input) {
            return base[input][at] - drawn[input][at];
        }

        private double bound(double toFinest, double inLast, double inEarlier) {
            return SAFETY * Math.max(Math.abs(toFinest) + gain * Math.abs(inLast), floor * Math.abs(inEarlier));
        }

        double ofMean() {
            return inputs.length == 0 || grids.levels().size() < 2
                    ? Double.NaN
                    : bound(mean(seen), mean(last), mean(earlier)) + margin(Doubles.of(inputs.length, this::error));
        }

        /** How far the true value may lie above (side 1) or below (−1) the method's. One that converges steadily errs to one side only. */
        private double reach(int k, int side) {
            boolean open = last[k] * earlier[k] <= 0 || side * error(k) > 0;
            return (open ? bound(seen[k], last[k], earlier[k]) : 0) + Math.max(0, side * missed(inputs[k]));
        }

        /** If samples cross a level that none of the inputs comes near, as ahead of a front, only their count bounds the error. */
        Slack around(double level, DoubleBinaryOperator share, double chance) {
            DoubleSummaryStatistics values =
                    Arrays.stream(inputs).mapToDouble(k -> drawn[k][at]).summaryStatistics();
            double gap = Math.max(level - values.getMax(), values.getMin() - level);
            if (chance > 0
                    && chance < 1
                    && inputs.length > 1
                    && gap > Numbers.student95(inputs.length) * (values.getMax() - values.getMin()) / 2) {
                double unseen = Wilson.of(0, drawn.length).upper();
                return new Slack(unseen, unseen);
            }
            return new Slack(crossing(level, share, -1), crossing(level, share, 1));
        }

        /**
         * The share that may cross a level to one side. The errors are those of the inputs nearest to it. Beside a shock a few
         * inputs have large ones, so the share is also held to what the count of those that cross allows.
         */
        private double crossing(double level, DoubleBinaryOperator share, int side) {
            IntToDoubleFunction gap = k -> side * (level - drawn[inputs[k]][at]);
            double reach = Arrays.stream(Doubles.order(inputs.length, k -> Math.abs(gap.applyAsDouble(k))))
                    .limit((long) Math.ceil(Math.sqrt(inputs.length)))
                    .mapToDouble(k -> reach(k, side))
                    .max()
                    .orElse(0);
            double crossed = Doubles.sum(
                    inputs.length, k -> gap.applyAsDouble(k) >= 0 && gap.applyAsDouble(k) < reach(k, side) ? 1 : 0);
            return Math.min(
                    side > 0 ? share.applyAsDouble(level - reach, level) : share.applyAsDouble(level, level + reach),
                    Wilson.of(crossed / drawn.length, drawn.length).upper());
        }
    }
}
