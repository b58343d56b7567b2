package org.shockuq.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.random.MeasuredSurface;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/**
 * Values that were measured at every pair of some x and y, both rising.
 *
 * @param maps one or more, with x running fastest; NaN where a value is missing
 */
public record Lattice(double[] xs, double[] ys, List<double[]> maps) {
    /** Coordinates within this share of their range are one that was rounded differently. */
    private static final double SAME = 1e-6;

    /** From a table with the columns x and y, whose rows come in any order. */
    public static Lattice of(Table table, List<String> columns) {
        double[] x = table.column("x");
        double[] y = table.column("y");
        double[] xs = lines(x);
        double[] ys = lines(y);
        if ((long) xs.length * ys.length > 4L * x.length) {
            throw table.fault("has " + x.length + " scattered points, at " + xs.length + " values of x and " + ys.length
                    + " of y. Interpolate them to a rectangular grid first.");
        }
        int[] rows = new int[xs.length * ys.length];
        Arrays.fill(rows, -1);
        for (int row = 0; row < x.length; row++) {
            int place = lineOf(ys, y[row]) * xs.length + lineOf(xs, x[row]);
            if (rows[place] >= 0) {
                throw table.fault("lines " + table.line(rows[place]) + " and " + table.line(row) + " are both at x = "
                        + Text.of(x[row]) + ", y = " + Text.of(y[row]) + ". Keep one.");
            }
            rows[place] = row;
        }
        Stream<double[]> maps = columns.stream()
                .map(table::columnWithGaps)
                .map(values -> Doubles.of(rows.length, place -> rows[place] < 0 ? Double.NaN : values[rows[place]]));
        // Sorted, so that the order of the columns cannot change a bit of the result.
        return new Lattice(xs, ys, maps.sorted(Arrays::compare).toList());
    }

    private static double[] lines(double[] coordinates) {
        double[] all = Doubles.distinct(Arrays.stream(coordinates));
        double gap = SAME * (all[all.length - 1] - all[0]);
        return IntStream.range(0, all.length)
                .filter(k -> k == 0 || all[k] - all[k - 1] > gap)
                .mapToDouble(k -> all[k])
                .toArray();
    }

    /** The last line that is not beyond a coordinate, or the first. */
    private static int lineOf(double[] lines, double coordinate) {
        int found = Arrays.binarySearch(lines, coordinate + 0.0);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** Refuses rising positions that stop more than about a spacing short of an end of the grid. */
    public static void requireCover(String key, String coordinate, double[] positions, Grid grid) {
        int last = positions.length - 1;
        double from = positions[0];
        double to = positions[last];
        // Values at cell centres stop half a spacing short of each end.
        double spacing = last == 0 ? 0 : Math.max(positions[1] - from, to - positions[last - 1]);
        double slack = last == 0 ? 0 : Math.min(0.25 * grid.length(), 1.01 * spacing) + 1e-9 * grid.length();
        if (from > grid.left() + slack || to < grid.right() - slack) {
            throw new BadSetting(
                    key,
                    "covers " + coordinate + " from " + Text.of(from) + " to " + Text.of(to)
                            + ", but the domain runs from " + Text.of(grid.left()) + " to " + Text.of(grid.right())
                            + ". Check the units, add rows, or narrow the domain.");
        }
    }

    /** As many even pixels, of which its outermost points are centres. */
    public Pixels pixels() {
        double width = (xs[xs.length - 1] - xs[0]) / (xs.length - 1);
        double height = (ys[ys.length - 1] - ys[0]) / (ys.length - 1);
        return new Pixels(xs[0] - width / 2, ys[0] - height / 2, width, height, xs.length, ys.length);
    }

    /** The part that a plane needs: what lies inside it, and the next line on each side unless that has gaps where the last has none. */
    public Lattice within(String key, Domain domain) {
        int[][] ranges = new int[2][];
        for (int axis = 0; axis < 2; axis++) {
            double[] lines = axis == 0 ? xs : ys;
            Grid grid = domain.axis(axis);
            requireCover(key, domain.coordinates().get(axis), lines, grid);
            ranges[axis] = new int[] {
                (int) Arrays.stream(lines).filter(line -> line < grid.left()).count(),
                (int) Arrays.stream(lines).filter(line -> line <= grid.right()).count()
            };
        }
        boolean none = ranges[0][0] == ranges[0][1] || ranges[1][0] == ranges[1][1];
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            int outward = 2 * (side % 2) - 1;
            int next = ranges[axis][side % 2] + Math.min(0, outward);
            if (next >= 0
                    && next < (axis == 0 ? xs : ys).length
                    && (none
                            || IntStream.range(ranges[1 - axis][0], ranges[1 - axis][1])
                                    .noneMatch(k -> isMissing(index(axis, next, k))
                                            && !isMissing(index(axis, next - outward, k))))) {
                ranges[axis][side % 2] += outward;
            }
        }
        double[] keptXs = Arrays.copyOfRange(xs, ranges[0][0], ranges[0][1]);
        double[] keptYs = Arrays.copyOfRange(ys, ranges[1][0], ranges[1][1]);
        int width = keptXs.length;
        UnaryOperator<double[]> cut = map -> Doubles.of(
                width * keptYs.length, k -> map[index(0, ranges[0][0] + k % width, ranges[1][0] + k / width)]);
        return width == xs.length && keptYs.length == ys.length
                ? this
                : new Lattice(keptXs, keptYs, maps.stream().map(cut).toList());
    }

    private int index(int axis, int along, int across) {
        return axis == 0 ? across * xs.length + along : along * xs.length + across;
    }

    public int size() {
        return xs.length * ys.length;
    }

    public boolean isMissing(int point) {
        for (double[] map : maps) {
            if (Double.isNaN(map[point])) {
                return true;
            }
        }
        return false;
    }

    public double x(int point) {
        return xs[point % xs.length];
    }

    public double y(int point) {
        return ys[point / xs.length];
    }

    /** A point as "x = 1, y = 2", for messages. */
    public String place(int point) {
        return "x = " + Numbers.brief(x(point), 10) + ", y = " + Numbers.brief(y(point), 10);
    }

    /** Refuses a single map with a code for a gap that its file does not declare, which would be a pit or a tower. */
    public void requireDeclaredGaps(DataFile file) {
        double[] map = maps.get(0);
        DoublePredicate isCode = GapCodes.among(map);
        for (int point = 0; point < size(); point++) {
            if (isCode.test(map[point])) {
                String value = Numbers.brief(map[point], 8);
                throw file.fault("has the value " + value + " in the cell at " + place(point)
                        + ". That is a code for a gap, but not the file's NODATA value. Declare it, as with gdal_edit.py -a_nodata "
                        + value + ", or give the true value.");
            }
        }
    }

    /** The field of all the maps on a plane, where none has a gap. */
    public SpatialField field(String key, Domain domain, Truncation truncation) {
        Lattice used = within(key, domain);
        IntStream.range(0, used.size()).filter(used::isMissing).findFirst().ifPresent(point -> {
            throw new BadSetting(
                    key,
                    "has no value at " + used.place(point)
                            + ", which the domain needs. Fill the gaps, or narrow the domain.");
        });
        if (maps.size() == 1) {
            return MeasuredSurface.certain(used.xs, used.ys, used.maps.get(0));
        }
        Grid x = domain.axis(0);
        Grid y = domain.axis(1);
        double[][] observed = used.maps.toArray(double[][]::new);
        return MeasuredSurface.of(used.xs, used.ys, observed, x.left(), x.right(), y.left(), y.right(), truncation);
    }
}
