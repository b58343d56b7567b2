package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.formula.Breaks;
import org.shockuq.formula.Formula;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Line;

/** Where a source's jumps and narrow pulses lie along x in each lane, and which cells they cut. */
final class SourceBreaks {
    private static final int TIME = 1;
    private static final int FIRST_INPUT = 3;

    private final Grid grid;
    private final boolean periodic;
    private final Breaks search;
    private final boolean travel;
    private final boolean uncertain;

    /** Breaks that stay put are found once for each batch, or for all. */
    private final Map<Object, double[][]> known = new WeakHashMap<>();

    private final double[][] places = new double[LANES][0];
    private final int[][] cutCells = new int[LANES][0];

    /** The names are those of x, t, the state and the scalar inputs. */
    SourceBreaks(Formula source, List<String> names, Line line) {
        this.grid = line.grid();
        this.periodic = line.left() == Ghosts.WRAPPED;
        this.search = new Breaks(List.of(source), names, Breaks.FOR_GAUSS);
        this.travel = search.dependOn(TIME);
        this.uncertain = IntStream.range(FIRST_INPUT, names.size()).anyMatch(search::dependOn);
    }

    /** Finds them for a stage. */
    void find(Stage stage) {
        if (!search.arePossible()) {
            return;
        }
        double[][] found = travel
                ? searched(stage)
                : known.computeIfAbsent(uncertain ? stage.lanes() : search, key -> searched(stage));
        for (int lane = 0; lane < LANES; lane++) {
            int inLane = lane;
            double start = stage.mesh().position(0, 0, lane);
            places[lane] = found[lane];
            if (periodic && start != grid.left()) {
                DoubleStream withSeam = DoubleStream.concat(Arrays.stream(found[lane]), DoubleStream.of(grid.left()));
                places[lane] = withSeam.map(x -> within(x, start)).sorted().toArray();
            }
            cutCells[lane] = places[lane].length == 0
                    ? new int[0]
                    : Arrays.stream(places[lane])
                            .mapToInt(x -> stage.mesh().cellAt(x, inLane))
                            .distinct()
                            .toArray();
        }
    }

    private double[][] searched(Stage stage) {
        double[][] found = new double[LANES][];
        for (int lane = 0; lane < LANES; lane++) {
            if (lane > 0 && repeats(stage, lane)) {
                found[lane] = found[lane - 1];
                continue;
            }
            search.set(TIME, travel ? stage.times()[lane] : Double.NaN);
            for (int scalar = 0; scalar < stage.lanes().scalars().length && uncertain; scalar++) {
                search.set(FIRST_INPUT + scalar, stage.lanes().scalars()[scalar][lane]);
            }
            found[lane] = search.all(grid.left(), grid.right(), grid.width());
        }
        return found;
    }

    private boolean repeats(Stage stage, int lane) {
        boolean sameTime = !travel || stage.times()[lane] == stage.times()[lane - 1];
        return sameTime
                && (!uncertain
                        || Arrays.stream(stage.lanes().scalars()).allMatch(input -> input[lane] == input[lane - 1]));
    }

    int[] cutCells(int lane) {
        return cutCells[lane];
    }

    /** The first break beyond x, if any. */
    double after(double x, int lane) {
        int found = Arrays.binarySearch(places[lane], x);
        int next = found >= 0 ? found + 1 : -found - 1;
        while (next < places[lane].length && places[lane][next] <= x) {
            next++;
        }
        return next < places[lane].length ? places[lane][next] : Double.POSITIVE_INFINITY;
    }

    /** The place in the domain for one on a periodic mesh that has moved past an end. */
    double folded(double x) {
        return periodic ? within(x, grid.left()) : x;
    }

    private double within(double x, double start) {
        return x - grid.length() * Math.floor((x - start) / grid.length());
    }
}
