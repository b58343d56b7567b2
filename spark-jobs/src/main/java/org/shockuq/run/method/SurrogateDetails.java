package org.shockuq.run.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shockuq.casefile.Section;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.method.surrogate.Attempt;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.PlaneSurrogate;
import org.shockuq.method.surrogate.QuantityValues;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Problem;
import org.shockuq.store.Summary;
import org.shockuq.surrogate.line.Snapshot;
import org.shockuq.surrogate.line.Treatment;

/** What summary.json says of how a surrogate was made. */
public final class SurrogateDetails {
    /** A surrogate's details in summary.json; the lists are by output time. */
    public record Chaos(int nodes, List<Integer> chaosTerms, List<Integer> chaosDegree) implements Summary.Detail {}

    /** What is added to them after reprojection; see {@link Treatment}. */
    record Reprojected(List<Choice> reprojection) implements Summary.Detail {}

    record Choice(
            boolean reprojected, int fronts, double lambda, int terms, double smear, double steepening, double ripple) {
        static Choice of(Treatment c) {
            return new Choice(
                    c.reprojected(), c.fronts(), c.lambda(), c.terms(), c.smear(), c.steepening(), c.ripple());
        }
    }

    /** How the surrogate was reached, in summary.json: the cells of its solves, where it has local terms, and why it was not refined further. */
    record Refined(int cells, List<Boolean> spline, String ending) implements Summary.Detail {}

    /** The same in a plane; the lists are by output time. */
    record Aligned(int nodes, List<Boolean> aligned, List<Integer> fitRank, String ending) implements Summary.Detail {}

    /** Each quantity's error; see {@link QuantityValues#errorsOf}. */
    record FitErrors(Map<String, Double> quantityErrors) implements Summary.Detail {}

    private SurrogateDetails() {}

    /** Those of the answer if it is the {@code last}, and else of the raw expansion. */
    static List<Summary.Detail> of(
            Problem problem, Refiner.Outcome outcome, boolean last, Map<String, Double> quantityErrors) {
        Attempt best = outcome.best();
        Surrogate surrogate = last ? best.last() : best.raw();
        String ending = Section.spelling(outcome.ending());
        List<Summary.Detail> details = new ArrayList<>();
        if (surrogate instanceof PlaneSurrogate plane) {
            details.add(new Aligned(
                    best.nodes(),
                    each(plane.fields(), field -> field.motion() != null),
                    each(plane.fields(), field -> field.values().rank()),
                    ending));
        } else if (surrogate instanceof LineSurrogate line) {
            List<ChaosBasis> bases = each(line.snapshots(), Snapshot::basis);
            details.add(new Chaos(best.nodes(), each(bases, ChaosBasis::size), each(bases, ChaosBasis::degree)));
            details.add(new Refined(
                    best.effort().refinement() * problem.grid().cells(),
                    each(line.snapshots(), snapshot -> snapshot.spline().size() > 0),
                    ending));
        }
        if (last && !best.treatments().isEmpty()) {
            details.add(new Reprojected(each(best.treatments(), Choice::of)));
        }
        if (!quantityErrors.isEmpty()) {
            details.add(new FitErrors(quantityErrors));
        }
        return details;
    }

    private static <T, R> List<R> each(List<T> byTime, Function<T, R> part) {
        return byTime.stream().map(part).toList();
    }
}
