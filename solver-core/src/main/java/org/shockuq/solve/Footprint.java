package org.shockuq.solve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.terrain.Barriers;

/**
 * The cells from which a point is read: the four whose centres lie around it, but for those behind a wall or a crest.
 *
 * @param cells at the lower left, the lower right, the upper left and the upper right; on a line, the same two twice
 * @param weights they add up to 1, or are all 0 for a point inside a wall
 * @param shares the way from the first centre to the others along each axis, if no barrier is among them; else empty
 * @param nearby the cells on the point's side of any barrier, among the nine around it
 */
record Footprint(int[] cells, double[] weights, double[] shares, int[] nearby) {
    /** {@code home} is the cell that stands for the place, or −1. A point whose {@code ground} is a dike's crest has both its sides. */
    static Footprint of(double[] place, double ground, int home, Barriers barriers) {
        Domain domain = barriers.domain();
        double[] indices = Arrays.copyOf(Doubles.of(place.length, axis -> index(domain.axis(axis), place[axis])), 2);
        double column = indices[0];
        double row = indices[1];
        double[] shares = {column - (int) column, row - (int) row};
        int[] cells = IntStream.range(0, 4)
                .map(k -> domain.cellOn(
                        0, (int) (k < 2 ? row : Math.ceil(row)), (int) (k % 2 == 0 ? column : Math.ceil(column))))
                .toArray();
        int[] nearby = home < 0 ? new int[0] : barriers.joined(home, domain.around(domain.cellAt(place)), ground);
        double[] whole =
                Doubles.of(4, k -> (k % 2 == 0 ? 1 - shares[0] : shares[0]) * (k < 2 ? 1 - shares[1] : shares[1]));
        double[] kept = Doubles.of(4, k -> Arrays.stream(nearby).anyMatch(cell -> cell == cells[k]) ? whole[k] : 0);
        double sum = Arrays.stream(kept).sum();
        if (sum == 0) {
            Arrays.fill(cells, home < 0 ? domain.cellAt(place) : home);
            return new Footprint(cells, new double[] {home < 0 ? 0 : 1, 0, 0, 0}, new double[0], nearby);
        }
        return new Footprint(
                cells,
                Doubles.map(kept, weight -> weight / sum),
                Arrays.equals(kept, whole) && Arrays.stream(cells).allMatch(barriers::isClear) ? shares : new double[0],
                nearby);
    }

    /** A coordinate as an index with a fraction, between the first cell's centre and the last one's. */
    private static double index(Grid grid, double place) {
        return Numbers.clamp((place - grid.left()) / grid.width() - 0.5, 0, grid.cells() - 1);
    }

    boolean isWhole() {
        return shares.length > 0;
    }

    /** The value at the point, from those of the cells. It is written in differences, so that a constant is exact. */
    double interpolated(IntToDoubleFunction ofCell) {
        if (!isWhole()) {
            int heaviest = 0;
            for (int k = 1; k < 4; k++) {
                heaviest = weights[k] > weights[heaviest] ? k : heaviest;
            }
            double base = ofCell.applyAsDouble(cells[heaviest]);
            double value = base;
            for (int k = 0; k < 4; k++) {
                value += weights[k] > 0 ? weights[k] * (ofCell.applyAsDouble(cells[k]) - base) : 0;
            }
            return value;
        }
        double below = alongX(ofCell, 0);
        return shares[1] == 0 ? below : below + shares[1] * (alongX(ofCell, 2) - below);
    }

    private double alongX(IntToDoubleFunction ofCell, int first) {
        double left = ofCell.applyAsDouble(cells[first]);
        return shares[0] == 0 ? left : left + shares[0] * (ofCell.applyAsDouble(cells[first + 1]) - left);
    }
}
