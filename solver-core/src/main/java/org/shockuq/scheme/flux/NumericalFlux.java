package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.Equation;
import org.shockuq.equation.IdealGas;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/** A numerical flux F, as terms in the states at a face. On a moving mesh it is that of f(q) − v q. */
@FunctionalInterface
public interface NumericalFlux {
    /**
     * F, and the greatest |wave speed − v| at the face. Over a bed the two sides differ in their flux of momentum, and F
     * has one more entry: that of the right side.
     */
    record Flow(List<Term> flux, Term speed) {}

    /** The flux that a scheme names, or its like for this equation. */
    static NumericalFlux of(Scheme.Flux kind, Equation equation) {
        return switch (kind) {
            case KT -> new KurganovTadmor(true);
            case GODUNOV -> new Godunov();
            case HLLC -> {
                if (equation.variables().size() > 1) {
                    yield (stencil, face, fan) -> (stencil.physics() instanceof IdealGas ? new Hllc() : new Hll(true))
                            .through(stencil, face, fan);
                }
                yield equation.isQuadratic() ? new Roe() : new Godunov();
            }
        };
    }

    /** The flow through the current face; {@code fan} is given where speeds can peak between the two states. */
    Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan);

    /** One step of the search for the greatest speed of all faces. */
    default Term faster(Term soFar, Term speed) {
        return soFar.max(speed);
    }
}
