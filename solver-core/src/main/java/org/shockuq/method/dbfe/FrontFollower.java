package org.shockuq.method.dbfe;

import java.util.Arrays;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.method.galerkin.LineSystem;
import org.shockuq.problem.Parameters;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.moving.Frame;

/**
 * Moves each anchor with its front: at the Rankine-Hugoniot speed of the states on either side of a window, plus a
 * feedback that pulls the anchor to the centroid of u_ζ² in that window. Without the feedback the front drifts off.
 */
public final class FrontFollower implements LineSystem.AnchorMotion {
    /** The feedback at an offset of one cell, as a share of the fastest wave speed. */
    private static final double FEEDBACK = 0.25;
    /** A piece shrinks ever more slowly below the first Jacobian, and not at all at the second. */
    private static final double SOFT_JACOBIAN = 0.25;

    private static final double HARD_JACOBIAN = 0.12;
    /** The square of the jump, in units of the scales, below which there is nothing to follow. */
    private static final double FAINT = 1e-8;

    /**
     * What is followed.
     *
     * @param anchors those of the frame
     * @param windows for each anchor, the cells that are watched on either side; 0 for one that follows nothing
     * @param scales each variable's range
     */
    public record Tracking(int[] anchors, int[] windows, double[] scales) {}

    private final Problem problem;
    private final Tracking plan;
    private final Frame frame;
    private final Equation equation;
    private final int count;
    private final States[] sides = new States[2];
    private final double[] energy;
    private final double[] moment;
    private final double[] here;

    FrontFollower(Problem problem, Nodes nodes, Tracking plan) {
        this.problem = problem;
        this.plan = plan;
        this.frame = new Frame(plan.anchors);
        this.count = nodes.count();
        this.energy = new double[count];
        this.moment = new double[count];
        this.here = new double[count];
        this.equation = problem.equation().forThread(count);
        double[][] values = new Parameters(problem).atEach(nodes.points());
        Arrays.setAll(sides, side -> new States(problem.variables(), count).use(count, values));
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public double velocities(Matrix w, Matrix positions, Matrix velocities) {
        int pieces = frame.pieces();
        double[][] jacobians = new double[pieces][];
        double[][] inverses = new double[pieces][count];
        for (int piece = 0; piece < pieces; piece++) {
            jacobians[piece] = frame.jacobians(piece, positions, problem.grid());
            for (int node = 0; node < count; node++) {
                inverses[piece][node] = 1 / jacobians[piece][node];
            }
        }
        Arrays.fill(velocities.data(), 0);
        double fastest = 0;
        for (int anchor = problem.isPeriodic() ? 0 : 1; anchor < pieces; anchor++) {
            fastest = Math.max(
                    fastest, follow(anchor, w, inverses[(anchor + pieces - 1) % pieces], inverses[anchor], velocities));
        }
        if (problem.isPeriodic()) {
            velocities.setRow(pieces, velocities.row(0));
        }
        for (int sweep = 1; sweep < pieces; sweep++) {
            for (int piece = 0; piece < pieces; piece++) {
                brake(piece, jacobians[piece], velocities);
            }
        }
        return fastest / problem.grid().width() / 2;
    }

    private double follow(int anchor, Matrix w, double[] leftInverse, double[] rightInverse, Matrix velocities) {
        Shape shape = problem.shape();
        int face = plan.anchors[anchor];
        int window = plan.windows[anchor];
        Arrays.fill(energy, 0);
        Arrays.fill(moment, 0);
        for (int variable = 0; variable < problem.variables(); variable++) {
            double unit = 1 / plan.scales[variable];
            double[] previous = sides[1].conserved()[variable];
            for (int offset = -window; offset < window; offset++) {
                int row = shape.start(variable) + Math.floorMod(face + offset, shape.cells());
                System.arraycopy(w.data(), w.start(row), here, 0, count);
                multiply(here, offset < 0 ? leftInverse : rightInverse);
                if (offset == -window) {
                    System.arraycopy(here, 0, sides[0].conserved()[variable], 0, count);
                } else {
                    addStep(previous, here, unit, offset, energy, moment);
                }
                System.arraycopy(here, 0, previous, 0, count);
            }
        }
        equation.evaluate(sides[0]);
        equation.evaluate(sides[1]);
        double fastest = 0;
        for (int node = 0; node < count; node++) {
            double reach = larger(waveSpeed(sides[0], node), waveSpeed(sides[1], node));
            double velocity = Numbers.clamp(jumpSpeed(node), -reach, reach)
                    + FEEDBACK * reach * Numbers.clamp(moment[node] / (energy[node] + FAINT), -1, 1);
            // An unphysical state gives NaN here; the operator reports it with its place.
            velocities.set(anchor, node, Double.isFinite(velocity) ? velocity : 0);
            fastest = larger(reach, fastest);
        }
        return fastest;
    }

    private static void multiply(double[] values, double[] factors) {
        for (int node = 0; node < values.length; node++) {
            values[node] *= factors[node];
        }
    }

    private static void addStep(
            double[] previous, double[] here, double unit, double offset, double[] energy, double[] moment) {
        for (int node = 0; node < here.length; node++) {
            double step = (here[node] - previous[node]) * unit;
            energy[node] += step * step;
            moment[node] += offset * step * step;
        }
    }

    private static double waveSpeed(States states, int node) {
        return larger(Math.abs(states.fastest()[node]), Math.abs(states.slowest()[node]));
    }

    private static double larger(double a, double b) {
        return a > b ? a : b;
    }

    /** The least-squares solution of [f] = s [u]. */
    private double jumpSpeed(int node) {
        double along = 0;
        double size = FAINT;
        for (int variable = 0; variable < plan.scales.length; variable++) {
            double unit = 1 / plan.scales[variable];
            double jump = (sides[1].conserved()[variable][node] - sides[0].conserved()[variable][node]) * unit;
            along += jump * (sides[1].flux()[variable][node] - sides[0].flux()[variable][node]) * unit;
            size += jump * jump;
        }
        return along / size;
    }

    /** Slows the closing of a narrow piece, which would otherwise stall the time step. */
    private void brake(int piece, double[] jacobians, Matrix velocities) {
        int last = frame.pieces();
        boolean periodic = problem.isPeriodic();
        double leftShare = periodic ? 0.5 : piece == 0 ? 0 : piece == last - 1 ? 1 : 0.5;
        for (int node = 0; node < count; node++) {
            double closing = velocities.get(piece, node) - velocities.get(piece + 1, node);
            if (jacobians[node] < SOFT_JACOBIAN && closing > 0) {
                double excess =
                        closing * Math.min(1, (SOFT_JACOBIAN - jacobians[node]) / (SOFT_JACOBIAN - HARD_JACOBIAN));
                velocities.set(piece, node, velocities.get(piece, node) - leftShare * excess);
                velocities.set(piece + 1, node, velocities.get(piece + 1, node) + (1 - leftShare) * excess);
                if (periodic) {
                    int changed = piece == 0 ? 0 : last;
                    velocities.set(last - changed, node, velocities.get(changed, node));
                }
            }
        }
    }
}
