package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;

/** Some variables at the two faces of the current cell. */
record FaceValues(List<Term> west, List<Term> east) {
    FaceValues map(UnaryOperator<List<Term>> change) {
        return new FaceValues(change.apply(west), change.apply(east));
    }

    /** These values where {@code margin} is positive at both faces, and elsewhere {@code constant} at both. */
    FaceValues orConstant(Function<List<Term>, Term> margin, List<Term> constant) {
        Term.Test both = margin.apply(west)
                .above(Term.ZERO)
                .choose(margin.apply(east), Term.ZERO)
                .above(Term.ZERO);
        return map(values -> both.choose(values, constant));
    }

    /** Adds the pass that keeps them, and returns the cells beside the current face; {@code average} takes a cell's shift. */
    Face keptIn(
            Kernel kernel, Function<List<Term>, Physics.State> state, IntFunction<Optional<Physics.State>> average) {
        List<Field> kept = kernel.keep(
                Kernel.Margins.BESIDE_FACES,
                Stream.concat(west.stream(), east.stream()).toList());
        IntFunction<Face.Cell> cell = shift -> new Face.Cell(
                state.apply(Field.at(kept.subList(0, west.size()), shift)),
                state.apply(Field.at(kept.subList(west.size(), kept.size()), shift)),
                average.apply(shift));
        return new Face(cell.apply(-1), cell.apply(0));
    }
}
