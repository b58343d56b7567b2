package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The second-order reconstruction (van Leer, 1977): each cell is linear in the primitive variables, with limited slopes.
 * That keeps depth, density and pressure positive at the faces.
 */
final class Muscl implements Reconstruction {
    private static final int DEPTH = 2;

    @Override
    public int ghostDepth() {
        return DEPTH;
    }

    @Override
    public Face faces(Stencil stencil, Optional<Hancock> predictor, Optional<Term> allowedSlope) {
        Kernel kernel = stencil.kernel();
        boolean converts =
                !stencil.equation().primitives().equals(stencil.equation().variables());
        List<Field> cells = converts
                ? kernel.keep(new Kernel.Margins(DEPTH, DEPTH), stencil.cell(0).primitive())
                : stencil.cells();
        List<Term> centre = Field.at(cells, 0);
        List<Term> behind = Term.differences(centre, Field.at(cells, -1));
        List<Term> ahead = Term.differences(Field.at(cells, 1), centre);
        // Runge-Kutta steps keep the slower form, so that stored runs are extended to the same bits.
        BinaryOperator<Term> limiter = predictor.isPresent() ? Limiters::centralQuickly : Limiters::central;
        List<Term> half = Term.list(
                cells.size(),
                k -> Limiters.restrained(
                        limiter.apply(behind.get(k), ahead.get(k)), behind.get(k), ahead.get(k), allowedSlope));
        return predictor
                .map(hancock -> hancock.advance(stencil, centre, half))
                .orElseGet(() -> new FaceValues(Term.differences(centre, half), Term.sums(centre, half)))
                .keptIn(kernel, stencil.physics()::ofPrimitive);
    }
}
