package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shockuq.kernel.Term;

/**
 * Shallow water as a reconstruction sees it over a bed. The bed z is one more conserved variable, which never changes,
 * and the surface h + z one more primitive one. So a level surface stays level at the faces (Audusse et al., 2004).
 */
public record LayerOverBed(ShallowLayer layer) implements Physics {
    /** The entries of the flow itself. */
    public static List<Term> flow(List<Term> state) {
        return state.subList(0, state.size() - 1);
    }

    /** The bed among conserved variables, or the surface among primitive ones. */
    public static Term height(List<Term> state) {
        return state.get(state.size() - 1);
    }

    private static List<Term> over(List<Term> flow, Term height) {
        return Stream.concat(flow.stream(), Stream.of(height)).toList();
    }

    @Override
    public State ofConserved(List<Term> conserved) {
        State state = layer.ofConserved(flow(conserved));
        return new State(
                over(state.conserved(), height(conserved)),
                over(state.primitive(), state.primitive().get(0).plus(height(conserved))));
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        State state = layer.ofPrimitive(flow(primitive));
        return new State(
                over(state.conserved(), height(primitive).minus(primitive.get(0))),
                over(state.primitive(), height(primitive)));
    }

    private static State flow(State state) {
        return new State(flow(state.conserved()), flow(state.primitive()));
    }

    @Override
    public FluxAndSpeeds waves(State state) {
        FluxAndSpeeds waves = layer.waves(flow(state));
        return new FluxAndSpeeds(over(waves.flux(), Term.ZERO), waves.slowest(), waves.fastest());
    }

    /** The surface's slope drives the flow, and the surface rises with the depth. */
    @Override
    public Optional<List<Term>> advected(List<Term> primitive, List<Term> difference) {
        Term filling =
                layer.advected(flow(primitive), flow(difference)).orElseThrow().get(0);
        return layer.advected(flow(primitive), Physics.with(flow(difference), 0, height(difference)))
                .map(drift -> over(Physics.with(drift, 0, filling), filling));
    }

    /** The flow's waves are those of its surface, and the bed is a wave of its own. */
    @Override
    public Eigenvectors eigenvectors(State state) {
        Eigenvectors eigenvectors = layer.eigenvectors(flow(state));
        return new Eigenvectors(
                change -> {
                    List<Term> ofSurface =
                            Physics.with(flow(change), 0, change.get(0).plus(height(change)));
                    return over(eigenvectors.toWaves().apply(ofSurface), height(change));
                },
                strengths -> {
                    List<Term> change = eigenvectors.fromWaves().apply(flow(strengths));
                    return over(Physics.with(change, 0, change.get(0).minus(height(strengths))), height(strengths));
                });
    }

    @Override
    public List<Term> predicted(List<Term> face, List<Term> centre) {
        return layer.predicted(face, centre);
    }

    @Override
    public Term margin(List<Term> conserved) {
        return layer.margin(flow(conserved));
    }
}
