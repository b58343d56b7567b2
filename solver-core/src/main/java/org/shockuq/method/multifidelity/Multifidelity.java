package org.shockuq.method.multifidelity;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.sampling.Summation;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.Seeds;
import org.shockuq.statistics.Range;
import org.shockuq.statistics.Spread;
import org.shockuq.statistics.WithErrors;
import org.shockuq.verify.Reference;

/**
 * Multifidelity Monte Carlo (Peherstorfer, Willcox and Gunzburger, 2016): E[g(u)] = E[g(s)] + E[g(u) − g(s)] for any surrogate
 * s. Many draws give the first term, and a few full solves at inputs that s has not seen give the second. So the result is
 * unbiased however poor s is. Each term comes from independent designs, whose spread gives its error.
 */
public final class Multifidelity {
    /** Each term has at least so many designs. Fewer and larger ones are more even, but say less about their error. */
    static final int DESIGNS = 16;

    /** The draws of the pilot, which are also the fewest. */
    private static final int PILOT = 256;

    /** The work of a unit, in cell updates per reported value and at least in all. It hides the cost of sending its sums. */
    private static final double UNIT_WORK_PER_VALUE = 300;

    private static final double UNIT_WORK = 3e7;

    /** A term with more units than this has larger ones. */
    private static final int MANY_UNITS = 4096;

    /**
     * What is to be spent, and reached. Work counts full solves.
     *
     * @param solves the correcting ones, or 0 to choose them
     * @param work that of the solves and the draws together; with a tolerance, the most
     * @param tolerance the largest standard error of a mean, or 0
     * @param quantity the one whose error is meant, or empty for that of the reported variables
     * @param drawCost the work of one draw
     * @param sunk the work that has gone into the surrogate
     */
    public record Goal(long solves, long work, double tolerance, String quantity, double drawCost, double sunk) {}

    /** By reported value; {@code chances} has an entry for each event. */
    public record Corrected(WithErrors mean, WithErrors variance, List<WithErrors> chances, long solves, long draws) {}

    private final Problem problem;
    private final Function<Summation, PartialSum> sampling;
    private final Goal target;
    private final long seed;
    private final double updatesPerSolve;
    private Control control;
    private Range range = Range.NONE;

    private Multifidelity(
            Problem problem,
            Function<Summation, PartialSum> sampling,
            Control control,
            Reference check,
            Goal target,
            long seed) {
        this.problem = problem;
        this.sampling = sampling;
        this.control = control;
        this.target = target;
        this.seed = Seeds.derive(seed, Seeds.Use.CONTROL);
        this.updatesPerSolve = Math.max(check.updates(), problem.stateSize());
    }

    /** The work of one draw, in full solves. */
    public static double drawCost(Problem problem, Reference check) {
        return problem.budgets().drawUpdates()
                * problem.solutionSize()
                / Math.max(check.updates(), problem.stateSize());
    }

    /** {@code sampling} sums a whole term. The check's solves are the pilot of the correction, and take no part in the result. */
    public static Corrected run(
            Model model,
            Model surrogate,
            Problem problem,
            Function<Summation, PartialSum> sampling,
            List<Event> events,
            Reference check,
            Goal target,
            long seed) {
        ReportedVariables reported = new ReportedVariables(problem, check.reported());
        double[][] solved = reported.of(check.solves()).values();
        Control control = new Control(
                model,
                surrogate,
                check.reported(),
                Spread.of(solved, 0, solved[0].length).mean(),
                events);
        double[][] drawn = reported.of(Solutions.of(
                        surrogate.ensemble(problem), problem, check.solves().points(), "mfmc's surrogate", 0))
                .values();
        double[][] missed = IntStream.range(0, solved.length)
                .mapToObj(k -> Doubles.of(solved[k].length, i -> solved[k][i] - drawn[k][i]))
                .toArray(double[][]::new);
        return new Multifidelity(problem, sampling, control, check, target, seed)
                .run(Spread.of(missed, 0, missed[0].length));
    }

    private Corrected run(Spread missed) {
        Spread pilot = sum("pilot", false, 0, DESIGNS, PILOT / DESIGNS);
        double[] centre = control.centre();
        control = control.about(Doubles.of(centre.length, i -> centre[i] + pilot.mean()[i]));
        long fewest = target.solves > 0 ? target.solves : Allocation.FEWEST_SOLVES;
        Allocation wanted = Allocation.choose(
                target,
                aimed(
                        new Allocation(missed.count(), PILOT),
                        squaredErrors(missed, 1),
                        squaredErrors(pilot, 1),
                        control.centre()),
                fewest);
        if (target.tolerance > 0) {
            // The pilot is rough, and knows nothing of what Sobol points gain. Later rounds do.
            wanted = new Allocation(Math.max(fewest, wanted.solves() / 4), wanted.draws());
        }
        // The largest designs of which there are enough, and which make up a number that was given.
        long size = Math.min(
                Long.highestOneBit(Math.max(1, wanted.solves() / DESIGNS)),
                target.solves > 0 ? Long.lowestOneBit(target.solves) : Long.MAX_VALUE);
        Spread corrections = Spread.NONE;
        Spread draws = Spread.NONE;
        long drawn = 0;
        for (int round = 1; ; round++) {
            long designs = (wanted.solves() + (target.tolerance > 0 ? size - 1 : 0)) / size - corrections.count();
            boolean redraws = wanted.draws() > drawn;
            if (redraws) {
                drawn = wanted.draws();
                draws = sum("draws " + round, false, 2 * round, DESIGNS, drawn / DESIGNS);
            }
            if (designs > 0) {
                corrections = corrections.plus(sum("solves " + round, true, 2 * round - 1, designs, size));
            }
            Allocation.Variances seen = variances(corrections, size, draws, drawn);
            if (target.tolerance == 0
                    || seen.solvesFor(target.tolerance * target.tolerance, drawn)
                            <= seen.at().solves()
                    || (!redraws && designs <= 0)) {
                return new Estimator(problem, control, corrections, draws, range, seen.at()).result();
            }
            wanted = Allocation.choose(target, seen, seen.at().solves());
        }
    }

    private Spread sum(String name, boolean corrects, int stream, long designs, long designSize) {
        double each = updatesPerSolve * (target.drawCost + (corrects ? 1 : 0));
        double least = Math.max(UNIT_WORK, UNIT_WORK_PER_VALUE * control.centre().length) / each;
        long unit = Long.highestOneBit(
                (long) Math.max(Math.max(least, problem.domain().batch()), (double) designs * designSize / MANY_UNITS));
        PartialSum term = sampling.apply(
                new ControlTerm(name, control, corrects, Seeds.derive(seed, stream), designs, designSize, unit));
        range = range.plus(term.range());
        return ControlTerm.designsOf(term);
    }

    /** With the errors widened as they will be reported. */
    private Allocation.Variances variances(Spread corrections, long designSize, Spread draws, long drawn) {
        double[] centre = control.centre();
        return aimed(
                new Allocation(corrections.count() * designSize, drawn),
                squaredErrors(corrections, Estimator.widening(corrections)),
                squaredErrors(draws, Estimator.widening(draws)),
                Doubles.of(
                        centre.length,
                        i -> centre[i] + draws.mean()[i] + corrections.mean()[i]));
    }

    private double[] squaredErrors(Spread term, double factor) {
        return Doubles.of(control.centre().length, i -> factor * term.variance(i) / term.count());
    }

    /** The two terms' squared errors in the values that are aimed at. */
    private Allocation.Variances aimed(Allocation at, double[] ofSolves, double[] ofDraws, double[] mean) {
        Quantities quantities = problem.quantities();
        int fields = mean.length - quantities.size();
        Quantities.Slot slot = quantities.named(target.quantity).orElse(null);
        int first = slot == null ? 0 : fields + slot.start();
        int count = slot == null ? fields : slot.count();
        double[] factors = Doubles.of(count, k -> {
            if (slot == null || !slot.mayBeAbsent()) {
                return 1;
            }
            // A first time's mean is that among the inputs at which it comes, so the error of that chance adds to its
            // own.
            int time = first + k;
            int comes = fields + slot.existence() + k;
            double chance = Numbers.clamp(mean[comes], 1.0 / PILOT, 1);
            double lead = Math.abs(slot.lead(mean[time], chance));
            double ofTime = ofSolves[time] + ofDraws[time];
            return ofTime > 0
                    ? StrictMath.pow((1 + lead * Math.sqrt((ofSolves[comes] + ofDraws[comes]) / ofTime)) / chance, 2)
                    : 1;
        });
        return new Allocation.Variances(
                at,
                Doubles.of(count, k -> factors[k] * ofSolves[first + k]),
                Doubles.of(count, k -> factors[k] * ofDraws[first + k]));
    }
}
