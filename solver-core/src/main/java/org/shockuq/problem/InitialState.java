package org.shockuq.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.math.Matrix;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;
import org.shockuq.random.RandomField;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/**
 * Cell averages of the initial state, by three-point Gauss quadrature. A cell in which a formula switches branch is
 * split there, so the averages vary continuously with the position of a jump. Not thread-safe.
 */
public final class InitialState {
    /** Where a cell is sampled: its three Gauss points, then its left face. */
    private static final double[] SHARES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15), 0};

    private static final double OUTER_WEIGHT = 5.0 / 18;

    private final Problem problem;
    private final Grid grid;
    private final Shape shape;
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

    /** The problem's initial state on {@code grid}, which may be finer than the problem's own. */
    public InitialState(Problem problem, Grid grid) {
        this.problem = problem;
        this.grid = grid;
        this.shape = new Shape(1, problem.variables(), grid.cells());
        InputSpace inputs = problem.inputs();
        this.names = inputs.names();
        Set<String> spatial = new HashSet<>(problem.namesWith("x"));
        inputs.scalarNames().forEach(spatial::remove);
        List<Formula> branches = problem.initial().formulas().stream()
                .flatMap(formula -> formula.switches(spatial).stream())
                .toList();
        this.switches = branches.size();
        this.pointwise = new PointState(problem, problem.initial(), "x", branches);
        int cells = grid.cells();
        this.positions = new double[switches == 0 ? 3 * cells : 4 * cells + 1];
        Arrays.setAll(positions, i -> i == 4 * cells ? grid.right() : grid.face(i % cells + SHARES[i / cells]));
        this.evaluator = new ArrayEvaluator(pointwise.program(), positions.length);
        System.arraycopy(positions, 0, evaluator.edit(0), 0, positions.length);
        for (String name : names) {
            if (inputs.input(name) instanceof RandomField field
                    && problem.initial().uses(name)) {
                fields.put(name, tabulate(field));
            }
        }
        boolean primitive = problem.initial().primitive();
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][primitive ? positions.length : 0];
        this.given = new double[problem.variables()][];
        this.conserved = primitive ? new double[problem.variables()][positions.length] : given;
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

    /** Writes the state at one point of the input space. */
    public void average(double[] point, double[] averages) {
        evaluate(point);
        int cells = grid.cells();
        for (int variable = 0; variable < conserved.length; variable++) {
            double[] values = conserved[variable];
            for (int cell = 0, start = shape.start(variable); cell < cells; cell++) {
                averages[start + cell] = gauss(values[cell], values[cells + cell], values[2 * cells + cell]);
            }
        }
        for (int cell = 0; cell < cells && switches > 0; cell++) {
            if (switchesIn(cell)) {
                averageSplit(point, cell, averages);
            }
        }
    }

    /** Written about the middle value, so that a constant is its own average exactly. */
    private static double gauss(double first, double middle, double last) {
        return middle + OUTER_WEIGHT * ((first - middle) + (last - middle));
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
        if (problem.initial().primitive()) {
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

    private boolean switchesIn(int cell) {
        for (int branch = 0; branch < switches; branch++) {
            for (int k = 0; k < 4; k++) {
                if (changesSign(branch, cell, k)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void averageSplit(double[] point, int cell, double[] averages) {
        DoubleStream.Builder found = DoubleStream.builder().add(grid.face(cell)).add(grid.face(cell + 1));
        for (int branch = 0; branch < switches; branch++) {
            for (int k = 0; k < 4; k++) {
                if (changesSign(branch, cell, k)) {
                    found.add(root(point, branch, positions[sample(cell, k)], positions[sample(cell, k + 1)]));
                }
            }
        }
        double[] breaks = found.build().sorted().distinct().toArray();
        double[][] values = new double[3][given.length];
        for (int part = 0; part + 1 < breaks.length; part++) {
            double width = breaks[part + 1] - breaks[part];
            for (int k = 0; k < 3; k++) {
                double x = breaks[part] + SHARES[k] * width;
                Arrays.setAll(values[k], pointwise.bind(point, x).at(x)::conserved);
            }
            for (int variable = 0; variable < given.length; variable++) {
                int at = shape.start(variable) + cell;
                double value = gauss(values[0][variable], values[1][variable], values[2][variable]);
                averages[at] = part == 0
                        ? value
                        : averages[at] + (value - averages[at]) * width / (breaks[part + 1] - breaks[0]);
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
