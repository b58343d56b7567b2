package org.shockuq.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.PlaneQuadrature;
import org.shockuq.math.Doubles;
import org.shockuq.math.GaussThree;
import org.shockuq.math.Numbers;

/**
 * Averages of a state over the cells of a plane, or over the faces along one of its sides. Most take three Gauss points
 * along each axis; one in which a formula jumps or has a narrow pulse takes a {@link PlaneQuadrature}. Not thread-safe.
 */
final class PlaneAverages {
    /** About the points that are evaluated together. */
    private static final int AT_ONCE = 512;

    private final double[] xFaces;
    private final double[] yFaces;
    private final int columns;
    private final int rows;
    private final int variables;
    private final int rowsAtOnce;
    private final PlanePoints gauss;
    private final PlanePoints scattered;
    private final PlaneQuadrature quadrature;

    /** The switches that a field moves, at the cells' corners; intervals cannot bound those. */
    private final Optional<PlanePoints> corners;

    // The scattered points that wait to be evaluated.
    private final int[] owners = new int[AT_ONCE];
    private final double[] weights = new double[AT_ONCE];
    private int waiting;

    /** The cell whose points were added last, and the state at its first; sums about it keep a constant exact. */
    private int summed;

    private final double[] base;

    /** For the cells between these faces. A side has two equal faces along one axis. */
    PlaneAverages(Problem problem, StateFormulas state, double[] xFaces, double[] yFaces) {
        this.xFaces = xFaces;
        this.yFaces = yFaces;
        this.columns = xFaces.length - 1;
        this.rows = yFaces.length - 1;
        this.variables = state.formulas().size();
        this.base = new double[variables];
        this.rowsAtOnce = Numbers.clamp(AT_ONCE / (9 * columns), 1, rows);
        double[] xs = Doubles.of(3 * columns, i -> at(xFaces, i % columns, i / columns));
        this.gauss = new PlanePoints(problem, state, xs, 3 * rowsAtOnce);
        this.scattered = new PlanePoints(problem, state, new double[] {xFaces[0]}, AT_ONCE);
        Set<String> fields = new HashSet<>(problem.inputs().names());
        problem.inputs().scalarNames().forEach(fields::remove);
        Set<String> spatial =
                Stream.concat(fields.stream(), Stream.of("x", "y")).collect(Collectors.toSet());
        this.quadrature = new PlaneQuadrature(
                state.formulas(), problem.namesWith(PlanePoints.COORDINATES), spatial, scattered::fillFields);
        List<Formula> moved = state.formulas().stream()
                .flatMap(formula -> formula.switches(fields).stream())
                .toList();
        this.corners = moved.isEmpty()
                ? Optional.empty()
                : Optional.of(new PlanePoints(problem, new StateFormulas(moved, false), xFaces, 1));
    }

    private static double at(double[] faces, int cell, int point) {
        return faces[cell] + GaussThree.share(point) * (faces[cell + 1] - faces[cell]);
    }

    /** Writes the averages by variable and then by cell, at one point of the input space and one time. */
    void average(double[] point, double time, double[] averages) {
        gauss.bind(point, time, quadrature::set);
        for (int first = 0; first < rows; first += rowsAtOnce) {
            averageRows(first, Math.min(rowsAtOnce, rows - first), averages);
        }
        BitSet rough = quadrature.roughCells(xFaces, yFaces);
        corners.ifPresent(switches -> addCrossed(switches, point, time, rough));
        if (rough.isEmpty()) {
            return;
        }
        scattered.bind(point, time, (variable, value) -> {});
        summed = -1;
        waiting = 0;
        rough.stream().forEach(cell -> {
            Box box = new Box(
                    xFaces[cell % columns],
                    xFaces[cell % columns + 1],
                    yFaces[cell / columns],
                    yFaces[cell / columns + 1]);
            quadrature.rule(box, (x, y, weight) -> {
                scattered.setPoint(waiting, x, y);
                owners[waiting] = cell;
                weights[waiting++] = weight;
                if (waiting == AT_ONCE) {
                    addWaiting(averages);
                }
            });
        });
        addWaiting(averages);
    }

    private void averageRows(int first, int count, double[] averages) {
        for (int line = 0; line < 3 * count; line++) {
            gauss.setRow(line, at(yFaces, first + line / 3, line % 3));
        }
        double[][] values = gauss.evaluate(9 * columns * count);
        for (int variable = 0; variable < variables; variable++) {
            double[] own = values[variable];
            for (int row = 0; row < count; row++) {
                int to = (variable * rows + first + row) * columns;
                for (int cell = 0, from = 9 * columns * row; cell < columns; cell++, from++) {
                    averages[to + cell] = GaussThree.average(
                            alongX(own, from), alongX(own, from + 3 * columns), alongX(own, from + 6 * columns));
                }
            }
        }
    }

    private double alongX(double[] values, int first) {
        return GaussThree.average(values[first], values[first + columns], values[first + 2 * columns]);
    }

    /** Adds the cells at whose corners a switch has both signs. */
    private void addCrossed(PlanePoints switches, double[] point, double time, BitSet rough) {
        switches.bind(point, time, (variable, value) -> {});
        double[][] below = new double[0][];
        for (int face = 0; face <= rows; face++) {
            switches.setRow(0, yFaces[face]);
            double[][] above = switches.evaluate(columns + 1);
            for (int k = 0; k < below.length; k++) {
                for (int cell = 0; cell < columns; cell++) {
                    boolean negative = below[k][cell] < 0;
                    if (below[k][cell + 1] < 0 != negative
                            || above[k][cell] < 0 != negative
                            || above[k][cell + 1] < 0 != negative) {
                        rough.set((face - 1) * columns + cell);
                    }
                }
            }
            below = Arrays.stream(above).map(double[]::clone).toArray(double[][]::new);
        }
    }

    private void addWaiting(double[] averages) {
        double[][] values = scattered.evaluate(waiting);
        for (int i = 0; i < waiting; i++) {
            for (int variable = 0, at = owners[i]; variable < variables; variable++, at += rows * columns) {
                if (owners[i] != summed) {
                    base[variable] = values[variable][i];
                    averages[at] = base[variable];
                }
                averages[at] += weights[i] * (values[variable][i] - base[variable]);
            }
            summed = owners[i];
        }
        waiting = 0;
    }
}
