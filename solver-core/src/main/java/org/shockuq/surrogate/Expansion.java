package org.shockuq.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Matrix;
import org.shockuq.math.Simd;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.moving.Frame;

/**
 * Realisations at one time as w = mean + Σ amplitude × mode, in a frame whose anchors each one places. {@code positions}
 * and {@code amplitudes} have one row per node, or one per chaos term.
 *
 * @param anchors those of the {@link Frame}
 * @param mean one state
 * @param modes one per row; null if the amplitudes are the cells' own departures from the mean
 */
public record Expansion(
        int[] anchors, double[][] positions, double[] mean, double @Nullable [][] modes, double[][] amplitudes) {
    /** States on the fixed grid, one per node. */
    public static Expansion ofStates(Grid grid, Nodes nodes, double[][] states) {
        double[] mean = new double[states[0].length];
        Arrays.setAll(mean, i -> states[0][i] + nodes.mean(node -> states[node][i] - states[0][i]));
        double[][] positions = new double[states.length][];
        double[][] departures = new double[states.length][mean.length];
        for (int node = 0; node < states.length; node++) {
            positions[node] = new double[] {grid.left(), grid.right()};
            for (int i = 0; i < mean.length; i++) {
                departures[node][i] = states[node][i] - mean[i];
            }
        }
        return new Expansion(Frame.fixed(grid).anchors(), positions, mean, null, departures);
    }

    /** The same expansion with other rows. */
    public Expansion withRows(double[][] newPositions, double[][] newAmplitudes) {
        return new Expansion(anchors, newPositions, mean, modes, newAmplitudes);
    }

    /** The cells of its frame: those of the problem's grid, or a multiple. */
    public int cells() {
        return anchors[anchors.length - 1];
    }

    /** Each node's state, in a fixed frame. */
    public double[][] states() {
        double[][] states = modes == null
                ? Arrays.stream(amplitudes).map(double[]::clone).toArray(double[][]::new)
                : Matrix.ofRows(amplitudes)
                        .times(Matrix.ofRows(modes, mean.length))
                        .toRows();
        for (double[] state : states) {
            Arrays.setAll(state, i -> mean[i] + state[i]);
        }
        return states;
    }

    /** Each node's realisation on its own mesh. */
    public List<Profile> profiles(Problem problem) {
        Placer evaluator = new Placer(problem, this);
        List<Profile> profiles = new ArrayList<>();
        for (int node = 0; node < positions.length; node++) {
            profiles.add(evaluator.newProfile());
            evaluator.place(positions[node].clone(), amplitudes[node], profiles.get(node));
        }
        return profiles;
    }

    /** Turns anchor positions and amplitudes into a profile. Not thread-safe. */
    public static final class Placer {
        /** Far beyond the nodes, fitted anchors may cross; no piece is let shrink below this Jacobian. */
        private static final double LEAST_JACOBIAN = 0.02;

        private final Grid grid;
        private final boolean periodic;
        private final Frame frame;
        private final double[] mean;
        private final @Nullable Matrix modes;
        private final double[] departures;

        public Placer(Problem problem, Expansion expansion) {
            this.grid = problem.grid().withCells(expansion.cells());
            this.periodic = problem.isPeriodic();
            this.frame = new Frame(expansion.anchors);
            this.mean = expansion.mean;
            this.modes = expansion.modes == null ? null : Matrix.ofRows(expansion.modes, mean.length);
            this.departures = new double[Simd.padded(mean.length)];
        }

        public Profile newProfile() {
            return new Profile(grid.faces(), new double[mean.length], periodic);
        }

        public void place(double[] positions, double[] amplitudes, Profile profile) {
            if (modes == null) {
                System.arraycopy(amplitudes, 0, departures, 0, mean.length);
            } else {
                modes.combineRows(amplitudes, departures);
            }
            double[] values = profile.values();
            for (int i = 0; i < mean.length; i++) {
                values[i] = mean[i] + departures[i];
            }
            frame.keepApart(positions, LEAST_JACOBIAN, grid, periodic);
            frame.faces(positions, profile.faces());
            if (frame.pieces() > 1) {
                frame.scale(profile.shape(), values, positions, grid, -1);
            }
        }
    }
}
