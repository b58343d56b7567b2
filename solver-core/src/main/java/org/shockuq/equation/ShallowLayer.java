package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/** The physics of the {@link ShallowWater} equations. */
record ShallowLayer(Term gravity) implements Physics {
    /** Makes the velocity of a dry cell 0 and not 0/0; too small to change any wet cell's. */
    private static final double DRY = 1e-100;

    @Override
    public State ofConserved(List<Term> conserved) {
        Term depth = conserved.get(0);
        return new State(conserved, List.of(depth, conserved.get(1).over(depth.plus(DRY))));
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        Term depth = primitive.get(0);
        return new State(List.of(depth, depth.times(primitive.get(1))), primitive);
    }

    @Override
    public Waves waves(State state) {
        Term depth = state.conserved().get(0);
        Term discharge = state.conserved().get(1);
        Term velocity = state.primitive().get(1);
        Term celerity = gravity.times(depth).sqrt();
        Term momentumFlux =
                discharge.times(velocity).plus(gravity.times(0.5).times(depth).times(depth));
        return new Waves(List.of(discharge, momentumFlux), velocity.minus(celerity), velocity.plus(celerity));
    }

    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        Term velocity = primitive.get(1);
        return Optional.of(List.of(
                velocity.times(difference.get(0)).plus(primitive.get(0).times(difference.get(1))),
                velocity.times(difference.get(1)).plus(gravity.times(difference.get(0)))));
    }

    /** The waves are (1, u − c) and (1, u + c). */
    @Override
    public Eigenvectors eigenvectors(State state) {
        Term velocity = state.primitive().get(1);
        Term celerity = gravity.times(state.primitive().get(0)).sqrt();
        UnaryOperator<List<Term>> toWaves = change -> {
            Term motion = change.get(1).minus(velocity.times(change.get(0))).times(Term.ONE.over(celerity));
            return List.of(
                    change.get(0).minus(motion).times(0.5),
                    change.get(0).plus(motion).times(0.5));
        };
        UnaryOperator<List<Term>> fromWaves = strengths -> {
            Term depth = strengths.get(0).plus(strengths.get(1));
            return List.of(
                    depth,
                    velocity.times(depth).plus(celerity.times(strengths.get(1).minus(strengths.get(0)))));
        };
        return new Eigenvectors(toWaves, fromWaves);
    }

    @Override
    public Term margin(List<Term> conserved) {
        return conserved.get(0).plus(conserved.get(1).zeroIfFinite());
    }
}
