package org.shockuq.method.galerkin;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.InitialState;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.Nodes;
import org.shockuq.reprojection.Profile;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.TimeStepper;
import org.shockuq.scheme.operator.Update;

/**
 * The conservation law at all stochastic nodes at once, on one clock. Matrices have one column per node. Where the
 * space has a chaos basis, every rate is projected on it, which makes this the stochastic Galerkin system.
 */
public final class NodeSystem {
    /** How the anchors of a frame move. */
    public interface Motion {
        Frame frame();

        /** Writes the anchors' velocities, and returns the Courant number per unit of time that their feedback needs. */
        double velocities(Matrix w, Matrix positions, Matrix velocities);
    }

    private final Problem problem;
    private final Nodes nodes;
    private final ChaosFit.@Nullable Projector projector;
    private final NodeOperator operator;
    private final NodeLimiter limiter;
    private final Matrix w;
    private final boolean onLand;
    private final double[] clocks = new double[LANES];
    private Matrix positions;
    private @Nullable Motion motion;
    private TimeStepper stepper;

    private Consumer<Matrix> boundaries = values -> {};

    /** The system at t = 0, in the fixed frame. */
    public NodeSystem(Problem problem, StochasticSpace space, Dissipation dissipation) {
        this.problem = problem;
        this.nodes = space.nodes();
        this.operator = new NodeOperator(problem, nodes, dissipation);

        this.w = new Matrix(problem.stateSize(), nodes.count());
        this.positions = fixedPositions();
        this.stepper = newStepper();
        InitialState initial = new InitialState(problem, problem.grid());
        double[] state = new double[problem.stateSize()];
        boolean dry = false;
        for (int node = 0; node < nodes.count(); node++) {
            initial.average(nodes.points()[node], state);
            Solutions.requireValid(problem, state, 0, node, 0);
            w.setColumn(node, state);
            dry |= Water.hasDryLand(problem.equation(), state);
        }
        this.onLand = dry || problem.medium().has(Medium.BED);
        ChaosBasis basis = onLand ? null : space.basis();
        this.projector = basis == null ? null : new ChaosFit(basis, problem.inputs(), nodes).projector();
        this.limiter = new NodeLimiter(problem, nodes.weights(), basis != null);
    }

    private Matrix fixedPositions() {
        Grid grid = problem.grid();
        return Matrix.ofRows(new double[][] {
            Doubles.of(nodes.count(), node -> grid.left()), Doubles.of(nodes.count(), node -> grid.right())
        });
    }

    private TimeStepper newStepper() {
        Update whole = Update.within(0);
        Update update = (index, base, factors, rate, result) -> {
            if (index == 0) {
                operator.addMultiple(w.over(base), factors[0], rate[0], result[0]);
            } else {
                whole.apply(index, base, factors, rate, result);
            }
        };
        double[][] arrays = {w.data(), positions.data()};
        return new TimeStepper(problem.pace(), arrays, update);
    }

    public Problem problem() {
        return problem;
    }

    /** Whether this is water over a bed or beside dry land, where a small error in the state can stir a lake or make a film race. Nothing is then projected until it is reported. */
    public boolean isOnLand() {
        return onLand;
    }

    public Nodes nodes() {
        return nodes;
    }

    /** The state J u, with one row per variable and cell. Callers change it in place. */
    public Matrix state() {
        return w;
    }

    /** The anchors' positions, with one row per anchor. */
    public Matrix positions() {
        return positions;
    }

    public Frame frame() {
        return motion == null ? Frame.fixed(problem.grid()) : motion.frame();
    }

    public double time() {
        return clocks[0];
    }

    public void setTime(double time) {
        Arrays.fill(clocks, time);
    }

    /** Changes to a moving frame; the caller rewrites the state to match. */
    public void move(Motion newMotion, Matrix newPositions) {
        boolean reshaped = newPositions.rows() != positions.rows();
        motion = newMotion;
        positions = newPositions;
        operator.use(newMotion.frame());
        stepper = reshaped ? newStepper() : stepper;
        stepper.expect(0);
    }

    /** Changes to the fixed frame; the caller rewrites the state to match. */
    public void rest() {
        motion = null;
        positions = fixedPositions();
        operator.use(null);
        stepper = newStepper();
    }

    /** Passes the boundary values, with one row per side and variable, through {@code change} before each use. */
    public void filterBoundaries(Consumer<Matrix> change) {
        boundaries = change;
    }

    /** Projects each row on the chaos basis, if there is one. */
    public void project(Matrix values) {
        if (projector != null) {
            projector.project(values);
        }
    }

    /** Makes the state admissible at every node. */
    public void limit() {
        limiter.limit(w, frame(), positions);
    }

    /** Undoes a change of the state at each node that it would leave unphysical, or nearly so; true if there is one. */
    public boolean undoHarm(Matrix before) {
        return limiter.undoHarm(w, before, frame(), positions);
    }

    /** Writes the anchors' velocities and the state's rates, which it does not project, and returns the Courant rate. */
    public double rate(Matrix state, Matrix anchors, double time, double step, Matrix rate, Matrix velocities) {
        double courantRate = 0;
        if (projector != null) {
            limiter.limit(state, frame(), anchors);
        }
        if (motion == null) {
            Arrays.fill(velocities.data(), 0);
        } else {
            courantRate = motion.velocities(state, anchors, velocities);
            project(velocities);
        }
        return Math.max(courantRate, operator.rate(state, anchors, velocities, time, step, boundaries, rate));
    }

    /** The first time after {@code from} at which any node's forcing needs a step to end; else {@code to}. */
    public double firstBreak(double from, double to) {
        return operator.firstBreak(from, to);
    }

    /** The Courant rate from which the next step will be planned, or 0. A checkpoint needs it besides the state. */
    public double expectedRate() {
        return stepper.expectedRate();
    }

    public void expect(double courantRate) {
        stepper.expect(courantRate);
    }

    /** One step of the problem's scheme towards {@code target}. */
    public void step(double target) {
        double before = time();
        Map<List<Double>, Double> breaks = new HashMap<>();
        TimeStepper.Dynamics dynamics = new TimeStepper.Dynamics() {
            @Override
            public void rate(double[][] state, double[] times, double[] steps, double[][] rates, double[] courantRate) {
                Matrix rate = w.over(rates[0]);
                Matrix velocities = positions.over(rates[1]);
                Arrays.fill(
                        courantRate,
                        NodeSystem.this.rate(
                                w.over(state[0]), positions.over(state[1]), times[0], steps[0], rate, velocities));
                project(rate);
            }

            @Override
            public double firstBreak(int lane, double from, double to) {
                // All lanes are one clock, so one search serves them.
                return breaks.computeIfAbsent(List.of(from, to), step -> operator.firstBreak(from, to));
            }
        };
        while (time() == before) {
            stepper.step(dynamics, new double[][] {w.data(), positions.data()}, clocks, target);
        }
        // As in a full solve, an output time is a fresh start.
        stepper.expect(time() == target ? 0 : stepper.expectedRate());
    }

    /** One node's realisation on its own mesh. */
    public Profile profile(int node) {
        Grid grid = problem.grid();
        Frame frame = frame();
        double[] anchors = positions.column(node);
        Profile profile = new Profile(new double[grid.cells() + 1], w.column(node), problem.isPeriodic());
        frame.faces(anchors, profile.faces());
        frame.scale(problem.shape(), profile.values(), anchors, grid, -1);
        return profile;
    }

    /** Refuses a state that is no longer finite. */
    public void requireFinite() {
        for (int node = 0; node < nodes.count() && !Double.isFinite(w.squaredNorm()); node++) {
            Solutions.requireValid(problem, w.column(node), 0, node, time());
        }
    }

    /** Runs a method's solve, so that a failure names the method and the inputs of the node. */
    public static <T> T naming(String method, Problem problem, Nodes nodes, Supplier<T> solve) {
        try {
            return solve.get();
        } catch (SolveFailure failure) {
            throw Solutions.named(
                    withCause(failure, problem, nodes.points()[(int) failure.sample()]),
                    method,
                    0,
                    problem,
                    nodes.points());
        }
    }

    /** The case's formulas are to blame only if a full solve fails too. */
    private static SolveFailure withCause(SolveFailure failure, Problem problem, double[] point) {
        try {
            new FullSolver(problem).solve(problem, point);
        } catch (SolveFailure alike) {
            return failure;
        }
        return failure.advising(
                FiniteVolume.ADVICE,
                "A full solve at these inputs succeeds, so the method's own approximation is the cause. Remove its settings, or use collocation.");
    }
}
