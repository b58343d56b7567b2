package org.shockuq.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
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
record Lattice(double[] xs, double[] ys, List<double[]> maps) {
    /** Coordinates within this share of their range are one that was rounded differently. */
    private static final double SAME = 1e-6;

    /** From a table with the columns x and y, whose rows come in any order. */
    static Lattice of(Table table, List<String> columns, String key) {
        double[] x = table.column("x");
        double[] y = table.column("y");
        double[] xs = lines(x);
        double[] ys = lines(y);
        if ((long) xs.length * ys.length > 4L * x.length) {
            throw new BadSetting(
                    key,
                    "has " + x.length + " scattered points, at " + xs.length + " values of x and " + ys.length
                            + " of y. Interpolate them to a rectangular grid first.");
        }
        int[] rows = new int[xs.length * ys.length];
        Arrays.fill(rows, -1);
        for (int row = 0; row < x.length; row++) {
            int place = lineOf(ys, y[row]) * xs.length + lineOf(xs, x[row]);
            if (rows[place] >= 0) {
                throw new BadSetting(
                        key,
                        "lines " + table.line(rows[place]) + " and " + table.line(row) + " are both at x = "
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
    static void requireCover(String key, String coordinate, double[] positions, Grid grid) {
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

    /** The field on a domain. Values may be missing outside it. */
    SpatialField field(String key, Domain domain, Truncation truncation) {
        Grid x = domain.axis(0);
        Grid y = domain.axis(1);
        requireCover(key, "x", xs, x);
        requireCover(key, "y", ys, y);
        Lattice near = within(x, y, 1);
        Lattice used = near.firstMissing().isEmpty() ? near : within(x, y, 0);
        Lattice checked = used.xs.length * used.ys.length == 0 ? near : used;
        checked.firstMissing().ifPresent(place -> {
            throw new BadSetting(
                    key,
                    "has no value at x = " + Numbers.brief(checked.xs[place % checked.xs.length], 10) + ", y = "
                            + Numbers.brief(checked.ys[place / checked.xs.length], 10)
                            + ", which the domain needs. Fill the gaps, or narrow the domain.");
        });
        return maps.size() == 1
                ? MeasuredSurface.certain(used.xs, used.ys, used.maps.get(0))
                : MeasuredSurface.of(
                        used.xs,
                        used.ys,
                        used.maps.toArray(double[][]::new),
                        x.left(),
                        x.right(),
                        y.left(),
                        y.right(),
                        truncation);
    }

    private OptionalInt firstMissing() {
        return IntStream.range(0, maps.get(0).length)
                .filter(place -> maps.stream().anyMatch(map -> Double.isNaN(map[place])))
                .findFirst();
    }

    /** The part inside the domain, and {@code beyond} more lines on each side. */
    private Lattice within(Grid x, Grid y, int beyond) {
        BiFunction<double[], Grid, int[]> kept = (lines, grid) -> Doubles.where(
                lines.length,
                k -> (k + beyond >= lines.length || lines[k + beyond] >= grid.left())
                        && (k < beyond || lines[k - beyond] <= grid.right()));
        int[] columns = kept.apply(xs, x);
        int[] rows = kept.apply(ys, y);
        return new Lattice(
                Doubles.of(columns.length, k -> xs[columns[k]]),
                Doubles.of(rows.length, k -> ys[rows[k]]),
                maps.stream()
                        .map(map -> Doubles.of(
                                columns.length * rows.length,
                                k -> map[rows[k / columns.length] * xs.length + columns[k % columns.length]]))
                        .toList());
    }
}
