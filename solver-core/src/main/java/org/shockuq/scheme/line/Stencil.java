package org.shockuq.scheme.line;

import java.util.List;
import java.util.function.IntFunction;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;

/**
 * What a reconstruction and a flux are written in: a kernel under construction, and the terms of the current cell. A
 * cell also stands for its left face.
 *
 * @param cells the averages of the conserved variables, with their ghosts
 * @param velocity the face velocity v, by the shift to its face; {@link Term#ZERO} on the fixed grid
 */
public record Stencil(
        Kernel kernel, Equation equation, Physics physics, List<Field> cells, IntFunction<Term> velocity) {

    /** The average of the cell {@code shift} to the right. */
    public Physics.State cell(int shift) {
        return physics.ofConserved(Field.at(cells, shift));
    }

    /** f(q) − v q, the flux through the current face as it moves. */
    public List<Term> throughFace(List<Term> conserved, List<Term> flux) {
        return Term.list(flux.size(), k -> flux.get(k).minus(velocity.apply(0).times(conserved.get(k))));
    }

    /** The same for other physics, such as that of the faces. */
    public Stencil with(Physics other) {
        return new Stencil(kernel, equation, other, cells, velocity);
    }

    @SuppressWarnings("ReferenceEquality") // The shared instance.
    public boolean isMoving() {
        return velocity.apply(0) != Term.ZERO;
    }
}
