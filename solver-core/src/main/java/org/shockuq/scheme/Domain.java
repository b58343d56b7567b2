package org.shockuq.scheme;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/** The grid of a problem: one axis or two. Its cells are numbered with x running fastest. */
public record Domain(List<Grid> axes) {
    /** The most cells along either axis of a plane that a case may ask for. */
    public static final int MAX_CELLS_IN_PLANE = 16_384;

    /** The names of the sides: the lower and the upper end of x, then those of y. */
    public static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    private static final List<String> COORDINATES = List.of("x", "y");

    public Domain {
        axes = List.copyOf(axes);
    }

    public int dimensions() {
        return axes.size();
    }

    public boolean isPlane() {
        return axes.size() > 1;
    }

    public Grid axis(int axis) {
        return axes.get(axis);
    }

    /** The names of the axes in formulas and tables. */
    public List<String> coordinates() {
        return COORDINATES.subList(0, axes.size());
    }

    public int sides() {
        return 2 * axes.size();
    }

    public int cells() {
        return axes.stream().mapToInt(Grid::cells).reduce(1, Math::multiplyExact);
    }

    /** All the cells in one row, each as wide as its area. On a line that is the grid itself. */
    public Grid flattened() {
        return isPlane() ? new Grid(0, axis(0).length() * axis(1).length(), cells()) : axis(0);
    }

    /** A cell's index along one axis. */
    public int indexOf(int cell, int axis) {
        return axis == 0 ? cell % axis(0).cells() : cell / axis(0).cells();
    }

    /** The cell that holds a point, or the nearest. */
    public int cellAt(double... point) {
        return axis(0).cellAt(point[0]) + (isPlane() ? axis(0).cells() * axis(1).cellAt(point[1]) : 0);
    }

    /** Refuses a point outside the domain; {@code key} is the setting that gave it. */
    public void requireInside(String key, double[] point) {
        for (int axis = 0; axis < dimensions(); axis++) {
            Grid grid = axis(axis);
            if (!(point[axis] >= grid.left() && point[axis] <= grid.right())) {
                throw new BadSetting(
                        key,
                        "has a point at " + COORDINATES.get(axis) + " = " + Numbers.brief(point[axis], 10)
                                + ", outside the domain. Give a value from " + Numbers.brief(grid.left(), 10) + " to "
                                + Numbers.brief(grid.right(), 10) + ".");
            }
        }
    }

    /** A cell's centre as "x = 1, y = 2", for messages. */
    public String place(int cell) {
        return IntStream.range(0, dimensions())
                .mapToObj(axis ->
                        COORDINATES.get(axis) + " = " + Numbers.brief(axis(axis).centre(indexOf(cell, axis))))
                .collect(Collectors.joining(", "));
    }

    /** The cells as "200" or "128 × 64". */
    public String size() {
        return axes.stream().map(axis -> Integer.toString(axis.cells())).collect(Collectors.joining(" × "));
    }

    /** The same region, with each axis's number of cells changed. */
    public Domain withCells(IntUnaryOperator change) {
        return new Domain(axes.stream()
                .map(axis -> axis.withCells(change.applyAsInt(axis.cells())))
                .toList());
    }
}
