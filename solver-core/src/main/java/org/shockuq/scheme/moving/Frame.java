package org.shockuq.scheme.moving;

import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/**
 * The faces that are tied to fronts. Each realisation puts these anchors at its own positions and spreads the cells
 * between them evenly, which is the map x = ζ + Σ s(k) φ(k)(ζ) with one hat function φ per front. The first and last
 * anchors are the grid's ends: they stay put, or on a periodic domain move together.
 *
 * @param anchors face indices, rising from 0 to the number of cells
 */
public record Frame(int[] anchors) {
    public static Frame fixed(Grid grid) {
        return new Frame(new int[] {0, grid.cells()});
    }

    public int pieces() {
        return anchors.length - 1;
    }

    /** J = dx/dζ of a piece whose ends lie at the given positions. */
    public double jacobian(int piece, double from, double to, Grid grid) {
        return (to - from) / grid.length() * grid.cells() / (anchors[piece + 1] - anchors[piece]);
    }

    /** The same for every column of {@code positions}, which has one row per anchor. */
    public double[] jacobians(int piece, Matrix positions, Grid grid) {
        double[] jacobians = new double[positions.columns()];
        for (int column = 0; column < jacobians.length; column++) {
            jacobians[column] = jacobian(piece, positions.get(piece, column), positions.get(piece + 1, column), grid);
        }
        return jacobians;
    }

    /** Makes one realisation's anchors span the domain with no Jacobian below {@code least}; true if an inner one moved. */
    public boolean keepApart(double[] positions, double least, Grid grid, boolean periodic) {
        int last = pieces();
        positions[0] = periodic ? positions[0] : grid.left();
        positions[last] = positions[0] == grid.left() ? grid.right() : positions[0] + grid.length();
        double cell = least * grid.width();
        boolean moved = false;
        for (int anchor = 1; anchor < last; anchor++) {
            double kept = Numbers.clamp(
                    positions[anchor],
                    positions[anchor - 1] + cell * (anchors[anchor] - anchors[anchor - 1]),
                    positions[last] - cell * (anchors[last] - anchors[anchor]));
            moved |= kept != positions[anchor];
            positions[anchor] = kept;
        }
        return moved;
    }

    /** Writes one realisation's face positions. */
    public void faces(double[] positions, double[] faces) {
        for (int piece = 0; piece < pieces(); piece++) {
            int count = anchors[piece + 1] - anchors[piece];
            double width = (positions[piece + 1] - positions[piece]) / count;
            for (int k = 0; k < count; k++) {
                faces[anchors[piece] + k] = positions[piece] + k * width;
            }
        }
        faces[anchors[pieces()]] = positions[pieces()];
    }

    /** Multiplies one realisation's state by J to the power 1 or −1. */
    public void scale(Shape shape, double[] state, double[] positions, Grid grid, int power) {
        for (int piece = 0; piece < pieces(); piece++) {
            double jacobian = jacobian(piece, positions[piece], positions[piece + 1], grid);
            double factor = power > 0 ? jacobian : 1 / jacobian;
            for (int variable = 0; variable < shape.variables(); variable++) {
                for (int cell = anchors[piece], start = shape.start(variable); cell < anchors[piece + 1]; cell++) {
                    state[start + cell] *= factor;
                }
            }
        }
    }
}
