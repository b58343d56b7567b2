package org.shockuq.scheme.terrain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.shockuq.formula.Box;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;

/**
 * The ground at a lattice of points that is finer than the cells, and the least heights that water must cross between them
 * (compare Hodges, 2015). A path goes from point to point along the axes. Not thread-safe.
 */
public final class Relief {
    /** The height of what is solid. */
    public static final double WALL = 1e30;

    /** One realisation's ground. */
    public interface Ground {
        /** At each pair of these places, with x running fastest. */
        double[] heights(double[] xs, double[] ys);

        /** Whether something in a cell may be so thin that it lies between the points. */
        boolean hides(int cell);

        /** The greatest height along a path, which is a box with no width or no height. */
        double highest(Box path);
    }

    private record Reached(int point, double level) {}

    private final Domain domain;
    private final Ground ground;
    private final int columns;
    private final double[][] places;

    /** By axis, the first point of each cell, and then the end. */
    private final int[][] firsts = new int[2][];

    private final Map<Integer, double[]> patches;
    private final Map<Box, Double> links = new HashMap<>();

    /** {@code places} gives the rising coordinates of the points in each cell along an axis; there is at least one. */
    public Relief(Domain domain, BiFunction<Integer, Integer, double[]> places, Ground ground) {
        this.domain = domain;
        this.ground = ground;
        this.columns = domain.axis(0).cells();
        this.places = new double[][] {{}, {0}};
        firsts[1] = new int[] {0, 1};
        for (int axis = 0; axis < domain.dimensions(); axis++) {
            DoubleStream.Builder all = DoubleStream.builder();
            firsts[axis] = new int[domain.axis(axis).cells() + 1];
            for (int cell = 0; cell < domain.axis(axis).cells(); cell++) {
                double[] inCell = places.apply(axis, cell);
                Arrays.stream(inCell).forEach(all);
                firsts[axis][cell + 1] = firsts[axis][cell] + inCell.length;
            }
            this.places[axis] = all.build().toArray();
        }
        // The faces are visited row by row, so a few rows of cells are all that is asked for again.
        this.patches = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, double[]> eldest) {
                return size() > 3 * columns;
            }
        };
    }

    private double[] placesIn(int axis, int index) {
        return Arrays.copyOfRange(places[axis], firsts[axis][index], firsts[axis][index + 1]);
    }

    private double[] patch(int cell) {
        return patches.computeIfAbsent(
                cell, index -> ground.heights(placesIn(0, index % columns), placesIn(1, index / columns)));
    }

    /** The points of the block of cells that has these two at its lower left and its upper right. */
    public Neighbourhood window(int firstCell, int lastCell) {
        return new Neighbourhood(firstCell, lastCell);
    }

    /** The points of a block of cells, numbered with x running fastest. */
    public final class Neighbourhood {
        private final int left;
        private final int bottom;
        private final int width;
        private final double[] heights;
        private final int[] cells;

        private Neighbourhood(int firstCell, int lastCell) {
            this.left = firsts[0][firstCell % columns];
            this.bottom = firsts[1][firstCell / columns];
            this.width = firsts[0][lastCell % columns + 1] - left;
            this.heights = new double[width * (firsts[1][lastCell / columns + 1] - bottom)];
            this.cells = new int[heights.length];
            for (int row = firstCell / columns; row <= lastCell / columns; row++) {
                for (int column = firstCell % columns; column <= lastCell % columns; column++) {
                    double[] patch = patch(row * columns + column);
                    int across = firsts[0][column + 1] - firsts[0][column];
                    int start = (firsts[1][row] - bottom) * width + firsts[0][column] - left;
                    for (int from = 0, to = start; from < patch.length; from += across, to += width) {
                        System.arraycopy(patch, from, heights, to, across);
                        Arrays.fill(cells, to, to + across, row * columns + column);
                    }
                }
            }
        }

        public double height(int point) {
            return heights[point];
        }

        /** A point's x and y. */
        public double[] place(int point) {
            return new double[] {coordinate(point, 0), coordinate(point, 1)};
        }

        private double coordinate(int point, int axis) {
            return axis == 0 ? places[0][left + point % width] : places[1][bottom + point / width];
        }

        /** A cell's lowest point; among equals, the nearest to its centre. */
        public int lowest(int cell) {
            return lowest(cell, point -> true);
        }

        /** The same among those next to its lower (end 0) or upper (1) face along an axis. */
        public int lowestAtFace(int cell, int axis, int end) {
            double place = places[axis][firsts[axis][domain.indexOf(cell, axis) + end] - end];
            return lowest(cell, point -> coordinate(point, axis) == place);
        }

        private int lowest(int cell, IntPredicate allowed) {
            int best = -1;
            for (int point = 0; point < heights.length; point++) {
                if (cells[point] == cell
                        && allowed.test(point)
                        && (best < 0
                                || heights[point] < heights[best]
                                || (heights[point] == heights[best]
                                        && domain.distance(cell, place(point)) < domain.distance(cell, place(best))))) {
                    best = point;
                }
            }
            return best;
        }

        /** The least height that a path from any place to each point must cross. */
        public double[] passesFrom(double[] place) {
            double x = place[0];
            double y = place.length > 1 ? place[1] : 0;
            int column = before(places[0], x) - left;
            int row = before(places[1], y) - bottom;
            List<Reached> starts = new ArrayList<>();
            for (int corner = 0; corner < 4; corner++) {
                int point = Numbers.clamp(row + corner / 2, 0, heights.length / width - 1) * width
                        + Numbers.clamp(column + corner % 2, 0, width - 1);
                double[] to = place(point);
                starts.add(new Reached(
                        point,
                        Math.max(ground.highest(path(x, y, to[0], y)), ground.highest(path(to[0], y, to[0], to[1])))));
            }
            return flood(starts, -1);
        }

        /** The least height that a path between two points must cross, or {@code floor} if that is more. */
        public double pass(int from, int to, double floor) {
            return flood(List.of(new Reached(from, Math.max(floor, heights[from]))), to)[to];
        }

        /** Raises the water until it reaches {@code target} (Barnes, Lehman and Mulla, 2014). What lies below it needs no sorting. */
        private double[] flood(List<Reached> starts, int target) {
            double[] levels = new double[heights.length];
            Arrays.fill(levels, Double.POSITIVE_INFINITY);
            starts.forEach(start -> levels[start.point] = Math.min(levels[start.point], start.level));
            PriorityQueue<Reached> shore = new PriorityQueue<>(Comparator.comparingDouble(Reached::level));
            shore.addAll(starts);
            Deque<Reached> submerged = new ArrayDeque<>();
            while (!submerged.isEmpty() || !shore.isEmpty()) {
                Reached next = submerged.isEmpty() ? shore.remove() : submerged.pop();
                if (next.point == target) {
                    break;
                }
                for (int side = 0; side < 4 && next.level == levels[next.point]; side++) {
                    int other = neighbour(next.point, side);
                    double level = other < 0 ? Double.POSITIVE_INFINITY : Math.max(next.level, heights[other]);
                    if (other >= 0 && level < levels[other]) {
                        level = Math.max(level, link(next.point, other));
                        if (level < levels[other]) {
                            levels[other] = level;
                            (level == next.level ? submerged : shore).add(new Reached(other, level));
                        }
                    }
                }
            }
            return levels;
        }

        /** On the left, the right, below or above; −1 beyond the window. */
        private int neighbour(int point, int side) {
            int other = point + (side % 2 * 2 - 1) * (side < 2 ? 1 : width);
            return other < 0 || other >= heights.length || (side < 2 && other / width != point / width) ? -1 : other;
        }

        private double link(int one, int other) {
            if (!ground.hides(cells[one]) && !ground.hides(cells[other])) {
                return Double.NEGATIVE_INFINITY;
            }
            return links.computeIfAbsent(
                    path(coordinate(one, 0), coordinate(one, 1), coordinate(other, 0), coordinate(other, 1)),
                    ground::highest);
        }
    }

    private static Box path(double x0, double y0, double x1, double y1) {
        return new Box(Math.min(x0, x1), Math.max(x0, x1), Math.min(y0, y1), Math.max(y0, y1));
    }

    private static int before(double[] places, double place) {
        int found = Arrays.binarySearch(places, place);
        return found >= 0 ? found : -found - 2;
    }
}
