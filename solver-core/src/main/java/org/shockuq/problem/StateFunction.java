package org.shockuq.problem;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;

/** A formula in the state, the time, the position and the inputs, over a run of cells of eight lanes. Not thread-safe. */
public final class StateFunction {
    /** The parts of the formula that vary in space. */
    public final CoefficientValues coefficients;

    private final List<String> coefficientNames;
    private final int[] offsets;
    private final List<Field> state;
    private final List<Field> places;
    private final List<Field> scalars;
    private final Field time = Field.ofLanes();
    private final Field result = Field.ofCells();
    private final Kernel kernel;

    /** For a formula whose definitions are written out. */
    public StateFunction(Problem problem, Formula formula) {
        List<String> variables = problem.equation().variables();
        List<String> scalarNames = problem.inputs().scalarNames();
        Set<String> fieldNames = problem.inputs().fieldNames();
        Split split = Split.of(
                List.of(formula),
                name -> variables.contains(name) || "t".equals(name),
                name -> problem.domain().coordinates().contains(name) || fieldNames.contains(name),
                "place ");
        this.coefficients = new CoefficientValues(problem, split.coefficients());
        this.coefficientNames = split.names();
        this.offsets = scalarNames.stream().mapToInt(problem.inputs()::offset).toArray();
        this.state = Field.ofCells(variables.size());
        this.places = Field.ofCells(coefficientNames.size());
        this.scalars = Stream.generate(Field::ofLanes).limit(offsets.length).toList();
        List<String> names = Stream.of(variables, coefficientNames, scalarNames, List.of("t"))
                .flatMap(List::stream)
                .toList();
        List<Field> fields = Stream.of(state, places, scalars, List.of(time))
                .flatMap(List::stream)
                .toList();
        this.kernel = Kernel.ofCells(Map.of(
                result,
                split.formulas()
                        .get(0)
                        .toTerm(name -> fields.get(names.indexOf(name)).here())));
    }

    /** The names of its coefficients, in their order. */
    public List<String> coefficientNames() {
        return coefficientNames;
    }

    /** Gives one lane the scalar inputs of a point. */
    public void setInputs(double[] point, int lane) {
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            scalars.get(scalar).values()[lane] = point[offsets[scalar]];
        }
    }

    /** Writes {@code count} entries from {@code first} on, from those of the variables and of the coefficients. */
    public void evaluate(
            double[][] variables, double[][] coefficientValues, double[] times, int first, int count, double[] values) {
        Field.bind(state, variables);
        Field.bind(places, coefficientValues);
        time.bind(times);
        result.bind(values);
        kernel.run(first, count);
    }
}
