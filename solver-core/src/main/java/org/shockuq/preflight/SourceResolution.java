package org.shockuq.preflight;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.shockuq.problem.Problem;

/**
 * Finds a source that acts within less than a cell, in a way that the cell's mean state cannot show. Every scheme then gives a
 * wrong answer, and the same one on somewhat finer grids, so no error bar would tell. Not thread-safe.
 */
public final class SourceResolution {

    private final LocalLaw law;
    private final ReactionFronts fronts;
    private final ThinSources thin;

    private SourceResolution(Problem problem) {
        this.law = new LocalLaw(problem);
        this.fronts = new ReactionFronts(problem, law);
        this.thin = new ThinSources(problem, problem.domain(), law);
    }

    /** Empty if no source depends on the state. */
    public static Optional<SourceResolution> of(Problem problem) {
        List<String> variables = problem.equation().variables();
        boolean reacts = problem.balance().sources().values().stream()
                .anyMatch(source -> !Collections.disjoint(source.names(), variables));
        return reacts ? Optional.of(new SourceResolution(problem)) : Optional.empty();
    }

    /** What the cells fail to resolve in a state, and the mend. It follows the words "equation.source". */
    public Optional<String> fault(double[] inputs, double[] state, double time) {
        law.see(inputs, state, time);
        return fronts.find().or(thin::find);
    }
}
