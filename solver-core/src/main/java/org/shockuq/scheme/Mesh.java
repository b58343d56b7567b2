package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.Matrix;

/** A {@link Frame} as one batch's realisations have placed it, and how fast they move it. Not thread-safe. */
public final class Mesh {
    private final Frame frame;
    private final Grid grid;
    private final double[][] positions;
    private final double[][] jacobians;
    private final int[] pieceOf;
    /** Each face's distance in cells from the anchor on its left, in every lane. */
    private final double[] ramp;

    private final double[] faceVelocities;
    private final double[] factor = new double[LANES];
    private final double[] shift = new double[LANES];

    /** The mesh that coincides with the grid. */
    public Mesh(Frame frame, Grid grid) {
        this.frame = frame;
        this.grid = grid;
        this.positions = new double[frame.pieces() + 1][LANES];
        this.jacobians = new double[frame.pieces()][LANES];
        this.pieceOf = new int[grid.cells()];
        this.ramp = new double[Ghosts.length(grid.cells())];
        this.faceVelocities = new double[ramp.length];
        int[] anchors = frame.anchors();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            Arrays.fill(positions[piece], grid.face(anchors[piece]));
            Arrays.fill(jacobians[piece], 1);
            Arrays.fill(pieceOf, anchors[piece], anchors[piece + 1], piece);
            for (int face = anchors[piece]; face <= anchors[piece + 1]; face++) {
                Arrays.fill(ramp, Ghosts.index(face), Ghosts.index(face + 1), face - anchors[piece]);
            }
        }
    }

    /** Takes the anchors' positions and velocities from columns [first, first + LANES) of arrays shaped like {@code shape}. */
    public void place(Matrix shape, double[] anchorPositions, double[] anchorVelocities, int first) {
        int[] anchors = frame.anchors();
        for (int anchor = 0; anchor < anchors.length; anchor++) {
            System.arraycopy(anchorPositions, shape.start(anchor) + first, positions[anchor], 0, LANES);
        }
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                jacobians[piece][lane] =
                        frame.jacobian(piece, positions[piece][lane], positions[piece + 1][lane], grid);
                shift[lane] = anchorVelocities[shape.start(piece) + first + lane];
                factor[lane] = (anchorVelocities[shape.start(piece + 1) + first + lane] - shift[lane])
                        / (anchors[piece + 1] - anchors[piece]);
            }
            FluxKernels.BEST.laneAffine(
                    ramp,
                    factor,
                    shift,
                    faceVelocities,
                    Ghosts.index(anchors[piece]),
                    Ghosts.index(anchors[piece + 1] + 1));
        }
    }

    /** u = w/J. */
    void toPhysical(double[] w, double[] u) {
        Arrays.fill(shift, 0);
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                factor[lane] = 1 / jacobians[piece][lane];
            }
            FluxKernels.BEST.laneAffine(
                    w,
                    factor,
                    shift,
                    u,
                    Ghosts.index(frame.anchors()[piece]),
                    Ghosts.index(frame.anchors()[piece + 1]));
        }
    }

    double[] faceVelocities() {
        return faceVelocities;
    }

    double[] jacobians(int cell) {
        return jacobians[pieceOf[cell]];
    }

    double smallestJacobian(int lane) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] piece : jacobians) {
            smallest = Math.min(smallest, piece[lane]);
        }
        return smallest;
    }

    /** Writes every cell's centre in every lane; a periodic mesh that has moved past an end is folded back. */
    void centres(double[] centres) {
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
