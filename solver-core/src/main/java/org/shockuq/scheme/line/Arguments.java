package org.shockuq.scheme.line;

import java.util.List;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;

/** The arrays that a formula in the state reads by name: the variables, its coefficients, the scalar inputs and t. */
public final class Arguments {
    public final List<Field> state;
    public final List<Field> coefficients;
    public final List<Field> scalars;
    public final Field time = Field.ofLanes();

    private final List<String> names;
    private final List<Field> fields;

    public Arguments(List<String> variables, List<String> coefficientNames, List<String> scalarNames) {
        this.state = Field.ofCells(variables.size());
        this.coefficients = Field.ofCells(coefficientNames.size());
        this.scalars = Lanes.fields(scalarNames.size());
        this.names = Stream.of(variables, coefficientNames, scalarNames, List.of("t"))
                .flatMap(List::stream)
                .toList();
        this.fields = Stream.of(state, coefficients, scalars, List.of(time))
                .flatMap(List::stream)
                .toList();
    }

    /** A formula's value in the current cell. */
    public Term valueOf(Formula formula) {
        return formula.isZero()
                ? Term.ZERO
                : formula.toTerm(name -> fields.get(names.indexOf(name)).here());
    }
}
