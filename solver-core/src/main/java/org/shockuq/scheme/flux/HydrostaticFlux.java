package org.shockuq.scheme.flux;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shockuq.equation.LayerOverBed;
import org.shockuq.equation.Physics;
import org.shockuq.equation.ShallowLayer;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The hydrostatic reconstruction of Audusse et al. (2004), in the form of Chen and Noelle (2017), which also drives a film
 * down a step that is higher than the film is deep. Another flux acts on the water above the face's sill. Each side then
 * adds the bed's force from its cell's middle to that sill, so still water stays still, and no depth turns negative.
 *
 * @param crest the least sill of the current face
 * @param stepped whether the bed may jump. A {@link Drawdown} costs a fifth more, and the sills of a continuous bed shrink with the cells.
 */
public record HydrostaticFlux(NumericalFlux flat, Optional<Term> crest, boolean stepped) implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        ShallowLayer layer = ((LayerOverBed) stencil.physics()).layer();
        Term usual =
                bed(face.left()).max(bed(face.right())).min(surface(face.left()).min(surface(face.right())));
        Function<Physics.State, Term> sill = state ->
                crest.map(height -> usual.max(height.min(surface(state)))).orElse(usual);
        UnaryOperator<Physics.State> aboveSill = state -> {
            Term depth = surface(state).minus(sill.apply(state)).min(depth(state));
            List<Term> flow = Physics.with(LayerOverBed.flow(state.primitive()), 0, depth);
            return layer.ofPrimitive(ShallowLayer.whereWet(depth, flow));
        };
        Face raised = Face.between(aboveSill.apply(face.left()), aboveSill.apply(face.right()));
        Drawdown drawn = stepped ? Drawdown.of(layer, face, raised) : new Drawdown(raised, Term.ZERO, Term.ZERO);
        Flow flow = flat.through(stencil.with(layer), drawn.face(), fan);
        List<Term> fluxes = new ArrayList<>(flow.flux());
        Term halfGravity = layer.gravity().times(0.5);
        // 2 ∫ h dz from a face value's bed to its sill.
        BiFunction<Physics.State, Physics.State, Term> toSill = (state, above) ->
                depth(state).plus(depth(above)).times(sill.apply(state).minus(bed(state)));
        Term left = toSill.apply(face.left(), raised.left()).plus(inside(face.behind(), 1));
        Term right = toSill.apply(face.right(), raised.right()).plus(inside(face.ahead(), -1));
        // A predictor feels the whole depth of a pit, however little passes its sills.
        Term celerity = layer.gravity()
                .times(depth(face.left()).max(depth(face.right())))
                .sqrt();
        fluxes.add(fluxes.get(1).plus(halfGravity.times(right)).plus(drawn.right()));
        fluxes.set(1, fluxes.get(1).plus(halfGravity.times(left)).plus(drawn.left()));
        return new Flow(fluxes, flow.speed().max(celerity));
    }

    /** 2 ∫ h dz from a cell's middle to its east face (side 1) or its west face (−1). The two add up exactly for parabolas. */
    private static Term inside(Face.Cell cell, int side) {
        Physics.State near = side > 0 ? cell.east() : cell.west();
        Physics.State far = side > 0 ? cell.west() : cell.east();
        if (cell.average().isEmpty()) {
            return depth(near)
                    .times(0.75)
                    .plus(depth(far).times(0.25))
                    .times(bed(near).minus(bed(far)));
        }
        Physics.State middle = cell.average().get();
        Term rise = bed(near).minus(bed(middle));
        Term bend = depth(near)
                .minus(depth(middle))
                .times(bed(far).minus(bed(middle)))
                .minus(depth(far).minus(depth(middle)).times(rise));
        return depth(near).plus(depth(middle)).times(rise).plus(bend.times(0.5));
    }

    private static Term depth(Physics.State state) {
        return state.primitive().get(0);
    }

    private static Term bed(Physics.State state) {
        return LayerOverBed.height(state.conserved());
    }

    private static Term surface(Physics.State state) {
        return LayerOverBed.height(state.primitive());
    }
}
