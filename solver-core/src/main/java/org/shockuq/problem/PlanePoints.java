package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Program;
import org.shockuq.math.Doubles;
import org.shockuq.math.Simd;
import org.shockuq.random.Distribution;
import org.shockuq.random.RandomInput;
import org.shockuq.random.SpatialField;

/** A state given by formulas in x, y, t and the inputs, at many points of a plane at once. Not thread-safe. */
final class PlanePoints {
    /** The variables that come before the inputs. */
    static final List<String> COORDINATES = List.of("x", "y", "t");

    static final int TIME = 2;

    private final Problem problem;
    private final boolean primitive;

    private final List<String> names;
    private final ArrayEvaluator evaluator;
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] given;
    private final double[][] conserved;

    /** The fields that the formulas use, and their variables. */
    private final List<SpatialField.Realisation> fields = new ArrayList<>();

    private final int[] fieldVariables;
    private final double[] xs;

    /** Room for {@code rows} rows of points at these x. */
    PlanePoints(Problem problem, StateFormulas state, double[] xs, int rows) {
        this.problem = problem;
        this.primitive = state.primitive();

        this.names = problem.scope().withPlaneAndTime();
        this.xs = xs;
        int capacity = Simd.padded(xs.length * rows);
        this.evaluator = new ArrayEvaluator(new Program(state.formulas(), names), capacity);
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][primitive ? capacity : 0];
        this.given = new double[state.formulas().size()][];
        this.conserved = primitive ? new double[given.length][capacity] : given;
        this.fieldVariables = Doubles.where(
                names.size(),
                name -> name > TIME && state.uses(names.get(name)) && input(name) instanceof SpatialField);
        Arrays.stream(fieldVariables).forEach(name -> fields.add(((SpatialField) input(name)).on(xs)));
        Arrays.setAll(evaluator.edit(0), i -> xs[i % xs.length]);
    }

    private RandomInput input(int variable) {
        return problem.inputs().input(names.get(variable));
    }

    /** Takes the inputs from a point of the input space, and tells {@code scalars} the variables' values that are not fields. */
    void bind(double[] point, double time, ObjDoubleConsumer<Integer> scalars) {
        for (int name = TIME; name < names.size(); name++) {
            if (name == TIME || input(name) instanceof Distribution) {
                double value = name == TIME ? time : point[problem.inputs().offset(names.get(name))];
                Arrays.fill(evaluator.edit(name), value);
                scalars.accept(name, value);
            }
        }
        for (int field = 0; field < fieldVariables.length; field++) {
            fields.get(field).set(point, problem.inputs().offset(names.get(fieldVariables[field])));
        }
        parameters.at(point).fill(parameterValues);
    }

    /** Puts one row at a height. */
    void setRow(int row, double y) {
        Arrays.fill(evaluator.edit(1), row * xs.length, (row + 1) * xs.length, y);
        for (int field = 0; field < fieldVariables.length; field++) {
            fields.get(field).row(y, evaluator.edit(fieldVariables[field]), row * xs.length);
        }
    }

    /** Puts one point anywhere. */
    void setPoint(int index, double x, double y) {
        evaluator.edit(0)[index] = x;
        evaluator.edit(1)[index] = y;
        for (int field = 0; field < fieldVariables.length; field++) {
            evaluator.edit(fieldVariables[field])[index] = fields.get(field).at(x, y);
        }
    }

    /** Writes the fields' values at a place into their variables. */
    void fillFields(double x, double y, double[] variables) {
        for (int field = 0; field < fieldVariables.length; field++) {
            variables[fieldVariables[field]] = fields.get(field).at(x, y);
        }
    }

    /** The conserved variables at the first {@code count} points; valid until the next call. */
    double[][] evaluate(int count) {
        evaluator.evaluate(Simd.padded(count));
        for (int formula = 0; formula < given.length; formula++) {
            given[formula] = evaluator.result(formula);
        }
        if (primitive) {
            problem.equation().toConserved(given, parameterValues, conserved, Simd.padded(count));
        }
        return conserved;
    }
}
