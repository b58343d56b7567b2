package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/** The physics of the {@link ShallowWater} equations along a line. In a plane, a third variable is the flow across the line. */
public record ShallowLayer(Term gravity) implements Physics {
    private static Term across(List<Term> state) {
        return state.size() > 2 ? state.get(2) : Term.ZERO;
    }

    private static List<Term> like(List<Term> model, Term first, Term along, Term across) {
        return List.of(first, along, across).subList(0, model.size());
    }

    /** The values of a state with this depth; 0 if it is dry. A negative depth stays, and has no wave speed. */
    public static List<Term> whereWet(Term depth, List<Term> values) {
        return depth.abs().atMost(Term.of(Water.DRY)).choose(Term.list(values.size(), k -> Term.ZERO), values);
    }

    @Override
    public State ofConserved(List<Term> conserved) {
        Term depth = conserved.get(0);
        List<Term> perDepth = Term.list(conserved.size(), k -> conserved.get(k).over(depth));
        return new State(whereWet(depth, conserved), whereWet(depth, Physics.with(perDepth, 0, depth)));
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        Term depth = primitive.get(0);
        return new State(Term.list(primitive.size(), k -> k == 0 ? depth : depth.times(primitive.get(k))), primitive);
    }

    @Override
    public FluxAndSpeeds waves(State state) {
        Term depth = state.conserved().get(0);
        Term discharge = state.conserved().get(1);
        Term velocity = state.primitive().get(1);
        Term celerity = gravity.times(depth).sqrt();
        Term momentumFlux =
                discharge.times(velocity).plus(gravity.times(0.5).times(depth).times(depth));
        List<Term> flux = like(state.conserved(), discharge, momentumFlux, discharge.times(across(state.primitive())));
        return new FluxAndSpeeds(flux, velocity.minus(celerity), velocity.plus(celerity));
    }

    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        Term velocity = primitive.get(1);
        return Optional.of(like(
                primitive,
                velocity.times(difference.get(0)).plus(primitive.get(0).times(difference.get(1))),
                velocity.times(difference.get(1)).plus(gravity.times(difference.get(0))),
                velocity.times(across(difference))));
    }

    /** The waves are (1, u − c, v), (1, u + c, v) and the shear (0, 0, c). */
    @Override
    public Eigenvectors eigenvectors(State state) {
        Term velocity = state.primitive().get(1);
        Term drift = across(state.primitive());
        Term celerity = gravity.times(state.primitive().get(0)).sqrt();
        Term slowness = Term.ONE.over(celerity);
        UnaryOperator<List<Term>> toWaves = change -> {
            Term motion = change.get(1).minus(velocity.times(change.get(0))).times(slowness);
            return like(
                    change,
                    change.get(0).minus(motion).times(0.5),
                    change.get(0).plus(motion).times(0.5),
                    across(change).minus(drift.times(change.get(0))).times(slowness));
        };
        UnaryOperator<List<Term>> fromWaves = strengths -> {
            Term depth = strengths.get(0).plus(strengths.get(1));
            return like(
                    strengths,
                    depth,
                    velocity.times(depth).plus(celerity.times(strengths.get(1).minus(strengths.get(0)))),
                    drift.times(depth).plus(celerity.times(across(strengths))));
        };
        return new Eigenvectors(toWaves, fromWaves);
    }

    @Override
    public Term margin(List<Term> conserved) {
        return conserved
                .get(0)
                .plus(conserved.get(1).plus(across(conserved)).zeroIfFinite().plus(Double.MIN_NORMAL));
    }

    @Override
    public List<Term> predicted(List<Term> face, List<Term> centre) {
        Term depth = face.get(0).atMost(Term.of(Water.DRY)).choose(centre.get(0).min(Term.ZERO), face.get(0));
        return Physics.with(face, 0, depth);
    }
}
