package org.shockuq.method.surrogate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.fit.ChaosSeries;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.ResponseFit;
import org.shockuq.fit.SplineFit;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Simd;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.line.SurrogatePipeline;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;
import org.shockuq.verify.Score;

/**
 * Reprojects the surrogate of a line, and builds it again with more effort until it is good enough, or nothing that is left helps. Each attempt shows what
 * limits it: if a fit to half of its nodes gives clearly other realisations, it needs more nodes, and otherwise better solves.
 */
final class LineStrategy extends SurrogateStrategy {
    /** About the cost of the fits and their tuning, in full solves. */
    private static final double TUNING_SOLVES = 250;

    /** A skewed quantity goes well beyond the nodes' range, but not this many times as far. */
    private static final double BEYOND = 4;

    /** Among many inputs, a trial with this share of the usual nodes comes first, but with no fewer than so many per input. */
    private static final int TRIAL_DIVISOR = 8;

    private static final int TRIAL_NODES_PER_INPUT = 4;

    /** Nodes limit a fit if the one to half of them differs from it by this share of its error. */
    private static final double FIT_LIMITED = 0.9;

    /** A change helps if it brings the score below this share. */
    private static final double HELPS = 0.9;

    /** With no tolerance, a surrogate that is sound is improved only if it is within this multiple of the grid's error. */
    private static final double WITHIN_REACH = 8;

    /** What further attempts may then cost, in units of the first; and the same for one that is poor. */
    private static final double BUDGET = 6;

    private static final double BUDGET_WHEN_POOR = 24;

    /** Where that comes to solves of more than so many values, a sound surrogate is at most built once more, at the first one's cost. */
    private static final double SMALL = 8e5;

    /** The most values that an attempt may hold at its nodes, without a tolerance and with one. */
    private static final double MOST_VALUES = 2e6;

    private static final double MOST_VALUES_ON_REQUEST = 8e6;

    private static final int MOST_DIGITS = 3;

    private enum Remedy {
        FRAME,
        SOLVES,
        NODES
    }

    /** Those that have stopped helping. */
    private final Set<Remedy> spent = EnumSet.noneOf(Remedy.class);

    private Remedy latest = Remedy.SOLVES;

    /** Of the attempts after the first, in full solves. */
    private double cost;

    LineStrategy(Problem problem, SurrogateSettings settings, Effort.Freedom wanted) {
        super(problem, settings, wanted, "reprojecting", "reprojected");
        if (settings.reprojection() != null && settings.aligning() != FieldFitter.Aligning.AUTO) {
            throw new BadSetting("surrogate.alignment", "is for two dimensions. Remove it.");
        }
    }

    @Override
    public CostForecast cost(double node, double solve, double draw) {
        return new CostForecast(
                freedom.first().cost() * node + TUNING_SOLVES * solve,
                draw,
                freedom.nodes() * freedom.refinement(),
                mostHeld());
    }

    @Override
    public boolean isTuned() {
        return Optional.ofNullable(settings.reprojection())
                .filter(ReprojectionSettings::isTuned)
                .isPresent();
    }

    /** The most nodes times refinement that any attempt can have. */
    private int mostHeld() {
        int first = freedom.nodes() * freedom.refinement();
        double nodes = freedom.ofNodes() ? (tolerance > 0 ? mostNodes() : 16.0 * freedom.nodes()) : freedom.nodes();
        return (int) Math.max(
                first,
                Math.min(
                        nodes * (freedom.ofCells() ? 2 : freedom.refinement()),
                        (tolerance > 0 ? MOST_VALUES_ON_REQUEST : MOST_VALUES) / problem.solutionSize()));
    }

    /** More would cost a fit its splines, where it can have any. */
    private int mostNodes() {
        return problem.inputs().varying().length <= ResponseFit.MOST_LOCAL_INPUTS
                ? SplineFit.MAX_NODES
                : Nodes.MAX_COUNT / 2;
    }

    @Override
    Optional<Effort> trial() {
        int inputs = problem.inputs().varying().length;
        int few = Simd.padded(
                Math.max(Nodes.defaultCount(problem.inputs()) / TRIAL_DIVISOR, TRIAL_NODES_PER_INPUT * (inputs + 1)));
        return Optional.of(new Effort(few, freedom.refinement(), freedom.ofRank() ? -1 : 0, freedom.ofFrame()))
                .filter(any ->
                        freedom.ofNodes() && inputs > ReprojectionSettings.FEW_INPUTS && 2 * few <= freedom.nodes());
    }

    @Override
    Optional<Effort> next(Attempt best, Reference check) {
        double allowed = budget(freedom.first(), best.seen()) - cost;
        boolean finer = freedom.ofCells() && best.seen().score().worst() <= WITHIN_REACH && check.refinement() > 2;
        for (Remedy remedy : isGoodEnough(best.seen(), check) ? List.<Remedy>of() : remedies(best, best.seen())) {
            Effort effort = applied(remedy, best.effort(), finer, allowed);
            if (!spent.contains(remedy) && !effort.equals(best.effort()) && isAffordable(effort, allowed)) {
                latest = remedy;
                cost += effort.cost();
                return Optional.of(effort);
            }
        }
        return Optional.empty();
    }

    @Override
    Attempt better(Attempt best, Attempt other, Reference check) {
        double share = other.seen().score().value() / best.seen().score().value();
        // A frame is given up for good, so a slight gain does not do.
        boolean kept = (share < (latest == Remedy.FRAME ? HELPS : 1)
                        && (best.seen().isPoor() || !other.seen().isPoor()))
                || isGoodEnough(other.seen(), check);
        if (!(kept && share < HELPS)) {
            spent.add(latest);
        }
        return kept ? other : best;
    }

    /** An attempt that fails only shows that its effort does not help. */
    @Override
    String failed(Attempt best, SolveFailure failure) {
        spent.add(latest);
        return "";
    }

    /** What all further attempts may cost. */
    private double budget(Effort first, Assessment seen) {
        if (tolerance > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return seen.isPoor()
                ? BUDGET_WHEN_POOR * first.cost()
                : Math.min(BUDGET * first.cost(), Math.max(first.cost(), SMALL / problem.stateSize()));
    }

    /** In the order of their promise. A system's fronts share the cells, so there a moving frame can blur what it does not follow. */
    private List<Remedy> remedies(Attempt attempt, Assessment seen) {
        boolean fitLimited = attempt.change() >= (seen.score().worst() <= WITHIN_REACH ? FIT_LIMITED : FIT_LIMITED / 2);
        if (tolerance == 0 && !seen.isPoor() && fitLimited) {
            return seen.score().worst() <= WITHIN_REACH && attempt.gain() >= LEARNS ? List.of(Remedy.NODES) : List.of();
        }
        List<Remedy> remedies = new ArrayList<>(List.of(Remedy.SOLVES));
        if (attempt.moved()) {
            remedies.add(problem.variables() > 1 ? 0 : 1, Remedy.FRAME);
        }
        if (attempt.change() >= FIT_LIMITED / 2 || seen.isPoor()) {
            remedies.add(fitLimited ? 0 : remedies.size(), Remedy.NODES);
        }
        return remedies;
    }

    /** The same effort, if the remedy is not open. Finer cells help only an error near the grid's, and must be judged by still finer ones. */
    private Effort applied(Remedy remedy, Effort effort, boolean finer, double allowed) {
        return switch (remedy) {
            case FRAME -> freedom.ofFrame() ? effort.inFixedFrame() : effort;
            case SOLVES -> {
                Effort closer =
                        freedom.ofRank() ? effort.withDigits(Math.min(MOST_DIGITS, effort.digits() + 1)) : effort;

                yield finer && isAffordable(closer.onTwiceTheCells(), allowed) ? closer.onTwiceTheCells() : closer;
            }
            case NODES ->
                freedom.ofNodes()
                        ? effort.withNodes(Math.max(effort.nodes(), Math.min(4 * effort.nodes(), mostNodes())))
                        : effort;
        };
    }

    private boolean isAffordable(Effort effort, double allowed) {
        return effort.cost() <= allowed && effort.nodes() * effort.refinement() <= mostHeld();
    }

    @Override
    Ending ending(Attempt attempt, Reference check) {
        Assessment seen = attempt.seen();
        if (isGoodEnough(seen, check)) {
            return freedom.ofNodes() ? Ending.GOOD_ENOUGH : Ending.UNTRIED;
        }
        if (attempt.gain() == 0) {
            return Ending.UNTRIED;
        }
        if (!freedom.ofNodes() && (attempt.gain() >= LEARNS || attempt.change() >= FIT_LIMITED)) {
            return Ending.NODES_GIVEN;
        }
        if (attempt.gain() >= LEARNS && !spent.contains(Remedy.NODES)) {
            return tolerance > 0 ? Ending.AT_LIMIT : Ending.NEEDS_NODES;
        }
        if (attempt.change() < FIT_LIMITED && seen.score().worst() <= WITHIN_REACH) {
            return Ending.NEEDS_CELLS;
        }
        return !freedom.ofNodes() ? Ending.UNTRIED : isHopeless(attempt) ? Ending.HOPELESS : Ending.STALLED;
    }

    @Override
    boolean isHopeless(Attempt attempt) {
        Assessment seen = attempt.seen();
        return seen.poorVariable().isPresent()
                && staysLarge(
                        seen.total(),
                        attempt.gain(),
                        WITHIN_REACH * seen.total().grid());
    }

    private boolean isGoodEnough(Assessment seen, Reference check) {
        return !seen.isPoor()
                && (tolerance > 0
                        ? check.relativeError(seen.sums()) <= tolerance
                        : seen.score().matchesFullSolves());
    }

    @Override
    public Assessment assess(Reference check, Surrogate surrogate) {
        Comparison comparison = Comparison.of(problem, check, surrogate.states(problem), settings.label());
        return new Assessment(
                comparison,
                comparison.sums(),
                List.of(),
                Score.of(comparison),
                comparison.worstRegion(Assessment.POOR_SHARE, 1));
    }

    @Override
    public UnaryOperator<Surrogate> quantities(Nodes nodes, QuantityValues values, Workers workers, Reference check) {
        Stream<double[][]> layers = problem.quantities().slots().stream()
                .flatMap(slot -> IntStream.iterate(slot.start(), from -> from < slot.end(), from -> from + slot.count())
                        .mapToObj(from -> values.columns(from, slot.count())));
        List<ChaosSeries> parts = Stream.concat(layers, values.dryness())
                .map(rows -> ChaosSeries.fit(problem.inputs(), nodes, rows, BEYOND))
                .toList();
        return states -> new LineSurrogate(((LineSurrogate) states).snapshots(), parts);
    }

    @Override
    Attempt fit(Effort effort, NodeSolution solution, Workers workers, References references) {
        SurrogatePipeline.Built built =
                new SurrogatePipeline(problem, workers, settings.reprojection(), references::tuning).build(solution);
        Reference check = references.check();
        Surrogate last = new LineSurrogate(built.last());
        Assessment seen = assess(check, last);
        double gain = 0;
        double change = 0;
        if (!isGoodEnough(seen, check) && solution.galerkinBasis() == null) {
            Comparison half = Comparison.of(
                    problem, check, new LineSurrogate(built.fromHalf().get()).states(problem), settings.label());
            Comparison both = half.against(seen.comparison().drawn());
            gain = ratio(half.sums(), seen.sums());
            change = ratio(both.sums(), seen.sums());
        }
        boolean moved = solution.expansions().stream()
                .anyMatch(expansion -> expansion.anchors().length > 2
                        || expansion.positions()[0][0] != problem.grid().left());
        return new Attempt(
                effort,
                solution.nodes().count(),
                moved,
                new LineSurrogate(built.raw()),
                last,
                built.choices(),
                seen,
                gain,
                change);
    }

    /** Of two errors, as a mean over the variables that have any. */
    private static double ratio(List<Comparison.Distances> above, List<Comparison.Distances> below) {
        return IntStream.range(0, below.size())
                .filter(variable -> below.get(variable).total()
                        > 1e-12 * below.get(variable).size())
                .mapToDouble(variable ->
                        above.get(variable).total() / below.get(variable).total())
                .average()
                .orElse(0);
    }
}
