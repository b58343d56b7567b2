package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.shockuq.equation.LayerOverBed;
import org.shockuq.equation.Physics;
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
        List<Term> limited = Term.list(
                cells.size(),
                k -> Limiters.restrained(
                        limiter.apply(behind.get(k), ahead.get(k)), behind.get(k), ahead.get(k), allowedSlope));
        List<Term> half = stencil.physics() instanceof LayerOverBed
                ? overBed(stencil, limited, limiter, allowedSlope.orElseThrow())
                : limited;
        return predictor
                .map(hancock -> hancock.advance(stencil, centre, half))
                .orElseGet(() -> new FaceValues(Term.differences(centre, half), Term.sums(centre, half)))
                .keptIn(kernel, stencil.physics()::ofPrimitive, shift -> Optional.empty());
    }

    /**
     * Away from shores, the depth's slope is the surface's less the bed's. Limiting depth and surface apart would make
     * the bed flicker, which keeps a nearly critical river from settling.
     */
    private static List<Term> overBed(
            Stencil stencil, List<Term> half, BinaryOperator<Term> limiter, Term allowedSlope) {
        Field bed = stencil.cells().get(half.size() - 1);
        Term rise = limiter.apply(bed.here().minus(bed.at(-1)), bed.at(1).minus(bed.here()));
        Term depth =
                allowedSlope.below(Term.ZERO).choose(LayerOverBed.height(half).minus(rise), half.get(0));
        return Limiters.withinBed(Physics.with(half, 0, depth), bed);
    }
}
