package org.shockuq.scheme;

import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/**
 * Equal cells on an interval.
 *
 * @param left the left end
 * @param right the right end
 * @param cells how many cells
 */
public record Grid(double left, double right, int cells) {
    /** The fewest cells. */
    public static final int MIN_CELLS = 4;
    /** The most cells that a case may ask for. */
    public static final int MAX_CELLS = 200_000;

    /** Refuses an empty or reversed interval. */
    public Grid {
        requireInterval("left", left, "right", right);
        BadSetting.requireAtLeast("domain.cells", cells, MIN_CELLS);
    }

    /** Refuses an empty or reversed interval between two named sides of the domain. */
    public static void requireInterval(String lower, double from, String upper, double to) {
        if (!(from < to && Double.isFinite(to - from))) {
            throw new BadSetting(
                    "domain." + lower,
                    "is " + Numbers.brief(from) + ", not below domain." + upper + " = " + Numbers.brief(to)
                            + ". Swap the two, or widen the domain.");
        }
    }

    /** The domain's length. */
    public double length() {
        return right - left;
    }

    /** One cell's width. */
    public double width() {
        return length() / cells;
    }

    /** The position of a face; face 0 is the left end. */
    public double face(double index) {
        return index == cells ? right : left + length() * index / cells;
    }

    /** The position of a cell's centre. */
    public double centre(int cell) {
        return face(cell + 0.5);
    }

    /** All faces' positions. */
    public double[] faces() {
        return IntStream.rangeClosed(0, cells).mapToDouble(this::face).toArray();
    }

    /** The cell that holds x, or the nearest. */
    public int cellAt(double x) {
        return Numbers.clamp((int) Math.floor((x - left) / length() * cells), 0, cells - 1);
    }

    /** The same interval in another number of cells. */
    public Grid withCells(int count) {
        return new Grid(left, right, count);
    }
}
