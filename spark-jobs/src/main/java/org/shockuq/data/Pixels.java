package org.shockuq.data;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shockuq.formula.Box;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/**
 * Where a raster's pixels lie. They are counted from the lower left, with x running fastest. Axis 0 is x, and 1 is y.
 *
 * @param left the outer edge of the first column
 * @param bottom that of the first row
 * @param width of one pixel
 * @param height of one pixel
 */
public record Pixels(double left, double bottom, double width, double height, int columns, int rows) {
    /** Some whole columns and rows. */
    public record Window(int column, int row, int columns, int rows) {
        public long count() {
            return (long) columns * rows;
        }
    }

    /** A plane's own cells. */
    public static Pixels of(Domain domain) {
        Grid x = domain.axis(0);
        Grid y = domain.axis(1);
        return new Pixels(x.left(), y.left(), x.width(), y.width(), x.cells(), y.cells());
    }

    public int count(int axis) {
        return axis == 0 ? columns : rows;
    }

    public double size(int axis) {
        return axis == 0 ? width : height;
    }

    /** The coordinate that lies so many pixels from the first edge. */
    public double at(int axis, double pixels) {
        return (axis == 0 ? left : bottom) + pixels * size(axis);
    }

    public double[] centres(int axis) {
        return Doubles.of(count(axis), pixel -> at(axis, pixel + 0.5));
    }

    public Box extent() {
        return new Box(left, at(0, columns), bottom, at(1, rows));
    }

    public Window whole() {
        return new Window(0, 0, columns, rows);
    }

    /** Those that a box touches, and the two beyond them that their slopes need; none if it lies elsewhere. */
    public Window around(Box box) {
        IntFunction<int[]> range = axis -> IntStream.of(0, 1)
                .map(end -> (int) Numbers.clamp(
                        Math.floor((box.at(axis, end) - at(axis, 0)) / size(axis)) + (end == 0 ? -2 : 3),
                        0,
                        count(axis)))
                .toArray();
        int[] x = range.apply(0);
        int[] y = range.apply(1);
        return new Window(x[0], y[0], x[1] - x[0], y[1] - y[0]);
    }

    public Pixels part(Window window) {
        return new Pixels(at(0, window.column), at(1, window.row), width, height, window.columns, window.rows);
    }
}
