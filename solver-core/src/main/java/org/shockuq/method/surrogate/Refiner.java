package org.shockuq.method.surrogate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.random.Nodes;
import org.shockuq.random.SplineFit;
import org.shockuq.scheme.SolveFailure;

/**
 * Builds a surrogate again with more effort until it is good enough, or nothing that is left helps. Each attempt shows what
 * limits it: if a fit to half of its nodes gives clearly other realisations, it needs more nodes, and otherwise better solves.
 */
public final class Refiner {
    /** Among many inputs, a trial with this share of the usual nodes comes first, but with no fewer than so many per input. */
    private static final int TRIAL_DIVISOR = 8;

    private static final int TRIAL_NODES_PER_INPUT = 4;

    /** A surrogate is hopeless if it misses this share of the uncertainty, and would miss the second with eight times its nodes. */
    private static final double HOPELESS = 0.33;

    private static final double STILL_HOPELESS = 0.2;

    /** Nodes limit a fit if the one to half of them differs from it by this share of its error. */
    private static final double FIT_LIMITED = 0.9;

    /** A change helps if it brings the score below this share. */
    private static final double HELPS = 0.9;

    /** Halving the nodes must raise the error by this factor for more of them to be advised. */
    static final double LEARNS = 1.2;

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

    /**
     * One surrogate.
     *
     * @param nodes their number, which a method may have rounded
     * @param moved whether its frame followed a front
     * @param gain the error with half of the nodes over its own; 0 if it was not needed
     * @param change the distance to that other fit, over the same
     */
    public record Attempt(
            Effort effort,
            int nodes,
            boolean moved,
            Surrogate raw,
            Surrogate last,
            List<SurrogatePipeline.Choice> choices,
            double gain,
            double change) {}

    /** Solves with some effort, and has {@code finish} make the surrogate. */
    @FunctionalInterface
    public interface Attempts {
        Attempt make(Effort effort, Function<NodeSolution, Attempt> finish);
    }

    /** Why no further attempt was made. */
    public enum Ending {
        GOOD_ENOUGH,
        HOPELESS,
        /** More nodes would help, but are beyond the budget that holds without a tolerance. */
        NEEDS_NODES,
        /** More nodes would help, but are beyond the limit. */
        AT_LIMIT,
        /** The nodes limit it, and the case gives their number. */
        NODES_GIVEN,
        /** What is left of the error is mostly the grid's. */
        NEEDS_CELLS,
        STALLED,
        /** Its settings leave it nothing to gain by. */
        UNTRIED
    }

    /**
     * The best attempt.
     *
     * @param failure of a first attempt, for which one in a fixed frame stands in, or in a plane of the next attempt; or empty
     */
    public record Outcome(Attempt best, Ending ending, String failure) {}

    private enum Remedy {
        FRAME,
        SOLVES,
        NODES
    }

    private final Problem problem;
    private final SurrogatePipeline pipeline;
    private final Supplier<Reference> check;
    private final Effort.Freedom freedom;
    private final double tolerance;
    private final String label;

    /** Of the best attempt and the latest. */
    private final Map<Effort, Assessment> assessments = new HashMap<>();

    /** With a tolerance of 0, a surrogate is good enough when it is as near the truth as full solves are. The check is not asked for before the first solve. */
    public Refiner(
            SurrogatePipeline pipeline,
            Supplier<Reference> check,
            Effort.Freedom freedom,
            double tolerance,
            String label) {
        this.problem = pipeline.problem();
        this.pipeline = pipeline;
        this.check = check;
        this.freedom = freedom;
        this.tolerance = tolerance;
        this.label = label;
    }

    /** The most nodes times refinement that any attempt can have. */
    public static int mostHeld(Problem problem, Effort.Freedom freedom, double tolerance) {
        int first = freedom.nodes() * freedom.refinement();
        double nodes =
                freedom.ofNodes() ? (tolerance > 0 ? mostNodes(problem) : 16.0 * freedom.nodes()) : freedom.nodes();
        return (int) Math.max(
                first,
                Math.min(
                        nodes * (freedom.ofCells() ? 2 : freedom.refinement()),
                        mostValues(tolerance) / problem.solutionSize()));
    }

    private static double mostValues(double tolerance) {
        return tolerance > 0 ? MOST_VALUES_ON_REQUEST : MOST_VALUES;
    }

    /** More would cost a fit its splines, where it can have any. */
    private static int mostNodes(Problem problem) {
        return problem.inputs().varying().length <= ResponseFit.MOST_LOCAL_INPUTS
                ? SplineFit.MAX_NODES
                : Nodes.MAX_COUNT / 2;
    }

    /** As {@link #run}, but among many inputs a cheap trial comes first, and is the outcome if it is hopeless. */
    public Outcome runAfterTrial(Attempts attempts) {
        int inputs = problem.inputs().varying().length;
        int few = Simd.padded(
                Math.max(Nodes.defaultCount(problem.inputs()) / TRIAL_DIVISOR, TRIAL_NODES_PER_INPUT * (inputs + 1)));
        if (freedom.ofNodes() && inputs > Reprojector.FEW_INPUTS && 2 * few <= freedom.nodes()) {
            Optional<Attempt> hopeless = tried(
                            attempts,
                            new Effort(few, freedom.refinement(), freedom.ofRank() ? -1 : 0, freedom.ofFrame()))
                    .filter(this::isHopeless);
            if (hopeless.isPresent()) {
                return new Outcome(hopeless.get(), Ending.HOPELESS, "");
            }
        }
        return run(attempts);
    }

    /** Makes the first attempt, and improves on it. */
    public Outcome run(Attempts attempts) {
        try {
            return improve(attempts, make(attempts, freedom.first()), "");
        } catch (SolveFailure failure) {
            if (!freedom.ofFrame()) {
                throw failure;
            }
            // If it was the check that failed, this fails too, and spares a second solve.
            Objects.requireNonNull(check.get());
            return improve(
                    attempts,
                    make(attempts, freedom.first().inFixedFrame()),
                    "at t = " + Numbers.brief(failure.time()));
        }
    }

    private Attempt make(Attempts attempts, Effort effort) {
        return attempts.make(effort, solution -> finish(effort, solution));
    }

    private Outcome improve(Attempts attempts, Attempt first, String failure) {
        Attempt best = first;
        Assessment seen = assess(best.effort, best.last);
        Set<Remedy> spent = EnumSet.noneOf(Remedy.class);
        double cost = 0;
        while (!isGoodEnough(seen)) {
            double allowed = budget(first.effort, seen) - cost;
            Effort present = best.effort;
            boolean nearGrid = seen.score().worst() <= WITHIN_REACH;
            Function<Remedy, Effort> applied = remedy -> applied(remedy, present, nearGrid, allowed);
            Optional<Remedy> remedy = remedies(best, seen).stream()
                    .filter(one -> !spent.contains(one)
                            && !applied.apply(one).equals(present)
                            && isAffordable(applied.apply(one), allowed))
                    .findFirst();
            if (remedy.isEmpty()) {
                return new Outcome(best, ending(best, seen, spent), failure);
            }
            Effort effort = applied.apply(remedy.get());
            cost += effort.cost();
            Optional<Attempt> next = tried(attempts, effort);
            Optional<Assessment> assessed = next.map(attempt -> assess(attempt.effort, attempt.last));
            double share = assessed.map(other -> other.score().value()).orElse(Double.POSITIVE_INFINITY)
                    / seen.score().value();

            // A frame is given up for good, so a slight gain does not do.
            if ((share < (remedy.get() == Remedy.FRAME ? HELPS : 1)
                            && (seen.isPoor() || !assessed.orElseThrow().isPoor()))
                    || assessed.filter(this::isGoodEnough).isPresent()) {
                best = next.orElseThrow();
                seen = assessed.orElseThrow();
            }
            if (!(share < HELPS) || !best.effort.equals(effort)) {
                spent.add(remedy.get());
            }
            assessments.keySet().retainAll(Set.of(best.effort));
        }
        return new Outcome(best, freedom.ofNodes() ? Ending.GOOD_ENOUGH : Ending.UNTRIED, failure);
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

    /** An attempt that fails only shows that its effort does not help. */
    private Optional<Attempt> tried(Attempts attempts, Effort effort) {
        try {
            return Optional.of(make(attempts, effort));
        } catch (SolveFailure failure) {
            return Optional.empty();
        }
    }

    /** In the order of their promise. A system's fronts share the cells, so there a moving frame can blur what it does not follow. */
    private List<Remedy> remedies(Attempt attempt, Assessment seen) {
        boolean fitLimited = attempt.change >= (seen.score().worst() <= WITHIN_REACH ? FIT_LIMITED : FIT_LIMITED / 2);
        if (tolerance == 0 && !seen.isPoor() && fitLimited) {
            return seen.score().worst() <= WITHIN_REACH && attempt.gain >= LEARNS ? List.of(Remedy.NODES) : List.of();
        }
        List<Remedy> remedies = new ArrayList<>(List.of(Remedy.SOLVES));
        if (attempt.moved) {
            remedies.add(problem.variables() > 1 ? 0 : 1, Remedy.FRAME);
        }
        if (attempt.change >= FIT_LIMITED / 2 || seen.isPoor()) {
            remedies.add(fitLimited ? 0 : remedies.size(), Remedy.NODES);
        }
        return remedies;
    }

    /** The same effort, if the remedy is not open. Finer cells help only an error near the grid's, and must be judged by still finer ones. */
    private Effort applied(Remedy remedy, Effort effort, boolean nearGrid, double allowed) {
        return switch (remedy) {
            case FRAME -> freedom.ofFrame() ? effort.inFixedFrame() : effort;
            case SOLVES -> {
                Effort closer =
                        freedom.ofRank() ? effort.withDigits(Math.min(MOST_DIGITS, effort.digits() + 1)) : effort;
                boolean finer = freedom.ofCells() && nearGrid && check.get().refinement() > 2;
                yield finer && isAffordable(closer.onTwiceTheCells(), allowed) ? closer.onTwiceTheCells() : closer;
            }
            case NODES ->
                freedom.ofNodes()
                        ? effort.withNodes(Math.max(effort.nodes(), Math.min(4 * effort.nodes(), mostNodes(problem))))
                        : effort;
        };
    }

    private boolean isAffordable(Effort effort, double allowed) {
        return effort.cost() <= allowed
                && effort.nodes() * effort.refinement() <= mostHeld(problem, freedom, tolerance);
    }

    private Ending ending(Attempt attempt, Assessment seen, Set<Remedy> spent) {
        if (attempt.gain == 0) {
            return Ending.UNTRIED;
        }
        if (!freedom.ofNodes() && (attempt.gain >= LEARNS || attempt.change >= FIT_LIMITED)) {
            return Ending.NODES_GIVEN;
        }
        if (attempt.gain >= LEARNS && !spent.contains(Remedy.NODES)) {
            return tolerance > 0 ? Ending.AT_LIMIT : Ending.NEEDS_NODES;
        }
        if (attempt.change < FIT_LIMITED && seen.score().worst() <= WITHIN_REACH) {
            return Ending.NEEDS_CELLS;
        }
        return !freedom.ofNodes() ? Ending.UNTRIED : isHopeless(attempt) ? Ending.HOPELESS : Ending.STALLED;
    }

    private boolean isHopeless(Attempt attempt) {
        Assessment seen = assess(attempt.effort, attempt.last);
        return seen.poorVariable().isPresent()
                && isHopeless(
                        seen.total(), attempt.gain, WITHIN_REACH * seen.total().grid());
    }

    /** Each doubling of the nodes is taken to gain as much as the last. An error that would fall below {@code excused} is not hopeless. */
    static boolean isHopeless(Comparison.Sums all, double gain, double excused) {
        double expected = all.own() / StrictMath.pow(Math.max(1, gain), 3);
        return all.own() > HOPELESS * all.spread() && expected > Math.max(STILL_HOPELESS * all.spread(), excused);
    }

    private boolean isGoodEnough(Assessment seen) {
        return !seen.isPoor()
                && (tolerance > 0
                        ? check.get().relativeError(seen.sums()) <= tolerance
                        : seen.score().matchesFullSolves());
    }

    private Assessment assess(Effort effort, Surrogate surrogate) {
        return assessments.computeIfAbsent(effort, unused -> Assessment.of(problem, check.get(), surrogate, label));
    }

    private Attempt finish(Effort effort, NodeSolution solution) {
        SurrogatePipeline.Built built = pipeline.build(solution);
        Assessment seen = assess(effort, built.last());
        double gain = 0;
        double change = 0;
        if (!isGoodEnough(seen) && solution.galerkinBasis() == null) {
            Comparison half =
                    Comparison.of(problem, check.get(), built.fromHalf().get().ensemble(problem), label);
            Comparison both = half.against(seen.comparison().drawn());
            gain = ratio(half.sums(), seen.sums());
            change = ratio(both.sums(), seen.sums());
        }
        boolean moved = solution.expansions().stream()
                .anyMatch(expansion -> expansion.anchors().length > 2
                        || expansion.positions()[0][0] != problem.grid().left());
        return new Attempt(
                effort, solution.nodes().count(), moved, built.raw(), built.last(), built.choices(), gain, change);
    }

    /** Of two errors, as a mean over the variables that have any. */
    private static double ratio(List<Comparison.Sums> above, List<Comparison.Sums> below) {
        return IntStream.range(0, below.size())
                .filter(variable -> below.get(variable).total()
                        > 1e-12 * below.get(variable).size())
                .mapToDouble(variable ->
                        above.get(variable).total() / below.get(variable).total())
                .average()
                .orElse(0);
    }
}
