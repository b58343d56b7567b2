package org.shockuq.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.GaussThree;
import org.shockuq.math.Numbers;
import org.shockuq.random.SpatialField;

/**
 * Averages of a state over the cells of a plane, or over the faces along one of its sides. Most take three Gauss points
 * along each axis; one that a formula or a map cuts takes the rule of a {@link Probe}. Not thread-safe.
 */
public final class PlaneAverages {
    private static final int AT_ONCE = Probe.AT_ONCE;

    private final double[] xFaces;
    private final double[] yFaces;
    private final int columns;
    private final int rows;
    private final int variables;
    private final int rowsAtOnce;
    private final PlanePoints gauss;
    private final Probe probe;

    private final BitSet seamed;

    /** The switches that a field moves, at the cells' corners; intervals cannot bound those. */
    private final Optional<PlanePoints> corners;

    // The scattered points that wait to be evaluated.
    private final int[] owners = new int[AT_ONCE];
    private final double[] weights = new double[AT_ONCE];
    private int waiting;

    /** The cell whose points were added last, and the state at its first; sums about it keep a constant exact. */
    private int summed;

    private final double[] base;

    /** The range of its points so far. Round-off must not carry a sum beyond it, as to a depth below 0. */
    private final double[] least;

    private final double[] greatest;

    /** For the cells between these faces. A side has two equal faces along one axis. */
    public PlaneAverages(Problem problem, StateFormulas state, double[] xFaces, double[] yFaces) {
        this.xFaces = xFaces;
        this.yFaces = yFaces;
        this.columns = xFaces.length - 1;
        this.rows = yFaces.length - 1;
        this.variables = state.formulas().size();
        this.base = new double[variables];
        this.least = new double[variables];
        this.greatest = new double[variables];
        this.rowsAtOnce = Numbers.clamp(AT_ONCE / (9 * columns), 1, rows);
        double[] xs = Doubles.of(3 * columns, i -> at(xFaces, i % columns, i / columns));
        this.gauss = new PlanePoints(problem, state, xs, 3 * rowsAtOnce);
        this.probe = new Probe(problem, state);
        this.seamed = probe.seamedCells(xFaces, yFaces);
        Set<String> fields = new HashSet<>(problem.inputs().fieldNames());
        fields.removeIf(name -> ((SpatialField) problem.inputs().input(name)).isStepwise());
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
    public void average(double[] point, double time, double[] averages) {
        gauss.bind(point, time, (variable, value) -> {});
        for (int first = 0; first < rows; first += rowsAtOnce) {
            averageRows(first, Math.min(rowsAtOnce, rows - first), averages);
        }
        BitSet rough = probe.at(point, time).roughCells(xFaces, yFaces);
        BitSet crossed = new BitSet();
        corners.ifPresent(switches -> addCrossed(switches, point, time, crossed));
        // The pieces of a map are small, and a rule that followed a contour through each would cost far more than it
        // gains.
        crossed.andNot(seamed);
        rough.or(crossed);
        BitSet cut = (BitSet) seamed.clone();
        cut.or(rough);
        if (cut.isEmpty()) {
            return;
        }
        summed = -1;
        waiting = 0;
        cut.stream()
                .forEach(cell -> probe.rule(Probe.box(xFaces, yFaces, cell), rough.get(cell), (x, y, weight) -> {
                    probe.points.setPoint(waiting, x, y);
                    owners[waiting] = cell;
                    weights[waiting++] = weight;
                    if (waiting == AT_ONCE) {
                        addWaiting(averages);
                    }
                }));
        addWaiting(averages);
    }

    /** Puts the values at the point of a cell that is nearest to a place in the stead of its last averages. */
    public void takeAt(int cell, double[] place, double[] averages) {
        Box box = Probe.box(xFaces, yFaces, cell);
        double[] values = probe.values(
                Numbers.clamp(place[0], box.left(), box.right()), Numbers.clamp(place[1], box.bottom(), box.top()));
        for (int variable = 0; variable < variables; variable++) {
            averages[variable * rows * columns + cell] = values[variable];
        }
    }

    private void averageRows(int first, int count, double[] averages) {
        for (int line = 0; line < 3 * count; line++) {
            gauss.setRow(line, at(yFaces, first + line / 3, line % 3));
        }
        double[][] values = gauss.evaluate(9 * columns * count);
        for (int variable = 0; variable < variables; variable++) {
            double[] atPoints = values[variable];
            for (int row = 0; row < count; row++) {
                int to = (variable * rows + first + row) * columns;
                for (int cell = 0, from = 9 * columns * row; cell < columns; cell++, from++) {
                    averages[to + cell] = GaussThree.average(
                            alongX(atPoints, from),
                            alongX(atPoints, from + 3 * columns),
                            alongX(atPoints, from + 6 * columns));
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
        double[][] values = probe.points.evaluate(waiting);
        for (int i = 0; i < waiting; i++) {
            for (int variable = 0, at = owners[i]; variable < variables; variable++, at += rows * columns) {
                double value = values[variable][i];
                if (owners[i] != summed) {
                    base[variable] = value;
                    least[variable] = value;
                    greatest[variable] = value;
                    averages[at] = value;
                }
                least[variable] = Math.min(least[variable], value);
                greatest[variable] = Math.max(greatest[variable], value);
                averages[at] = Numbers.clamp(
                        averages[at] + weights[i] * (value - base[variable]), least[variable], greatest[variable]);
            }
            summed = owners[i];
        }
        waiting = 0;
    }
}
