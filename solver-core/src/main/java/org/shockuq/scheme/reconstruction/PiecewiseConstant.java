package org.shockuq.scheme.reconstruction;

import java.util.Optional;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/** The first-order reconstruction (Godunov, 1959): both faces of a cell take its average. */
public final class PiecewiseConstant implements Reconstruction {
    @Override
    public int ghostDepth() {
        return 1;
    }

    @Override
    public Face faces(Stencil stencil, Optional<Hancock> predictor, Optional<Term> allowedSlope) {
        return Face.between(stencil.cell(-1), stencil.cell(0));
    }
}
