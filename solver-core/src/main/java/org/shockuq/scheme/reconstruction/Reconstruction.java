package org.shockuq.scheme.reconstruction;

import java.util.Optional;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/** Gives the states at the faces, from the cell averages. */
public interface Reconstruction {
    /** The reconstruction of a scheme's order. */
    static Reconstruction of(Scheme scheme) {
        return switch (scheme.order()) {
            case 1 -> new PiecewiseConstant();
            case 2 -> new Muscl();
            default -> new WenoZ();
        };
    }

    /** The ghost cells that it needs at each end: one more than its stencil reaches to either side of a cell. */
    int ghostDepth();

    /**
     * Adds its passes to the stencil's kernel, and returns the states at the current face.
     *
     * @param predictor what moves the face values to the middle of a one-step scheme's step
     * @param allowedSlope where it is not negative, the cell is linear, with this share of the minmod slope
     */
    Face faces(Stencil stencil, Optional<Hancock> predictor, Optional<Term> allowedSlope);
}
