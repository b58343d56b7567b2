package org.shockuq.scheme.flux;

import java.util.Optional;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * A flux that turns to HLL beside marked cells. One that keeps shear and contacts sharp does not damp ripples along a
 * strong shock, and they grow into a carbuncle (Quirk, 1994).
 *
 * @param marks positive in the cells where a strong shock runs along the line
 */
public record ShockAware(NumericalFlux usual, Field marks) implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        Flow sharp = usual.through(stencil, face, fan);
        Flow damped = new Hll(false).through(stencil, face, fan);
        Term.Test marked = marks.at(-1).plus(marks.here()).above(Term.ZERO);
        return new Flow(marked.choose(damped.flux(), sharp.flux()), sharp.speed());
    }
}
