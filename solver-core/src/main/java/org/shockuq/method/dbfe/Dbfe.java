package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.method.galerkin.StochasticSpace;
import org.shockuq.method.surrogate.Expansion;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.problem.Problem;
import org.shockuq.random.ChaosBasis;

/** Solves the DBFE equations from output time to output time, on all of this machine's cores. */
public final class Dbfe {
    /** Entries in the history of the modes, about. */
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
    public record Result(NodeSolution solution, List<ModeVariances> history, long steps) {}

    /** All that is needed to go on from the middle of a solve, to the same bits. */
    public record Checkpoint(
            double time,
            long steps,
            long nextReview,
            FrontFollower.@Nullable Plan plan,
            double[][] positions,
            List<double[][]> factors,
            List<Expansion> expansions,
            List<ModeVariances> history) {}

    /** Hears of each finished step. */
    @FunctionalInterface
    public interface Observer {
        void stepped(double time, Supplier<Checkpoint> checkpoint);
    }

    private final NodeSystem system;
    private final Framing framing;
    private final boolean moves;
    private final Integration integration;
    private final List<Expansion> expansions = new ArrayList<>();
    private final List<ModeVariances> history = new ArrayList<>();
    private long steps;
    private long nextReview;

    private Dbfe(Problem problem, DbfeSettings settings, StochasticSpace space) {
        this.system = new NodeSystem(problem, space, settings.dissipation());
        this.framing = new Framing(system, settings.frame() == DbfeSettings.FrameChoice.MOVING);
        this.moves = settings.frame() != DbfeSettings.FrameChoice.FIXED;
        Integration chosen = settings.integrator() == DbfeSettings.Stepping.ROBUST
                ? new RobustIntegration(system, settings)
                : new PublishedIntegration(system, settings);
        this.integration = chosen;
        if (settings.boundary() == DbfeSettings.BoundaryValues.MODES) {
            system.filterBoundaries(values -> chosen.factors().regress(values, space.nodes()));
        }
    }

    /** Solves from the start. */
    public static Result solve(Problem problem, DbfeSettings settings, long seed) {
        return solve(problem, settings, seed, null, (time, checkpoint) -> {});
    }

    /** Solves from a checkpoint of the same problem, settings and seed, or from the start if there is none. */
    public static Result solve(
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
            return new Result(
                    new NodeSolution(space.nodes(), solver.expansions, space.basis(), degree),
                    solver.history,
                    solver.steps);
        });
    }

    private void start() {
        if (moves) {
            framing.review();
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
        framing.resume(from.plan, Matrix.ofRows(from.positions));
        integration.resume(Factors.ofArrays(from.factors, system.nodes().count()));
    }

    private Checkpoint checkpoint() {
        return new Checkpoint(
                system.time(),
                steps,
                nextReview,
                framing.plan(),
                system.positions().toRows(),
                integration.factors().toArrays(),
                List.copyOf(expansions),
                List.copyOf(history));
    }

    private void run(Observer observer) {
        double[] outputs = system.problem().times();
        double end = system.problem().end();
        while (expansions.size() < outputs.length) {
            double target = outputs[expansions.size()];
            while (system.time() < target) {
                if (moves && (steps >= nextReview || framing.isStrained())) {
                    review();
                }
                steps += integration.advance(target);
                system.requireFinite();
                if (system.time() == end || system.time() - history.get(history.size() - 1).time >= end / HISTORY) {
                    record();
                }
                observer.stepped(system.time(), this::checkpoint);
            }
            expansions.add(integration.reported().expansion(system));
        }
    }

    /** A frame that still works is given up only for one in which the solution is clearly of lower rank. */
    private void review() {
        Checkpoint before = checkpoint();
        boolean optional = framing.plan() != null && !framing.isStrained();
        Factors old = integration.factors();
        if (framing.review()) {
            restart();
            if (optional && complexity(integration.factors()) > WORTHWHILE * complexity(old)) {
                restoreState(before);
            }
        }
        // Waves cross a cell in about two steps, so the longest wait is a tenth of the domain or so.
        nextReview = steps
                + Math.max(
                        FIRST_REVIEW,
                        Math.min(steps / 2, system.problem().grid().cells() / 5));
    }

    /** The digits needed to give all amplitudes to a thousandth of the fluctuation: a rank that varies continuously. */
    private double complexity(Factors factors) {
        double[] variances = factors.biOrthogonal(system.nodes()).variances(system);
        double total = Arrays.stream(variances).sum() + Double.MIN_NORMAL;
        return Arrays.stream(variances)
                .map(variance -> StrictMath.log1p(1e6 * Math.abs(variance) / total))
                .sum();
    }

    private void record() {
        FrontFollower.Plan plan = framing.plan();
        int fronts = plan == null
                ? 0
                : (int) Arrays.stream(plan.windows())
                        .filter(window -> window > 0)
                        .count();
        history.add(new ModeVariances(system.time(), integration.reported().variances(system), fronts));
    }
}
