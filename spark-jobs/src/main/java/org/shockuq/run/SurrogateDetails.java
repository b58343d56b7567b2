package org.shockuq.run;

import java.util.List;
import org.shockuq.casefile.Section;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.Snapshot;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.random.ChaosBasis;
import org.shockuq.store.Summary;

/** What summary.json says of how a surrogate was made. */
public final class SurrogateDetails {
    /** A surrogate's details in summary.json; the lists are by output time. */
    public record Chaos(int nodes, List<Integer> chaosTerms, List<Integer> chaosDegree) implements Summary.Detail {}

    /** What is added to them after reprojection; see {@link SurrogatePipeline.Choice}. */
    record Reprojected(List<Choice> reprojection) implements Summary.Detail {}

    record Choice(
            boolean reprojected, int fronts, double lambda, int terms, double smear, double steepening, double ripple) {
        static Choice of(SurrogatePipeline.Choice c) {
            return new Choice(
                    c.reprojected(), c.fronts(), c.lambda(), c.terms(), c.smear(), c.steepening(), c.ripple());
        }
    }

    /** How the surrogate was reached, in summary.json: the cells of its solves, where it has local terms, and why it was not refined further. */
    record Refined(int cells, List<Boolean> spline, String ending) implements Summary.Detail {}

    /** The same in a plane; the lists are by output time. */
    record Aligned(int nodes, List<Boolean> aligned, List<Integer> fitRank, String ending) implements Summary.Detail {}

    private SurrogateDetails() {}

    static List<Summary.Detail> of(Run run, Refiner.Outcome outcome, Surrogate surrogate) {
        Refiner.Attempt best = outcome.best();
        String ending = Section.spelling(outcome.ending());
        if (run.problem.domain().isPlane()) {
            return List.of(new Aligned(
                    best.nodes(),
                    surrogate.fields().stream()
                            .map(field -> field.motion() != null)
                            .toList(),
                    surrogate.fields().stream()
                            .map(field -> field.values().rank())
                            .toList(),
                    ending));
        }
        List<ChaosBasis> bases =
                surrogate.snapshots().stream().map(Snapshot::basis).toList();
        return List.of(
                new Chaos(
                        best.nodes(),
                        bases.stream().map(ChaosBasis::size).toList(),
                        bases.stream().map(ChaosBasis::degree).toList()),
                new Refined(
                        best.effort().refinement() * run.problem.grid().cells(),
                        surrogate.snapshots().stream()
                                .map(snapshot -> snapshot.spline().size() > 0)
                                .toList(),
                        ending));
    }

    static Summary.Detail of(List<SurrogatePipeline.Choice> choices) {
        return new Reprojected(choices.stream().map(Choice::of).toList());
    }
}
