package org.shockuq.method.galerkin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.Operators;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.operator.TimeStepper;
import org.shockuq.scheme.operator.Update;

/** A {@link NodeSystem} on a line, where the lanes of the operator are nodes and the frame may move. */
public final class LineSystem extends NodeSystem {
    /** How the anchors of a frame move. */
    public interface AnchorMotion {
        Frame frame();

        /** Writes the anchors' velocities, and returns the Courant number per unit of time that their feedback needs. */
        double velocities(Matrix w, Matrix positions, Matrix velocities);
    }

    private final NodeOperator operator;
    private @Nullable AnchorMotion motion;
    private TimeStepper stepper;

    private Consumer<Matrix> boundaries = values -> {};

    /** The system at t = 0, in the fixed frame. */
    public LineSystem(Problem problem, StochasticSpace space, Dissipation dissipation) {
        super(problem, space);
        this.operator = new NodeOperator(problem, nodes, dissipation);
        this.stepper = newStepper();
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
        return new TimeStepper(new Operators(problem).pace(), arrays, update);
    }

    @Override
    public Frame frame() {
        return motion == null ? Frame.fixed(problem.grid()) : motion.frame();
    }

    /** Changes to a moving frame; the caller rewrites the state to match. */
    public void move(AnchorMotion newMotion, Matrix newPositions) {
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

    @Override
    public double expectedRate() {
        return stepper.expectedRate();
    }

    @Override
    public void expect(double courantRate) {
        stepper.expect(courantRate);
    }

    @Override
    public int advance(double target, int count) {
        int steps = 0;
        for (; steps < count && time() < target; steps++) {
            step(target);
        }
        return steps;
    }

    private void step(double target) {
        double before = time();
        Map<List<Double>, Double> breaks = new HashMap<>();
        TimeStepper.Dynamics dynamics = new TimeStepper.Dynamics() {
            @Override
            public void rate(double[][] state, double[] times, double[] steps, double[][] rates, double[] courantRate) {
                Matrix rate = w.over(rates[0]);
                Matrix velocities = positions.over(rates[1]);
                Matrix anchors = positions.over(state[1]);
                double fastest = LineSystem.this.rate(w.over(state[0]), anchors, times[0], steps[0], rate, velocities);
                Arrays.fill(courantRate, fastest);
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
}
