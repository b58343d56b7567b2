package org.shockuq.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Water;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.math.GaussThree;
import org.shockuq.math.Matrix;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;
import org.shockuq.random.RandomField;
import org.shockuq.scheme.Grid;

/**
 * Cell averages of formulas on a line, by three-point Gauss quadrature. A cell in which a formula switches branch is
 * split there, so the averages vary continuously with the position of a jump. A cell with a feature that could lie between
 * the points is cut at all its breaks, so that the feature keeps its mass. Not thread-safe.
 */
final class LineAverages implements CellAverages {
    /** Where a cell is sampled: its three Gauss points, then its left face. */
    private static final double[] SHARES = {GaussThree.share(0), GaussThree.share(1), GaussThree.share(2), 0};

    private static final double[] NONE = {};

    private final Problem problem;
    private final boolean primitive;
    private final Grid grid;

    private final int switches;
    private final PointState pointwise;
    private final ArrayEvaluator evaluator;
    private final List<String> names;
    /** For each field: its mean, then its loadings, at the sample points. */
    private final Map<String, Matrix> fields = new HashMap<>();

    private final double[] coordinates = new double[RandomField.MAX_TERMS + 1];
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] given;
    private final double[][] conserved;
    private final double[] positions;
    private final InputBreaks breaks;

    /** Those of measured profiles, which may be far finer than the cells. */
    private final Seams seams;

    /** The fewest of them at which a cell is cut. Gauss points follow a single bend, but a lake at rest needs its bed's exact mean. */
    private final int fewestSeams;

    private final BitSet split = new BitSet();
    private @Nullable Map<Integer, double[]> narrow;

    /** On {@code grid}, which may be finer than the problem's own. */
    LineAverages(Problem problem, StateFormulas state, Grid grid) {
        this.primitive = state.primitive();
        this.problem = problem;
        this.grid = grid;

        InputSpace inputs = problem.inputs();
        this.names = inputs.names();
        Set<String> spatial = problem.scope().spatial();
        List<Formula> branches = state.formulas().stream()
                .flatMap(formula -> formula.switches(spatial).stream())
                .toList();
        this.switches = branches.size();
        this.breaks = InputBreaks.inSpace(problem, state);
        this.seams = Seams.of(problem, state.formulas());
        Set<String> ofBed =
                problem.equation() instanceof Water water ? water.bed().names() : Set.of();
        this.fewestSeams = inputs.fieldNames().stream().filter(ofBed::contains).anyMatch(state::uses) ? 1 : 2;
        this.pointwise = new PointState(problem, state, "x", branches);
        int cells = grid.cells();
        this.positions = new double[switches == 0 ? 3 * cells : 4 * cells + 1];
        Arrays.setAll(positions, i -> i == 4 * cells ? grid.right() : grid.face(i % cells + SHARES[i / cells]));
        this.evaluator = new ArrayEvaluator(pointwise.program(), positions.length);
        System.arraycopy(positions, 0, evaluator.edit(0), 0, positions.length);
        for (String name : names) {
            if (inputs.input(name) instanceof RandomField field && state.uses(name)) {
                fields.put(name, tabulate(field));
            }
        }

        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][primitive ? positions.length : 0];
        this.given = new double[state.formulas().size()][];
        this.conserved = primitive ? new double[state.formulas().size()][positions.length] : given;
    }

    private Matrix tabulate(RandomField field) {
        Matrix table = new Matrix(field.terms() + 1, positions.length);
        for (int i = 0; i < positions.length; i++) {
            table.set(0, i, field.mean(positions[i]));
            double[] loadings = field.loadings(positions[i]);
            for (int k = 0; k < loadings.length; k++) {
                table.set(k + 1, i, loadings[k]);
            }
        }
        return table;
    }

    @Override
    public void average(double[] point, double[] averages) {
        evaluate(point);
        int cells = grid.cells();
        for (int variable = 0; variable < conserved.length; variable++) {
            double[] values = conserved[variable];
            for (int cell = 0, start = variable * cells; cell < cells; cell++) {
                averages[start + cell] =
                        GaussThree.average(values[cell], values[cells + cell], values[2 * cells + cell]);
            }
        }
        split.clear();
        for (int branch = 0; branch < switches; branch++) {
            double[] values = evaluator.result(given.length + branch);
            for (int cell = 0; cell < cells; cell++) {
                if (switchesIn(values, cell) && !split.get(cell)) {
                    split.set(cell);
                    averageSplit(point, cell, NONE, averages);
                }
            }
        }
        narrowFeatures(point).forEach((cell, cuts) -> averageSplit(point, cell, cuts, averages));
    }

    /** The cells that hold a seam or more than one break at a point of the input space, with those places. */
    private Map<Integer, double[]> narrowFeatures(double[] point) {
        if (narrow == null || breaks.areUncertain()) {
            narrow = new TreeMap<>();
            double[] all = breaks.at(point).all(grid.left(), grid.right(), grid.width());
            for (int first = 0, end = 0; first < all.length; first = end) {
                while (end < all.length && grid.cellAt(all[end]) == grid.cellAt(all[first])) {
                    end++;
                }
                if (end - first > 1) {
                    narrow.put(grid.cellAt(all[first]), Arrays.copyOfRange(all, first, end));
                }
            }
            for (int cell = 0; cell < grid.cells() && !seams.isEmpty(); cell++) {
                double[] cuts = seams.cuts(0, grid.face(cell), grid.face(cell + 1));
                if (cuts.length - 2 >= fewestSeams) {
                    narrow.merge(cell, cuts, MathArrays::concatenate);
                }
            }
        }
        return narrow;
    }

    private void evaluate(double[] point) {
        for (int index = 0; index < names.size(); index++) {
            int offset = problem.inputs().offset(names.get(index));
            Matrix field = fields.get(names.get(index));
            if (field != null) {
                coordinates[0] = 1;
                System.arraycopy(point, offset, coordinates, 1, field.rows() - 1);
                field.combineRows(coordinates, evaluator.edit(index + 1));
            } else if (problem.inputs().input(names.get(index)) instanceof Distribution) {
                Arrays.fill(evaluator.edit(index + 1), point[offset]);
            }
        }
        evaluator.evaluate();
        for (int variable = 0; variable < given.length; variable++) {
            given[variable] = evaluator.result(variable);
        }
        if (primitive) {
            problem.equation()
                    .toConserved(given, parameters.at(point).fill(parameterValues), conserved, positions.length);
        }
    }

    /** The index of a cell's k-th sample from the left, for k from 0 to 4. */
    private int sample(int cell, int k) {
        return k % 4 == 0 ? 3 * grid.cells() + cell + k / 4 : (k - 1) * grid.cells() + cell;
    }

    private boolean changesSign(int branch, int cell, int k) {
        double[] values = evaluator.result(given.length + branch);
        double before = values[sample(cell, k)];
        double after = values[sample(cell, k + 1)];
        return (before < 0 && after >= 0) || (before >= 0 && after < 0);
    }

    /** Whether a branch's values have both signs among a cell's five samples. */
    private boolean switchesIn(double[] values, int cell) {
        int cells = grid.cells();
        boolean negative = values[3 * cells + cell] < 0;
        return values[cell] < 0 != negative
                || values[cells + cell] < 0 != negative
                || values[2 * cells + cell] < 0 != negative
                || values[3 * cells + cell + 1] < 0 != negative;
    }

    private void averageSplit(double[] point, int cell, double[] cuts, double[] averages) {
        DoubleStream.Builder found = DoubleStream.builder().add(grid.face(cell)).add(grid.face(cell + 1));
        Arrays.stream(cuts).forEach(found);
        for (int branch = 0; branch < switches; branch++) {
            for (int k = 0; k < 4; k++) {
                if (changesSign(branch, cell, k)) {
                    found.add(root(point, branch, positions[sample(cell, k)], positions[sample(cell, k + 1)]));
                }
            }
        }
        double[] ends = found.build().sorted().distinct().toArray();
        double[][] values = new double[3][given.length];
        for (int part = 0; part + 1 < ends.length; part++) {
            double width = ends[part + 1] - ends[part];
            for (int k = 0; k < 3; k++) {
                double x = ends[part] + SHARES[k] * width;
                Arrays.setAll(values[k], pointwise.bind(point, x).at(x)::conserved);
            }
            for (int variable = 0; variable < given.length; variable++) {
                int at = variable * grid.cells() + cell;
                double value = GaussThree.average(values[0][variable], values[1][variable], values[2][variable]);
                averages[at] =
                        part == 0 ? value : averages[at] + (value - averages[at]) * width / (ends[part + 1] - ends[0]);
            }
        }
    }

    private double root(double[] point, int branch, double from, double to) {
        DoubleUnaryOperator sign = x -> pointwise.bind(point, x).at(x).extra(branch);
        double before = sign.applyAsDouble(from);
        double after = sign.applyAsDouble(to);
        if (!(before * after < 0)) {
            return Math.abs(before) < Math.abs(after) ? from : to;
        }
        return new BrentSolver(1e-15, 1e-13 * grid.width(), 0).solve(10_000, sign::applyAsDouble, from, to);
    }
}
