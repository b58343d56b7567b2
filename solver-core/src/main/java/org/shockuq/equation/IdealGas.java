package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/** The physics of {@link Euler}'s equations, after chapter 3 of Toro, "Riemann Solvers and Numerical Methods". */
public record IdealGas(Term gamma) implements Physics {
    @Override
    public State ofConserved(List<Term> conserved) {
        Term momentum = conserved.get(1);
        Term velocity = momentum.over(conserved.get(0));
        Term pressure =
                gamma.plus(-1).times(conserved.get(2).minus(momentum.times(0.5).times(velocity)));
        return new State(conserved, List.of(conserved.get(0), velocity, pressure));
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        return withHeat(primitive, primitive.get(2).over(gamma.plus(-1)));
    }

    /** The same to round-off, without a division in every cell. */
    public State ofPrimitiveQuickly(List<Term> primitive) {
        return withHeat(primitive, primitive.get(2).times(Term.ONE.over(gamma.plus(-1))));
    }

    private static State withHeat(List<Term> primitive, Term internalEnergy) {
        Term velocity = primitive.get(1);
        Term momentum = primitive.get(0).times(velocity);
        Term energy = internalEnergy.plus(momentum.times(0.5).times(velocity));
        return new State(List.of(primitive.get(0), momentum, energy), primitive);
    }

    @Override
    public Waves waves(State state) {
        Term momentum = state.conserved().get(1);
        Term velocity = state.primitive().get(1);
        Term pressure = state.primitive().get(2);
        Term sound = squaredSound(state).sqrt();
        List<Term> flux = List.of(
                momentum,
                momentum.times(velocity).plus(pressure),
                state.conserved().get(2).plus(pressure).times(velocity));
        return new Waves(flux, velocity.minus(sound), velocity.plus(sound));
    }

    private Term squaredSound(State state) {
        return gamma.times(state.primitive().get(2)).over(state.primitive().get(0));
    }

    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        Term velocity = primitive.get(1);
        return Optional.of(List.of(
                velocity.times(difference.get(0)).plus(primitive.get(0).times(difference.get(1))),
                velocity.times(difference.get(1)).plus(difference.get(2).over(primitive.get(0))),
                velocity.times(difference.get(2))
                        .plus(gamma.times(primitive.get(2)).times(difference.get(1)))));
    }

    /** The waves are (1, u − c, H − u c), (1, u, u²/2) and (1, u + c, H + u c), with H = u²/2 + c²/(γ − 1). */
    @Override
    public Eigenvectors eigenvectors(State state) {
        Term velocity = state.primitive().get(1);
        Term kinetic = velocity.squared().times(0.5);
        Term sound = squaredSound(state).sqrt();
        Term slowness = Term.ONE.over(sound);
        Term heat = squaredSound(state).times(Term.ONE.over(gamma.plus(-1)));
        UnaryOperator<List<Term>> toWaves = change -> {
            // Δp/c² and ρ Δu/c.
            Term compression = change.get(2)
                    .minus(velocity.times(change.get(1)))
                    .plus(kinetic.times(change.get(0)))
                    .times(gamma.plus(-1).times(slowness.squared()));
            Term motion = change.get(1).minus(velocity.times(change.get(0))).times(slowness);
            return List.of(
                    compression.minus(motion).times(0.5),
                    change.get(0).minus(compression),
                    compression.plus(motion).times(0.5));
        };
        UnaryOperator<List<Term>> fromWaves = strengths -> {
            Term compression = strengths.get(2).plus(strengths.get(0));
            Term motion = strengths.get(2).minus(strengths.get(0)).times(sound);
            Term density = compression.plus(strengths.get(1));
            return List.of(
                    density,
                    velocity.times(density).plus(motion),
                    kinetic.times(density).plus(velocity.times(motion)).plus(heat.times(compression)));
        };
        return new Eigenvectors(toWaves, fromWaves);
    }

    @Override
    public Term margin(List<Term> conserved) {
        Term density = conserved.get(0);
        return density.times(2)
                .times(conserved.get(2))
                .minus(conserved.get(1).squared())
                .min(density);
    }

    @Override
    public Optional<Function<List<Term>, Term>> primitiveMargin() {
        return Optional.of(primitive -> primitive.get(0).min(primitive.get(2)));
    }
}
