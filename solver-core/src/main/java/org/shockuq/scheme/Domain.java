package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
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
        return Math.multiplyExact(axis(0).cells(), isPlane() ? axis(1).cells() : 1);
    }

    /** How many lines of cells run along an axis. */
    public int lines(int axis) {
        return cells() / axis(axis).cells();
    }

    /** The realisations that are solved together. A line has one in each lane of a batch, and a plane gives the lanes to its rows. */
    public int batch() {
        return isPlane() ? 1 : LANES;
    }

    /** The lanes that the lines along an axis fill, over all the batches of one solve. */
    public int lanes(int axis) {
        return batch() * lines(axis);
    }

    /** Which of the lanes along x holds a cell of one of those realisations. */
    public int laneOf(int cell, int realisation) {
        return indexOf(cell, 1) + realisation;
    }

    /** The length of the faces across an axis. A line's count as 1. */
    public double faceLength(int axis) {
        return isPlane() ? axis(1 - axis).width() : 1;
    }

    /** All the cells in one row, each as wide as its area. On a line that is the grid itself. */
    public Grid flattened() {
        return isPlane() ? new Grid(0, axis(0).length() * axis(1).length(), cells()) : axis(0);
    }

    /** A cell's index along one axis. */
    public int indexOf(int cell, int axis) {
        return axis == 0 ? cell % axis(0).cells() : cell / axis(0).cells();
    }

    /** The cell with this index along one of the lines along an axis. */
    public int cellOn(int axis, int line, int index) {
        return axis == 0 ? line * axis(0).cells() + index : index * axis(0).cells() + line;
    }

    /** The faces along y. A line has two equal ones. */
    public double[] facesAlongY() {
        return Doubles.of(lines(0) + 1, this::faceAlongY);
    }

    public double faceAlongY(int row) {
        return isPlane() ? axis(1).face(row) : 0;
    }

    /** The cell that lies some steps along an axis from another; −1 beyond the domain. */
    public int neighbour(int cell, int axis, int steps) {
        int index = indexOf(cell, axis) + steps;
        return index < 0 || index >= axis(axis).cells() ? -1 : cell + steps * (axis == 0 ? 1 : axis(0).cells());
    }

    /** A cell and those that touch it, rising. */
    public int[] around(int cell) {
        return IntStream.rangeClosed(isPlane() ? -1 : 0, isPlane() ? 1 : 0)
                .map(rows -> rows == 0 ? cell : neighbour(cell, 1, rows))
                .filter(middle -> middle >= 0)
                .flatMap(middle -> IntStream.rangeClosed(-1, 1).map(steps -> neighbour(middle, 0, steps)))
                .filter(other -> other >= 0)
                .toArray();
    }

    /** From a cell's centre to a point. */
    public double distance(int cell, double[] point) {
        double x = axis(0).centre(indexOf(cell, 0)) - point[0];
        double y = isPlane() ? axis(1).centre(indexOf(cell, 1)) - point[1] : 0;
        return Math.sqrt(x * x + y * y);
    }

    /** A cell's area, or on a line its width. */
    public double cellSize() {
        return axes.stream().mapToDouble(Grid::width).reduce(1, (a, b) -> a * b);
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
                .mapToObj(axis -> COORDINATES.get(axis) + " = "
                        + Numbers.brief(axis(axis).centre(indexOf(cell, axis)), digits(axis)))
                .collect(Collectors.joining(", "));
    }

    /** Enough to tell the cells apart, however far from 0 a map's coordinates put them. */
    private int digits(int axis) {
        double far = Math.max(Math.abs(axis(axis).left()), Math.abs(axis(axis).right()));
        return Math.max(6, 2 + (int) Math.log10(far / axis(axis).width()));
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
