package org.shockuq.method.galerkin;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.ChaosFit;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.solve.FullSolves;

/**
 * The conservation law at all stochastic nodes at once, on one clock. Matrices have one column per node. Where the
 * space has a chaos basis, every rate is projected on it, which makes this the stochastic Galerkin system.
 */
public abstract sealed class NodeSystem permits LineSystem, PlaneSystem {
    final Problem problem;
    final Nodes nodes;
    final NodeLimiter limiter;
    final Matrix w;
    final ChaosFit.@Nullable Projector projector;
    private final boolean onLand;

    /** The one time, in each lane of a stepper. */
    final double[] clocks = new double[LANES];

    Matrix positions;

    /** At t = 0. */
    NodeSystem(Problem problem, StochasticSpace space) {
        this.problem = problem;
        this.nodes = space.nodes();
        this.positions = fixedPositions();
        this.w = new Matrix(problem.stateSize(), nodes.count());
        InitialState initial = new InitialState(problem);
        double[] state = new double[problem.stateSize()];
        boolean dry = false;
        for (int node = 0; node < nodes.count(); node++) {
            initial.average(nodes.points()[node], state);
            Solutions.requireValid(problem, state, 0, node, 0);
            w.setColumn(node, state);
            DoubleSummaryStatistics first =
                    Arrays.stream(state, 0, problem.shape().cells()).summaryStatistics();
            dry |= problem.equation().isDryBeside(first.getMin(), first.getMax());
        }
        this.onLand = dry || problem.medium().has(Medium.BED);
        ChaosBasis basis = onLand ? null : space.basis();
        this.projector = basis == null ? null : new ChaosFit(basis, problem.inputs(), nodes).projector();
        this.limiter = new NodeLimiter(problem, nodes.weights(), basis != null);
    }

    /** The system of a problem. A plane always has its scheme's own upwinding. */
    public static NodeSystem of(Problem problem, StochasticSpace space, Dissipation dissipation) {
        return problem.domain().isPlane()
                ? new PlaneSystem(problem, space)
                : new LineSystem(problem, space, dissipation);
    }

    final Matrix fixedPositions() {
        Grid grid = problem.domain().flattened();
        return Matrix.ofRows(new double[][] {
            Doubles.of(nodes.count(), node -> grid.left()), Doubles.of(nodes.count(), node -> grid.right())
        });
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
        return Frame.fixed(problem.domain().flattened());
    }

    /** Whether the nodes take turns at legs of steps. Only a leg's end is then projected, and a truncation costs as much as dozens of steps. */
    public boolean takesTurns() {
        return false;
    }

    public double time() {
        return clocks[0];
    }

    public void setTime(double time) {
        Arrays.fill(clocks, time);
    }

    /** The Courant rate from which the next step will be planned, or 0. A checkpoint needs it besides the state. */
    public abstract double expectedRate();

    public abstract void expect(double courantRate);

    /** Takes about {@code count} steps of the problem's scheme towards {@code target}, and returns how many it took. */
    public abstract int advance(double target, int count);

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
            SolveFailure explained = withCause(failure, problem, nodes.points()[(int) failure.sample()]);
            throw Solutions.named(explained, method, 0, problem, nodes.points());
        }
    }

    /** The case's formulas are to blame only if a full solve fails too. */
    private static SolveFailure withCause(SolveFailure failure, Problem problem, double[] point) {
        try {
            new FullSolves().ensemble(problem).solve(problem, point);
        } catch (SolveFailure alike) {
            return failure;
        }
        return failure.advising(
                FiniteVolume.ADVICE,
                "A full solve at these inputs succeeds, so the method's own approximation is the cause. Remove its settings, or use collocation.");
    }
}
