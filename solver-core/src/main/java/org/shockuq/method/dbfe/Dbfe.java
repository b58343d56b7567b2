package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.galerkin.LineSystem;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.method.galerkin.StochasticSpace;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Integrator;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;

/**
 * Solves the dynamically bi-orthogonal field equations for u = ū(x, t) + Σ Y_i(t, ξ) u_i(x, t), with orthonormal u_i,
 * on all of this machine's cores. They are those of Tagade and Choi, "A dynamic bi-orthogonality based approach for
 * uncertainty quantification of stochastic systems with discontinuities".
 */
public final class Dbfe {
    /** Roughly how many entries the history of the modes gets. */
    private static final int HISTORY = 50;
    /** The frame is first looked at after this many steps, then each time that the steps have grown by half. */
    private static final int FIRST_REVIEW = 8;
    /** The share of the old frame's complexity below which a new frame is worth a remap. */
    private static final double WORTHWHILE = 0.9;

    /**
     * The modes at one time.
     *
     * @param variances of each mode's amplitude
     * @param fronts how many the frame followed
     */
    public record ModeVariances(double time, double[] variances, int fronts) {}

    /** The solution at the nodes, and how it was reached. */
    public record Evolution(NodeSolution solution, List<ModeVariances> history, long steps) {}

    /** All that is needed to go on from the middle of a solve, to the same bits. */
    public record Checkpoint(
            double time,
            double expectedRate,
            long steps,
            long nextReview,
            FrontFollower.@Nullable Tracking plan,
            double[][] positions,
            List<double[][]> factors,
            List<Expansion> expansions,
            List<ModeVariances> history) {}

    /** Is called after each step. */
    @FunctionalInterface
    public interface Observer {
        void stepped(double time, Supplier<Checkpoint> checkpoint);
    }

    private final NodeSystem system;
    /** Null where the frame is fixed, as in a plane. */
    private final @Nullable FrameSelector selector;

    private final Integration integration;
    private final List<Expansion> expansions = new ArrayList<>();
    private final List<ModeVariances> history = new ArrayList<>();
    private long steps;
    private long nextReview;

    private Dbfe(Problem problem, DbfeSettings settings, StochasticSpace space) {
        // The published integrator has its own stages, and central differences are unstable in a single one.
        boolean ownStages =
                settings.integrator() == DbfeSettings.Stepping.PUBLISHED || settings.dissipation() != Dissipation.FULL;
        Problem stepped = ownStages ? problem.withScheme(problem.scheme().explicit()) : problem;
        this.system = NodeSystem.of(stepped, space, settings.dissipation());
        if (!(system instanceof LineSystem line)) {
            this.selector = null;
            this.integration = new RobustIntegration(system, settings);
            return;
        }
        boolean moves = settings.frame() != DbfeSettings.FrameChoice.FIXED
                && problem.medium().isUniform()
                && !system.isOnLand();
        this.selector = moves ? new FrameSelector(line, settings.frame() == DbfeSettings.FrameChoice.MOVING) : null;
        this.integration = settings.integrator() == DbfeSettings.Stepping.ROBUST
                ? new RobustIntegration(system, settings)
                : new PublishedIntegration(line, settings);
        if (settings.boundary() == DbfeSettings.BoundaryValues.MODES) {
            line.filterBoundaries(values -> integration.factors.regress(values, space.nodes()));
        }
    }

    /** Solves from the start. */
    public static Evolution solve(Problem problem, DbfeSettings settings, long seed) {
        return solve(problem, settings, seed, null, (time, checkpoint) -> {});
    }

    /** Solves from a checkpoint of the same problem, settings and seed, or from the start if there is none. */
    public static Evolution solve(
            Problem problem, DbfeSettings settings, long seed, @Nullable Checkpoint from, Observer observer) {
        StochasticSpace space = settings.space(problem, seed);
        return NodeSystem.naming("dbfe", problem, space.nodes(), () -> {
            Dbfe solver = new Dbfe(problem, settings, space);
            if (from == null) {
                solver.start();
            } else {
                solver.resume(from);
            }
            solver.run(observer);
            int degree = settings.galerkinDegree() > 0 ? settings.galerkinDegree() : ChaosBasis.MAX_DEGREE;
            NodeSolution solution = new NodeSolution(space.nodes(), solver.expansions, space.basis(), degree);
            return new Evolution(solution, solver.history, solver.steps);
        });
    }

    private void start() {
        if (selector != null) {
            selector.review();
        }
        restart();
        nextReview = FIRST_REVIEW;
        record();
    }

    private void restart() {
        system.project(system.state());
        integration.restart();
    }

    private void resume(Checkpoint from) {
        system.setTime(from.time);
        steps = from.steps;
        nextReview = from.nextReview;
        expansions.addAll(from.expansions);
        history.addAll(from.history);
        restoreState(from);
    }

    private void restoreState(Checkpoint from) {
        if (selector != null) {
            selector.resume(from.plan, Matrix.ofRows(from.positions));
        }
        integration.resume(from.factors);
        system.expect(from.expectedRate);
    }

    private FrontFollower.@Nullable Tracking plan() {
        return selector == null ? null : selector.plan();
    }

    private Checkpoint checkpoint() {
        return new Checkpoint(
                system.time(),
                system.expectedRate(),
                steps,
                nextReview,
                plan(),
                system.positions().toRows(),
                integration.saved(),
                List.copyOf(expansions),
                List.copyOf(history));
    }

    private void run(Observer observer) {
        double[] outputs = system.problem().times();
        double end = system.problem().end();
        while (expansions.size() < outputs.length) {
            double target = outputs[expansions.size()];
            while (system.time() < target) {
                if (selector != null && (steps >= nextReview || selector.isStrained())) {
                    review(selector);
                }
                steps += integration.advance(target);
                system.requireFinite();
                if (system.time() == end || system.time() - history.get(history.size() - 1).time >= end / HISTORY) {
                    record();
                }
                observer.stepped(system.time(), this::checkpoint);
            }
            expansions.add(integration.expansion());
        }
    }

    /** A frame that still works is given up only for one in which the solution is clearly of lower rank. */
    private void review(FrameSelector selector) {
        Checkpoint before = checkpoint();
        boolean optional = selector.plan() != null && !selector.isStrained();
        Factors old = integration.factors;
        if (selector.review()) {
            restart();
            if (optional && complexity(integration.factors) > WORTHWHILE * complexity(old)) {
                restoreState(before);
            }
        }
        // A wave crosses a cell in two steps, or in one of Hancock's: at most a tenth of the domain between reviews.
        long longest = system.problem().grid().cells()
                / (system.problem().scheme().integrator() == Integrator.HANCOCK ? 10 : 5);
        nextReview = steps + Math.max(FIRST_REVIEW, Math.min(steps / 2, longest));
    }

    /** A continuous measure of rank: Σ log(1 + 1e6 λ_i/Σλ) over the modes' variances λ_i. */
    private double complexity(Factors factors) {
        double[] variances = factors.biOrthogonal(system.nodes()).variances(system);
        double total = Arrays.stream(variances).sum() + Double.MIN_NORMAL;
        return Doubles.sum(variances.length, mode -> StrictMath.log1p(1e6 * Math.abs(variances[mode]) / total));
    }

    private void record() {
        FrontFollower.Tracking plan = plan();
        int[] windows = plan == null ? new int[0] : plan.windows();
        int fronts = (int) Arrays.stream(windows).filter(window -> window > 0).count();
        history.add(new ModeVariances(system.time(), integration.reported().variances(system), fronts));
    }
}
