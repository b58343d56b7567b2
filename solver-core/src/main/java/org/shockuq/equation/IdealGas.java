package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/**
 * The physics of {@link Euler}'s equations along a line, after chapter 3 of Toro, "Riemann Solvers and Numerical Methods".
 * A state is (ρ, u, p) on its own, and (ρ, u, v, p) in a plane, where v is the velocity across the line.
 */
public record IdealGas(Term gamma) implements Physics {
    /** The entry across the line, which is 0 in one dimension. */
    public static Term across(List<Term> state) {
        return state.size() > 3 ? state.get(2) : Term.ZERO;
    }

    /** The energy or the pressure. */
    public static Term last(List<Term> state) {
        return state.get(state.size() - 1);
    }

    /** A state with as many entries as {@code model}. */
    public static List<Term> like(List<Term> model, Term first, Term along, Term across, Term last) {
        return model.size() > 3 ? List.of(first, along, across, last) : List.of(first, along, last);
    }

    @Override
    public State ofConserved(List<Term> conserved) {
        Term density = conserved.get(0);
        // One division serves both velocities.
        UnaryOperator<Term> perMass =
                conserved.size() > 3 ? Term.ONE.over(density)::times : value -> value.over(density);
        Term velocity = perMass.apply(conserved.get(1));
        Term drift = perMass.apply(across(conserved));
        Term kinetic = kinetic(conserved.get(1), velocity, across(conserved), drift);
        Term pressure = gamma.plus(-1).times(last(conserved).minus(kinetic));
        return new State(conserved, like(conserved, density, velocity, drift, pressure));
    }

    private static Term kinetic(Term momentum, Term velocity, Term momentumAcross, Term drift) {
        return momentum.times(0.5)
                .times(velocity)
                .plus(momentumAcross.times(0.5).times(drift));
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        return withHeat(primitive, last(primitive).over(gamma.plus(-1)));
    }

    /** The same to round-off, without a division in every cell. */
    public State ofPrimitiveQuickly(List<Term> primitive) {
        return withHeat(primitive, last(primitive).times(Term.ONE.over(gamma.plus(-1))));
    }

    private static State withHeat(List<Term> primitive, Term internalEnergy) {
        Term velocity = primitive.get(1);
        Term momentum = primitive.get(0).times(velocity);
        Term momentumAcross = primitive.get(0).times(across(primitive));
        Term energy = internalEnergy.plus(kinetic(momentum, velocity, momentumAcross, across(primitive)));
        return new State(like(primitive, primitive.get(0), momentum, momentumAcross, energy), primitive);
    }

    @Override
    public FluxAndSpeeds waves(State state) {
        Term momentum = state.conserved().get(1);
        Term velocity = state.primitive().get(1);
        Term pressure = last(state.primitive());
        Term sound = squaredSound(state).sqrt();
        List<Term> flux = like(
                state.conserved(),
                momentum,
                momentum.times(velocity).plus(pressure),
                momentum.times(across(state.primitive())),
                last(state.conserved()).plus(pressure).times(velocity));
        return new FluxAndSpeeds(flux, velocity.minus(sound), velocity.plus(sound));
    }

    private Term squaredSound(State state) {
        return gamma.times(last(state.primitive())).over(state.primitive().get(0));
    }

    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        Term velocity = primitive.get(1);
        return Optional.of(like(
                primitive,
                velocity.times(difference.get(0)).plus(primitive.get(0).times(difference.get(1))),
                velocity.times(difference.get(1)).plus(last(difference).over(primitive.get(0))),
                velocity.times(across(difference)),
                velocity.times(last(difference))
                        .plus(gamma.times(last(primitive)).times(difference.get(1)))));
    }

    /**
     * The waves are (1, u − c, v, H − u c), (1, u, v, K), the shear (0, 0, c, v c) and (1, u + c, v, H + u c), with
     * K = (u² + v²)/2 and H = K + c²/(γ − 1).
     */
    @Override
    public Eigenvectors eigenvectors(State state) {
        Term velocity = state.primitive().get(1);
        Term drift = across(state.primitive());
        Term kinetic = velocity.squared().plus(drift.squared()).times(0.5);
        Term sound = squaredSound(state).sqrt();
        Term slowness = Term.ONE.over(sound);
        Term heat = squaredSound(state).times(Term.ONE.over(gamma.plus(-1)));
        UnaryOperator<List<Term>> toWaves = change -> {
            // Δp/c², ρ Δu/c and ρ Δv/c.
            Term compression = last(change)
                    .minus(velocity.times(change.get(1)))
                    .minus(drift.times(across(change)))
                    .plus(kinetic.times(change.get(0)))
                    .times(gamma.plus(-1).times(slowness.squared()));
            Term motion = change.get(1).minus(velocity.times(change.get(0))).times(slowness);
            Term shear = across(change).minus(drift.times(change.get(0))).times(slowness);
            return like(
                    change,
                    compression.minus(motion).times(0.5),
                    change.get(0).minus(compression),
                    shear,
                    compression.plus(motion).times(0.5));
        };
        UnaryOperator<List<Term>> fromWaves = strengths -> {
            Term compression = last(strengths).plus(strengths.get(0));
            Term motion = last(strengths).minus(strengths.get(0)).times(sound);
            Term shear = across(strengths).times(sound);
            Term density = compression.plus(strengths.get(1));
            return like(
                    strengths,
                    density,
                    velocity.times(density).plus(motion),
                    drift.times(density).plus(shear),
                    kinetic.times(density)
                            .plus(velocity.times(motion))
                            .plus(heat.times(compression))
                            .plus(drift.times(shear)));
        };
        return new Eigenvectors(toWaves, fromWaves);
    }

    @Override
    public Term margin(List<Term> conserved) {
        Term density = conserved.get(0);
        return density.times(2)
                .times(last(conserved))
                .minus(conserved.get(1).squared())
                .minus(across(conserved).squared())
                .min(density);
    }

    @Override
    public Optional<Function<List<Term>, Term>> primitiveMargin() {
        return Optional.of(primitive -> primitive.get(0).min(last(primitive)));
    }
}
