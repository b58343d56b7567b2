package org.shockuq.scheme.moving;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.Matrix;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.FluxKernels;
import org.shockuq.scheme.line.Line;

/** A {@link Frame} as one batch's realisations have placed it, and how fast they move it. Not thread-safe. */
public final class Mesh {
    private final Frame frame;
    private final Line line;
    private final Grid grid;
    private final double[][] positions;
    private final double[][] jacobians;
    private final int[] pieceOf;
    /** Each face's distance in cells from the anchor on its left, in every lane. */
    private final double[] ramp;

    private final double[] faceVelocities;
    private final double[] factor = new double[LANES];
    private final double[] shift = new double[LANES];

    private boolean moving;

    /** A mesh that is at rest on the grid until it is placed. */
    public Mesh(Frame frame, Line line) {
        this.frame = frame;
        this.line = line;
        this.grid = line.grid();
        this.positions = new double[frame.pieces() + 1][LANES];
        this.jacobians = new double[frame.pieces()][LANES];
        this.pieceOf = new int[grid.cells()];
        this.ramp = new double[line.length()];
        this.faceVelocities = new double[ramp.length];
        int[] anchors = frame.anchors();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            Arrays.fill(positions[piece], grid.face(anchors[piece]));
            Arrays.fill(jacobians[piece], 1);
            Arrays.fill(pieceOf, anchors[piece], anchors[piece + 1], piece);
            for (int face = anchors[piece]; face <= anchors[piece + 1]; face++) {
                Arrays.fill(ramp, line.index(face), line.index(face + 1), face - anchors[piece]);
            }
        }
    }

    /** Takes the anchors' positions and velocities from columns [first, first + LANES); each has a row. */
    public void place(Matrix anchorPositions, Matrix velocities, int first) {
        moving = true;
        int[] anchors = frame.anchors();
        for (int anchor = 0; anchor < anchors.length; anchor++) {
            System.arraycopy(
                    anchorPositions.data(), anchorPositions.start(anchor) + first, positions[anchor], 0, LANES);
        }
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                jacobians[piece][lane] =
                        frame.jacobian(piece, positions[piece][lane], positions[piece + 1][lane], grid);
                shift[lane] = velocities.get(piece, first + lane);
                factor[lane] =
                        (velocities.get(piece + 1, first + lane) - shift[lane]) / (anchors[piece + 1] - anchors[piece]);
            }
            int end = line.index(anchors[piece + 1] + 1);
            FluxKernels.BEST.laneAffine(ramp, factor, shift, faceVelocities, line.index(anchors[piece]), end);
        }
    }

    public boolean isMoving() {
        return moving;
    }

    /** u = w/J. */
    public void toPhysical(double[] w, double[] u) {
        Arrays.fill(shift, 0);
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                factor[lane] = 1 / jacobians[piece][lane];
            }
            int end = line.index(frame.anchors()[piece + 1]);
            FluxKernels.BEST.laneAffine(w, factor, shift, u, line.index(frame.anchors()[piece]), end);
        }
    }

    public double[] faceVelocities() {
        return faceVelocities;
    }

    public double[] jacobians(int cell) {
        return jacobians[pieceOf[cell]];
    }

    public double smallestJacobian(int lane) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] piece : jacobians) {
            smallest = Math.min(smallest, piece[lane]);
        }
        return smallest;
    }

    /** Writes every cell's centre in every lane; a periodic mesh that has moved past an end is folded back. */
    public void centres(double[] centres) {
        for (int cell = 0; cell < grid.cells(); cell++) {
            int piece = pieceOf[cell];
            double distance = (cell + 0.5 - frame.anchors()[piece]) * grid.width();
            for (int lane = 0; lane < LANES; lane++) {
                double x = positions[piece][lane] + distance * jacobians[piece][lane];
                centres[cell * LANES + lane] = x - grid.length() * Math.floor((x - grid.left()) / grid.length());
            }
        }
    }
}
