package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/** The physics of a scalar law, from its flux f(u) and its wave speed f′(u). */
record ScalarFlux(UnaryOperator<Term> flux, UnaryOperator<Term> speed) implements Physics {
    @Override
    public FluxAndSpeeds waves(State state) {
        Term u = state.conserved().get(0);
        Term wave = speed.apply(u);
        return new FluxAndSpeeds(List.of(flux.apply(u)), wave, wave);
    }

    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        return Optional.of(List.of(speed.apply(primitive.get(0)).times(difference.get(0))));
    }
}
