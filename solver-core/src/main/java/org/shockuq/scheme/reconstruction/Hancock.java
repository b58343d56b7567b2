package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Stencil;

/**
 * The predictor of the MUSCL-Hancock scheme (van Leer, 1984): a cell's two face values advance by half a step, under the
 * flux of the cell's own linear profile. The fluxes between those values then make a whole step of second order.
 *
 * @param ratio Δt over the cell's width
 * @param push what the sources add to each conserved variable in half a step; empty if there are none
 * @param speed a scalar law's f′ at the cell's average, if that is at hand
 * @param atFaces the physics at the cell's west and east face, if it varies in space; else empty
 * @param brake gives the primitive variables after the half step, from those before it and those without friction
 */
public record Hancock(
        Term ratio, List<Term> push, Optional<Term> speed, List<Physics> atFaces, BinaryOperator<List<Term>> brake) {
    /** The primitive variables at the faces of the profile centre ± half. */
    FaceValues advance(Stencil stencil, List<Term> centre, List<Term> half) {
        Physics physics = stencil.physics();
        List<Term> moved = speed.map(known -> List.of(known.times(half.get(0))))
                .or(() -> physics.advected(centre, half))
                .filter(drift -> atFaces.isEmpty())
                .map(drift -> Term.list(centre.size(), k -> centre.get(k).minus(ratio.times(drift.get(k)))))
                .orElseGet(() -> byFluxes(physics, centre, half));
        List<Term> middle = brake.apply(centre, push.isEmpty() ? moved : shifted(physics, moved, push));
        // A face that moves at v travels v Δt/2 along the profile.
        IntFunction<List<Term>> travel = face -> Term.list(
                half.size(), k -> ratio.times(stencil.velocity().apply(face)).times(half.get(k)));
        FaceValues values = new FaceValues(
                Term.sums(Term.differences(middle, half), travel.apply(0)),
                Term.sums(Term.sums(middle, half), travel.apply(1)));
        // The fallback would catch an inadmissible face too, but costs a second evaluation and a neighbour's order.
        return physics.primitiveMargin()
                .map(margin -> values.orConstant(margin, centre))
                .orElse(values.map(face -> physics.predicted(face, centre)));
    }

    private List<Term> byFluxes(Physics physics, List<Term> centre, List<Term> half) {
        List<Term> west = (atFaces.isEmpty() ? physics : atFaces.get(0))
                .waves(physics.ofPrimitive(Term.differences(centre, half)))
                .flux();
        List<Term> east = (atFaces.isEmpty() ? physics : atFaces.get(1))
                .waves(physics.ofPrimitive(Term.sums(centre, half)))
                .flux();
        List<Term> change =
                Term.list(centre.size(), k -> west.get(k).minus(east.get(k)).times(ratio.times(0.5)));
        return shifted(physics, centre, change);
    }

    private static List<Term> shifted(Physics physics, List<Term> primitive, List<Term> change) {
        List<Term> padded = Term.list(primitive.size(), k -> k < change.size() ? change.get(k) : Term.ZERO);
        List<Term> conserved = physics.ofPrimitive(primitive).conserved();
        return physics.ofConserved(Term.sums(conserved, padded)).primitive();
    }
}
