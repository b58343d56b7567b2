package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shockuq.kernel.Term;

/**
 * An equation as {@link Term}s, which the scheme compiles into its own loops. The built-in equations state theirs, and
 * any other {@link Equation} is called between the loops.
 */
public interface Physics {
    /** An equation that states its physics. */
    interface Stated {
        Physics physics(List<Term> parameters);
    }

    /** One state in both sets of variables; only what is used gets computed. */
    record State(List<Term> conserved, List<Term> primitive) {}

    /** The flux f(q), and the least and the greatest eigenvalue of f′(q). */
    record FluxAndSpeeds(List<Term> flux, Term slowest, Term fastest) {}

    /** The two linear maps between differences of the conserved variables and the strengths of the waves in them. */
    record Eigenvectors(UnaryOperator<List<Term>> toWaves, UnaryOperator<List<Term>> fromWaves) {}

    /** The physics of any equation, given the values of its {@link Equation#parameters()}. */
    static Physics of(Equation equation, List<Term> parameters) {
        return equation instanceof Stated stated ? stated.physics(parameters) : new CalledPhysics(equation, parameters);
    }

    /** A state, or its flux or its rate, with one entry replaced. */
    static List<Term> with(List<Term> state, int index, Term entry) {
        return Term.list(state.size(), k -> k == index ? entry : state.get(k));
    }

    FluxAndSpeeds waves(State state);

    default State ofConserved(List<Term> conserved) {
        return new State(conserved, conserved);
    }

    default State ofPrimitive(List<Term> primitive) {
        return new State(primitive, primitive);
    }

    /** A(p) times a difference of the primitive variables p, where p_t + A(p) p_x = 0; empty if A is not known. */
    default Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        return Optional.empty();
    }

    /** Whether the wave speeds cost several times as much as the flux. */
    default boolean hasDearSpeeds() {
        return false;
    }

    /** Those of f′ at a state. Where they are not known, each variable counts as a wave. */
    default Eigenvectors eigenvectors(State state) {
        return new Eigenvectors(values -> values, values -> values);
    }

    /** What is positive where primitive variables are admissible, if the predictor can lose that and it is quick to tell. */
    default Optional<Function<List<Term>, Term>> primitiveMargin() {
        return Optional.empty();
    }

    /** The primitive variables that a predictor has given a face, mended if they have run dry. */
    default List<Term> predicted(List<Term> face, List<Term> centre) {
        return face;
    }

    /** Positive where a state is admissible and has a flux; elsewhere not, or NaN. */
    default Term margin(List<Term> conserved) {
        return waves(ofConserved(conserved)).flux().get(0).zeroIfFinite().plus(1);
    }
}
