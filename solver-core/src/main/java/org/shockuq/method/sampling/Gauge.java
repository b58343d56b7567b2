package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.StateFunction;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.plane.Bundles;

/**
 * Reads one quantity's formula off a state: in every cell, at a point, or over the domain. The state is one batch of
 * realisations on a line, or the bundles along x of one realisation in a plane. Not thread-safe.
 */
final class Gauge {
    /** The last reading. That of a map is in the layout of the state; any other is one row, with a value for each lane. */
    final double[][] values;

    private final Quantity quantity;
    private final Domain domain;
    private final int lines;
    private final int entries;
    private final boolean marginFirst;
    private final StateFunction function;
    private final List<Map<String, Lanes.Coefficient>> named;
    /** By batch, then in the function's order. */
    private final double[][][] coefficients;

    private final double[] scratch;
    private final double[][] stateAtPoint;
    private final double[][] coefficientsAtPoint;

    Gauge(Problem problem, Quantity quantity) {
        this.quantity = quantity;
        this.domain = problem.domain();
        this.lines = domain.isPlane() ? domain.axis(1).cells() : LANES;
        this.entries = domain.axis(0).cells() * LANES;
        this.marginFirst = quantity.time() == Quantity.Time.FIRST
                && quantity.space() != Quantity.Space.INTEGRAL
                && quantity.space() != Quantity.Space.MEAN;
        this.function =
                new StateFunction(problem, marginFirst ? quantity.formula().margin() : quantity.formula());
        this.named = Stream.generate(() -> function.coefficients.newLanes(0))
                .limit(Bundles.countFor(lines))
                .toList();
        this.coefficients = named.stream()
                .map(batch -> function.coefficientNames().stream()
                        .map(name -> Objects.requireNonNull(batch.get(name)).cells())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        this.scratch = new double[Line.lengthFor(domain.axis(0))];
        this.values = quantity.isMap() ? new double[named.size()][scratch.length] : new double[1][LANES];
        this.stateAtPoint = new double[problem.variables()][LANES];
        this.coefficientsAtPoint = new double[coefficients[0].length][LANES];
    }

    /** Takes the inputs of each lane's realisation. */
    void start(IntFunction<double[]> pointOfLane) {
        for (int line = 0; line < named.size() * LANES; line++) {
            double[] point = pointOfLane.apply(line % LANES);
            if (line == 0 || !domain.isPlane()) {
                function.coefficients.at(point);
            }
            function.setInputs(point, line % LANES);
            function.coefficients.load(
                    named.get(line / LANES), 0, domain.isPlane() ? Math.min(line, lines - 1) : 0, line % LANES);
        }
    }

    /** For a first time, the reading is positive where the formula is not 0. */
    void read(double[][][] state, double[] times) {
        if (quantity.space() == Quantity.Space.POINT) {
            interpolate(state, stateAtPoint);
            interpolate(coefficients, coefficientsAtPoint);
            function.evaluate(stateAtPoint, coefficientsAtPoint, times, 0, LANES, values[0]);
        } else if (quantity.isMap()) {
            for (int batch = 0; batch < state.length; batch++) {
                function.evaluate(state[batch], coefficients[batch], times, Line.index(0), entries, values[batch]);
            }
        } else {
            reduce(state, times);
        }
    }

    private void interpolate(double[][][] arrays, double[][] atPoint) {
        double column = place(0);
        double row = domain.isPlane() ? place(1) : 0;
        for (int array = 0; array < atPoint.length; array++) {
            for (int lane = 0; lane < LANES; lane++) {
                int line = domain.isPlane() ? (int) row : lane;
                double value = along(arrays[line / LANES][array], line % LANES, column);
                atPoint[array][lane] = row == (int) row
                        ? value
                        : value
                                + (row - line)
                                        * (along(arrays[(line + 1) / LANES][array], (line + 1) % LANES, column)
                                                - value);
            }
        }
    }

    /** The point as an index with a fraction, between the first cell's centre and the last one's. */
    private double place(int axis) {
        Grid grid = domain.axis(axis);
        return Numbers.clamp((quantity.point()[axis] - grid.left()) / grid.width() - 0.5, 0, grid.cells() - 1);
    }

    private static double along(double[] line, int lane, double column) {
        int at = Line.index((int) column) + lane;
        return column == (int) column ? line[at] : line[at] + (column - (int) column) * (line[at + LANES] - line[at]);
    }

    private void reduce(double[][][] state, double[] times) {
        double[] totals = values[0];
        Arrays.fill(
                totals,
                quantity.space() == Quantity.Space.MAX
                        ? Double.NEGATIVE_INFINITY
                        : quantity.space() == Quantity.Space.MIN ? Double.POSITIVE_INFINITY : 0);
        for (int batch = 0; batch < state.length; batch++) {
            function.evaluate(state[batch], coefficients[batch], times, Line.index(0), entries, scratch);
            int used = Math.min(LANES, lines - batch * LANES);
            for (int at = Line.index(0); at < Line.index(0) + entries; at += LANES) {
                for (int lane = 0; lane < used; lane++) {
                    totals[lane] = joined(totals[lane], scratch[at + lane]);
                }
            }
        }
        if (domain.isPlane()) {
            Arrays.fill(totals, Arrays.stream(totals).reduce(this::joined).orElseThrow());
        }
        double weight = switch (quantity.space()) {
            case INTEGRAL -> domain.axes().stream().mapToDouble(Grid::width).reduce(1, (a, b) -> a * b);
            case MEAN -> 1.0 / domain.cells();
            default -> 1;
        };
        boolean signOnly = quantity.time() == Quantity.Time.FIRST && !marginFirst;
        Arrays.setAll(totals, lane -> signOnly ? 2 * Math.abs(Math.signum(totals[lane])) - 1 : weight * totals[lane]);
    }

    private double joined(double total, double value) {
        return quantity.space() == Quantity.Space.MAX
                ? Math.max(total, value)
                : quantity.space() == Quantity.Space.MIN ? Math.min(total, value) : total + value;
    }

    /** Copies one realisation's part of arrays like {@link #values} into a solution. */
    void store(double[][] layer, int lane, double[] solution, int start) {
        for (int cell = 0; cell < (quantity.isMap() ? domain.cells() : 1); cell++) {
            int line = domain.isPlane() ? domain.indexOf(cell, 1) : lane;
            solution[start + cell] = quantity.isMap()
                    ? layer[line / LANES][Line.index(domain.indexOf(cell, 0)) + line % LANES]
                    : layer[0][lane];
        }
    }
}
