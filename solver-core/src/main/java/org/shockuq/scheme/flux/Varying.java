package org.shockuq.scheme.flux;

import java.util.List;
import java.util.function.Function;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;

/**
 * A law whose parameters may vary in space. A face has one value of each for both its sides (Towers, 2000), so any flux
 * serves, and a jump in a coefficient is spread over a cell.
 *
 * @param physics from the values of those parameters
 * @param cells their cell averages
 * @param faces their values at the faces
 */
public record Varying(Function<List<Term>, Physics> physics, List<Field> cells, List<Field> faces) {
    public boolean varies() {
        return !cells.isEmpty();
    }

    public Physics inCell() {
        return physics.apply(Field.at(cells, 0));
    }

    /** At the face {@code shift} to the right. */
    public Physics atFace(int shift) {
        return physics.apply(Field.at(faces, shift));
    }
}
