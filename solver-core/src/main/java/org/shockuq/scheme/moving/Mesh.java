package org.shockuq.scheme.moving;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.Map;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Line;

/** A {@link Frame} as one batch's realisations have placed it, and how fast they move it. Not thread-safe. */
public final class Mesh {
    private final Frame frame;
    private final Line line;
    private final Grid grid;
    private final double[][] positions;
    private final double[][] velocities;
    private final double[][] jacobians;

    /** Each piece's dJ/dt. */
    private final double[][] stretching;

    private final int[] pieceOf;
    /** Each face's distance in cells from the anchor on its left, in every lane. */
    private final double[] ramp;

    private final double[] faceVelocities;
    private final double[] inverseJacobians;

    // The kernel that writes result = factor × given + shift.
    private final Field given = Field.ofCells();
    private final Field result = Field.ofCells();
    private final Field factor = Field.ofLanes();
    private final Field shift = Field.ofLanes();
    private final Kernel affine =
            Kernel.ofCells(Map.of(result, given.here().times(factor.here()).plus(shift.here())));

    private boolean moving;

    /** A mesh that is at rest on the grid until it is placed. */
    public Mesh(Frame frame, Line line) {
        this.frame = frame;
        this.line = line;
        this.grid = line.grid();
        this.positions = new double[frame.pieces() + 1][LANES];
        this.velocities = new double[frame.pieces() + 1][LANES];
        this.jacobians = new double[frame.pieces()][LANES];
        this.stretching = new double[frame.pieces()][LANES];
        this.pieceOf = new int[grid.cells()];
        this.ramp = new double[line.length()];
        this.faceVelocities = new double[ramp.length];
        this.inverseJacobians = new double[ramp.length];
        int[] anchors = frame.anchors();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            Arrays.fill(positions[piece], grid.face(anchors[piece]));
            Arrays.fill(jacobians[piece], 1);
            Arrays.fill(pieceOf, anchors[piece], anchors[piece + 1], piece);
            for (int face = anchors[piece]; face <= anchors[piece + 1]; face++) {
                Arrays.fill(ramp, Line.index(face), Line.index(face + 1), face - anchors[piece]);
            }
        }
    }

    /** Takes the anchors' positions and velocities from columns [first, first + LANES); each has a row. */
    public void place(Matrix anchorPositions, Matrix anchorVelocities, int first) {
        moving = true;
        int[] anchors = frame.anchors();
        for (int anchor = 0; anchor < anchors.length; anchor++) {
            System.arraycopy(
                    anchorPositions.data(), anchorPositions.start(anchor) + first, positions[anchor], 0, LANES);
            System.arraycopy(
                    anchorVelocities.data(), anchorVelocities.start(anchor) + first, velocities[anchor], 0, LANES);
        }
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                jacobians[piece][lane] =
                        frame.jacobian(piece, positions[piece][lane], positions[piece + 1][lane], grid);
                shift.values()[lane] = velocities[piece][lane];
                factor.values()[lane] =
                        (velocities[piece + 1][lane] - velocities[piece][lane]) / (anchors[piece + 1] - anchors[piece]);
                stretching[piece][lane] = factor.values()[lane] / grid.width();
            }
            affine(ramp, faceVelocities, anchors[piece], anchors[piece + 1] + 1);
        }
        // A ghost must move as the cell that it stands for, or the two could be limited differently.
        int cells = grid.cells();
        boolean wrapped = line.left() == Ghosts.WRAPPED;
        for (int lane = 0; lane < LANES; lane++) {
            double second = faceVelocities[Line.index(1) + lane];
            double lastButOne = faceVelocities[Line.index(cells - 1) + lane];
            faceVelocities[Line.index(-1) + lane] = wrapped ? lastButOne : -second;
            faceVelocities[Line.index(cells + 1) + lane] = wrapped ? second : -lastButOne;
        }
    }

    private void affine(double[] from, double[] to, int firstCell, int endCell) {
        given.bind(from);
        result.bind(to);
        affine.run(Line.index(firstCell), (endCell - firstCell) * LANES);
    }

    /** Moves the anchors on by a share of each lane's step. */
    public void advance(double share, double[] steps) {
        for (int lane = 0; lane < LANES && moving; lane++) {
            for (int piece = 0; piece < frame.pieces(); piece++) {
                positions[piece][lane] += share * steps[lane] * velocities[piece][lane];
                jacobians[piece][lane] += share * steps[lane] * stretching[piece][lane];
            }
        }
    }

    public boolean isMoving() {
        return moving;
    }

    /** u = w/J. */
    public void toPhysical(double[] w, double[] u) {
        Arrays.fill(shift.values(), 0);
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                factor.values()[lane] = 1 / jacobians[piece][lane];
            }
            affine(w, u, frame.anchors()[piece], frame.anchors()[piece + 1]);
        }
    }

    /** In the layout of the line, where a cell's entry is that of its left face. */
    public double[] faceVelocities() {
        return faceVelocities;
    }

    /** 1/J in the layout of the line, for the cells and the ghost next to each end. */
    public double[] inverseJacobians() {
        Arrays.fill(factor.values(), 0);
        for (int piece = 0; piece < frame.pieces(); piece++) {
            for (int lane = 0; lane < LANES; lane++) {
                shift.values()[lane] = 1 / jacobians[piece][lane];
            }
            affine(ramp, inverseJacobians, frame.anchors()[piece], frame.anchors()[piece + 1]);
        }
        for (int ghost : new int[] {-1, grid.cells()}) {
            System.arraycopy(inverseJacobians, Line.index(inside(ghost)), inverseJacobians, Line.index(ghost), LANES);
        }
        return inverseJacobians;
    }

    private int inside(int cell) {
        return line.left() == Ghosts.WRAPPED
                ? Math.floorMod(cell, grid.cells())
                : Numbers.clamp(cell, 0, grid.cells() - 1);
    }

    /** Each lane's J in a cell; a ghost has that of the cell that it stands for. */
    public double[] jacobians(int cell) {
        return jacobians[pieceOf[cell >= 0 && cell < pieceOf.length ? cell : inside(cell)]];
    }

    /** Each lane's dJ/dt in a cell. */
    public double[] stretching(int cell) {
        return stretching[pieceOf[cell]];
    }

    public double smallestJacobian(int lane) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] piece : jacobians) {
            smallest = Math.min(smallest, piece[lane]);
        }
        return smallest;
    }

    /** The place that lies a share of the way through a cell. A periodic mesh can have moved past the domain's ends. */
    public double position(int cell, double share, int lane) {
        int piece = pieceOf[cell];
        return positions[piece][lane] + (cell + share - frame.anchors()[piece]) * grid.width() * jacobians[piece][lane];
    }

    /** The cell that holds a position, or the nearest. */
    public int cellAt(double x, int lane) {
        int piece = 0;
        while (piece + 1 < frame.pieces() && x >= positions[piece + 1][lane]) {
            piece++;
        }
        int cells = (int) ((x - positions[piece][lane]) / (grid.width() * jacobians[piece][lane]));
        return Numbers.clamp(frame.anchors()[piece] + cells, frame.anchors()[piece], frame.anchors()[piece + 1] - 1);
    }
}
