package org.shockuq.method.surrogate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shockuq.method.Workers;
import org.shockuq.method.field.FieldFit;
import org.shockuq.method.field.FieldFitter;
import org.shockuq.method.field.Regression;
import org.shockuq.method.surrogate.Refiner.Attempt;
import org.shockuq.method.surrogate.Refiner.Ending;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.KrigingFit;
import org.shockuq.scheme.SolveFailure;

/**
 * Builds a surrogate in a plane, and doubles its nodes until it is good enough or that stops paying. Solves are dear there, so it
 * starts from few, and a case that no surrogate can follow is given up at once.
 *
 * @param tolerance 0 to aim at the grid's error
 */
public record PlaneRefiner(
        Problem problem,
        Workers workers,
        FieldFitter.Aligning aligning,
        Supplier<Reference> check,
        Effort.Freedom freedom,
        double tolerance,
        String label) {
    /** With no tolerance, missing this share of the uncertainty is good enough, however small the grid's error is. */
    private static final double NEGLIGIBLE = 0.02;

    /** With no tolerance, a sound surrogate's solves may grow to so many cell updates, which take about half a minute. */
    private static final double FREE_UPDATES = 2e9;

    // The most nodes, as a multiple of the first attempt's, and the most values at them; without a tolerance and with
    // one.
    private static final int GROWTH = 4;
    private static final int GROWTH_ON_REQUEST = 16;
    private static final double MOST_VALUES = 1.6e7;
    private static final double MOST_VALUES_ON_REQUEST = 6.4e7;

    /** The most nodes that any attempt can have. */
    public static int mostNodes(Problem problem, Effort.Freedom freedom, double tolerance) {
        double growth = Math.min(
                Math.min(tolerance > 0 ? GROWTH_ON_REQUEST : GROWTH, KrigingFit.MAX_NODES / freedom.nodes()),
                (tolerance > 0 ? MOST_VALUES_ON_REQUEST : MOST_VALUES) / problem.solutionSize() / freedom.nodes());
        return freedom.nodes() * Integer.highestOneBit(freedom.ofNodes() ? Math.max(1, (int) growth) : 1);
    }

    public Refiner.Outcome run(Refiner.Attempts attempts) {
        Attempt best = make(attempts, freedom.first());
        Assessment seen = assess(best);
        while (true) {
            Optional<Ending> ending = ending(best, seen);
            if (ending.isPresent()) {
                return new Refiner.Outcome(best, ending.get(), "");
            }
            Effort present = best.effort();
            Attempt next;
            Assessment assessed;
            try {
                next = make(attempts, present.withNodes(2 * present.nodes()).withDigits(freedom.ofRank() ? 1 : 0));
                assessed = assess(next);
            } catch (SolveFailure rare) {
                return new Refiner.Outcome(best, Ending.UNTRIED, String.valueOf(rare.getMessage()));
            }
            if (!(missed(assessed).total() < missed(seen).total())) {
                return new Refiner.Outcome(best, Ending.STALLED, "");
            }
            best = next;
            seen = assessed;
        }
    }

    private Assessment assess(Attempt attempt) {
        return Assessment.of(problem, check.get(), attempt.last(), label);
    }

    /** Against the full solves, over all the variables. */
    private static Comparison.Sums missed(Assessment seen) {
        return seen.besideSolves().stream().reduce(Comparison.Sums::plus).orElseThrow();
    }

    /** Empty if the nodes are to be doubled. */
    private Optional<Ending> ending(Attempt attempt, Assessment seen) {
        Comparison.Sums missed = missed(seen);
        double grid = seen.total().grid();
        boolean nearGrid = missed.total() <= Math.max(grid, NEGLIGIBLE * missed.spread());
        if (!seen.isPoor() && (tolerance > 0 ? check.get().relativeError(seen.sums()) <= tolerance : nearGrid)) {
            return Optional.of(freedom.ofNodes() ? Ending.GOOD_ENOUGH : Ending.UNTRIED);
        }
        if (tolerance > 0 && !seen.isPoor() && missed.total() <= grid / 4) {
            return Optional.of(Ending.NEEDS_CELLS);
        }
        if (!freedom.ofNodes()) {
            return Optional.of(attempt.gain() >= Refiner.LEARNS ? Ending.NODES_GIVEN : Ending.UNTRIED);
        }
        if (seen.poorVariable().isPresent() && Refiner.isHopeless(missed, attempt.gain(), 0)) {
            return Optional.of(Ending.HOPELESS);
        }
        // The gain is a noisy forecast from few inputs, so a poor surrogate gets its next nodes all the same.
        boolean stalls = attempt.gain() < Refiner.LEARNS && tolerance == 0;
        if (stalls && !seen.isPoor()) {
            return Optional.of(Ending.STALLED);
        }
        int more = 2 * attempt.effort().nodes();
        boolean affordable =
                tolerance > 0 || seen.isPoor() || more * check.get().updates() <= FREE_UPDATES;
        return affordable && more <= mostNodes(problem, freedom, tolerance)
                ? Optional.empty()
                : Optional.of(stalls ? Ending.STALLED : tolerance > 0 ? Ending.AT_LIMIT : Ending.NEEDS_NODES);
    }

    private Attempt make(Refiner.Attempts attempts, Effort effort) {
        return attempts.make(effort, solution -> {
            Regression regression =
                    new Regression(problem.inputs(), solution.nodes(), solution.galerkinBasis(), solution.degree());
            FieldFitter fitter = new FieldFitter(problem, workers, regression, aligning);
            Solutions solves = check.get().solves();
            List<FieldFitter.Fits> fits = IntStream.range(
                            0, solution.expansions().size())
                    .mapToObj(time -> fitter.ofStates(
                            solution.expansions().get(time).states(),
                            time,
                            new FieldFitter.Check(
                                    solves.points(), solves.at(time).values())))
                    .toList();
            Function<Function<FieldFitter.Fits, FieldFit>, Surrogate> surrogate =
                    which -> new Surrogate(List.of(), fits.stream().map(which).toList());
            double gain = fits.stream()
                    .mapToDouble(FieldFitter.Fits::gain)
                    .filter(own -> own > 0)
                    .average()
                    .orElse(0);
            return new Attempt(
                    effort,
                    solution.nodes().count(),
                    false,
                    surrogate.apply(FieldFitter.Fits::fixed),
                    surrogate.apply(FieldFitter.Fits::best),
                    List.of(),
                    gain,
                    0);
        });
    }
}
