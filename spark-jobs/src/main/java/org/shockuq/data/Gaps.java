package org.shockuq.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** The missing values of a single map. */
public final class Gaps {
    /** The value of {@link #kinds} at a gap inside the survey. */
    public static final int HOLE = 1;

    /** That at a gap which reaches the domain's edge, directly or through others that it touches. */
    public static final int OUTSIDE = 2;

    private Gaps() {}

    /** For each point 0, {@link #HOLE} or {@link #OUTSIDE}. */
    public static double[] kinds(Lattice map, Domain domain) {
        double[] kinds = Doubles.of(map.size(), point -> map.isMissing(point) ? HOLE : 0);
        int[] reached = IntStream.range(0, map.size())
                .filter(point -> kinds[point] == HOLE
                        && (isAtEdge(map.xs(), point % map.xs().length, domain.axis(0))
                                || isAtEdge(map.ys(), point / map.xs().length, domain.axis(1))))
                .toArray();
        Arrays.stream(reached).forEach(point -> kinds[point] = OUTSIDE);
        spread(map, reached, point -> kinds[point] == HOLE, kinds);
        return kinds;
    }

    private static boolean isAtEdge(double[] lines, int index, Grid grid) {
        return index == 0
                || index == lines.length - 1
                || lines[index - 1] < grid.left()
                || lines[index + 1] > grid.right();
    }

    /** The values, with each gap given that of a point which is nearest to it. So a cell that is partly surveyed has the mean of that part. */
    public static double[] filled(Lattice map) {
        double[] given = map.maps().get(0);
        if (Arrays.stream(given).noneMatch(Double::isNaN)) {
            return given;
        }
        double[] values = given.clone();
        spread(
                map,
                Doubles.where(values.length, point -> !Double.isNaN(given[point])),
                point -> Double.isNaN(values[point]),
                values);
        return values;
    }

    /** Carries values outwards from some points, ring by ring, to those that still want one. Neighbours along the axes go first. */
    private static void spread(Lattice map, int[] starts, IntPredicate wanting, double[] values) {
        int width = map.xs().length;
        int[][] steps = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
        for (int[] ring = starts; ring.length > 0; ) {
            IntStream.Builder next = IntStream.builder();
            for (int[] step : steps) {
                for (int point : ring) {
                    int column = point % width + step[0];
                    int other = point + step[0] + step[1] * width;
                    if (column >= 0 && column < width && other >= 0 && other < values.length && wanting.test(other)) {
                        values[other] = values[point];
                        next.add(other);
                    }
                }
            }
            ring = next.build().toArray();
        }
    }
}
