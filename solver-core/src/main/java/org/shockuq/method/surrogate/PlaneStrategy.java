package org.shockuq.method.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shockuq.fit.KrigingFit;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.Regression;
import org.shockuq.math.BadSetting;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.plane.FieldFit;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;
import org.shockuq.verify.Score;

/**
 * Aligns the surrogate of a plane, and doubles its nodes until it is good enough or that stops paying. Solves are dear there, so it
 * starts from few, and a case that no surrogate can follow is given up at once.
 */
final class PlaneStrategy extends SurrogateStrategy {
    /** The seconds per value that each node adds to the fits, and that a draw takes. */
    private static final double FIT_SECONDS = 400e-9;

    private static final double DRAW_SECONDS = 20e-9;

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

    /** Set once an attempt has failed, or has gained nothing. */
    private Optional<Ending> stopped = Optional.empty();

    PlaneStrategy(Problem problem, SurrogateSettings settings, Effort.Freedom wanted) {
        super(problem, settings, wanted, "aligning", "aligned where that helps");
        ReprojectionSettings reprojection = settings.reprojection();
        Optional.of("surrogate.refinement")
                .filter(key -> settings.refinement() > 1)
                .or(() -> Optional.of("reprojection")
                        .filter(key -> reprojection != null && !reprojection.equals(ReprojectionSettings.automatic())))
                .or(settings::keyForLinesOnly)
                .ifPresent(key -> {
                    throw new BadSetting(key, "has a value that is for one dimension only. Remove it.");
                });
        if (problem.site().hasWalls() && settings.aligning() == FieldFitter.Aligning.ALWAYS) {
            throw new BadSetting(
                    "surrogate.alignment",
                    "is always, but a moving frame would carry the flow into the site's walls. Remove it.");
        }
        if (freedom.nodes() > KrigingFit.MAX_NODES) {
            throw new BadSetting(
                    settings.label() + ".nodes",
                    "comes to " + freedom.nodes() + ", but a plane has at most " + KrigingFit.MAX_NODES
                            + ". Use fewer, or mc.");
        }
    }

    @Override
    public CostForecast cost(double node, double solve, double draw) {
        return new CostForecast(
                freedom.nodes() * (node + FIT_SECONDS * problem.solutionSize()),
                draw + DRAW_SECONDS * problem.solutionSize(),
                freedom.nodes(),
                mostNodes());
    }

    /** The most nodes that any attempt can have. */
    private int mostNodes() {
        double growth = Math.min(
                Math.min(tolerance > 0 ? GROWTH_ON_REQUEST : GROWTH, KrigingFit.MAX_NODES / freedom.nodes()),
                (tolerance > 0 ? MOST_VALUES_ON_REQUEST : MOST_VALUES) / problem.solutionSize() / freedom.nodes());
        return freedom.nodes() * Integer.highestOneBit(freedom.ofNodes() ? Math.max(1, (int) growth) : 1);
    }

    @Override
    Optional<Effort> next(Attempt best, Reference check) {
        Effort doubled = best.effort().withNodes(2 * best.effort().nodes()).withDigits(freedom.ofRank() ? 1 : 0);
        return Optional.of(doubled)
                .filter(any -> stopped.or(() -> reasonToEnd(best, check)).isEmpty());
    }

    @Override
    Attempt better(Attempt best, Attempt latest, Reference check) {
        boolean gains = missed(latest.seen()).total() < missed(best.seen()).total();
        stopped = gains ? stopped : Optional.of(Ending.STALLED);
        return gains ? latest : best;
    }

    @Override
    String failed(Attempt best, SolveFailure failure) {
        stopped = Optional.of(Ending.UNTRIED);
        return "it keeps its " + best.nodes() + " nodes, since an attempt with more failed: " + failure.getMessage();
    }

    @Override
    Ending ending(Attempt best, Reference check) {
        return stopped.or(() -> reasonToEnd(best, check)).orElseThrow();
    }

    @Override
    boolean isHopeless(Attempt attempt) {
        return attempt.seen().poorVariable().isPresent() && staysLarge(missed(attempt.seen()), attempt.gain(), 0);
    }

    /** It has too few solves to tell a poor region. */
    @Override
    public Assessment assess(Reference check, Surrogate surrogate) {
        Comparison comparison = Comparison.of(problem, check, surrogate.states(problem), settings.label());
        return new Assessment(
                comparison,
                comparison.sums(),
                comparison.against(comparison.solves()).sums(),
                Score.of(comparison),
                new Comparison.Patch(0, 0, 0, 0, 0));
    }

    /** Against the full solves, over all the variables. */
    private static Comparison.Distances missed(Assessment seen) {
        return seen.besideSolves().stream().reduce(Comparison.Distances::plus).orElseThrow();
    }

    /** Empty if the nodes are to be doubled. */
    private Optional<Ending> reasonToEnd(Attempt attempt, Reference check) {
        Assessment seen = attempt.seen();
        Comparison.Distances missed = missed(seen);
        double grid = seen.total().grid();
        boolean nearGrid = missed.total() <= Math.max(grid, NEGLIGIBLE * missed.spread());
        if (!seen.isPoor() && (tolerance > 0 ? check.relativeError(seen.sums()) <= tolerance : nearGrid)) {
            return Optional.of(freedom.ofNodes() ? Ending.GOOD_ENOUGH : Ending.UNTRIED);
        }
        if (tolerance > 0 && !seen.isPoor() && missed.total() <= grid / 4) {
            return Optional.of(Ending.NEEDS_CELLS);
        }
        if (!freedom.ofNodes()) {
            return Optional.of(attempt.gain() >= LEARNS ? Ending.NODES_GIVEN : Ending.UNTRIED);
        }
        if (isHopeless(attempt)) {
            return Optional.of(Ending.HOPELESS);
        }
        // The gain is a noisy forecast from few inputs, so a poor surrogate gets its next nodes all the same.
        boolean stalls = attempt.gain() < LEARNS && tolerance == 0;
        if (stalls && !seen.isPoor()) {
            return Optional.of(Ending.STALLED);
        }
        int more = 2 * attempt.effort().nodes();
        boolean affordable = tolerance > 0 || seen.isPoor() || more * check.updates() <= FREE_UPDATES;
        return affordable && more <= mostNodes()
                ? Optional.empty()
                : Optional.of(stalls ? Ending.STALLED : tolerance > 0 ? Ending.AT_LIMIT : Ending.NEEDS_NODES);
    }

    @Override
    Attempt fit(Effort effort, NodeSolution solution, Workers workers, References references) {
        FieldFitter fitter =
                new FieldFitter(problem, workers, solution.regression(problem.inputs()), settings.aligning());
        Solutions solves = references.check().solves();
        List<FieldFitter.Fits> fits = IntStream.range(0, solution.expansions().size())
                .mapToObj(time -> fitter.ofStates(
                        solution.expansions().get(time).states(),
                        time,
                        new FieldFitter.Check(solves.points(), solves.at(time).values())))
                .toList();
        Surrogate raw =
                new PlaneSurrogate(fits.stream().map(FieldFitter.Fits::fixed).toList(), List.of());
        Surrogate last =
                new PlaneSurrogate(fits.stream().map(FieldFitter.Fits::best).toList(), List.of());
        double gain = fits.stream()
                .mapToDouble(FieldFitter.Fits::gain)
                .filter(known -> known > 0)
                .average()
                .orElse(0);
        return new Attempt(
                effort,
                solution.nodes().count(),
                false,
                raw,
                last,
                List.of(),
                assess(references.check(), last),
                gain,
                0);
    }

    /** A map is aligned where the check's solves show that it helps, unless it is a long series. */
    @Override
    public UnaryOperator<Surrogate> quantities(Nodes nodes, QuantityValues values, Workers workers, Reference check) {
        FieldFitter fitter =
                new FieldFitter(problem, workers, new Regression(problem.inputs(), nodes), settings.aligning());
        QuantityValues checked = QuantityValues.in(
                problem, check.solves().points(), check.solves().values());
        List<FieldFit> fields = new ArrayList<>();
        for (Quantities.Slot slot : problem.quantities().slots()) {
            boolean single = slot.quantity().isMap() && slot.times().length <= problem.times().length;
            int step = single ? slot.width() : slot.count();
            for (int from = slot.start(); from < slot.end(); from += step) {
                double[][] rows = values.columns(from, step);
                fields.add(
                        single
                                ? fitter.ofMap(
                                        rows, new FieldFitter.Check(checked.points(), checked.columns(from, step)))
                                : fitter.ofValues(rows));
            }
        }
        values.dryness().map(fitter::ofValues).forEach(fields::add);
        return states -> new PlaneSurrogate(((PlaneSurrogate) states).fields(), fields);
    }
}
