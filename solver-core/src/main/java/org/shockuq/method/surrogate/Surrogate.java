package org.shockuq.method.surrogate;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.method.field.FieldFit;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;

/**
 * A cheap stand-in for the solver. It is plain data, so it can be stored and broadcast.
 *
 * @param snapshots one per output time on a line
 * @param fields one per output time in a plane
 */
public record Surrogate(List<Snapshot> snapshots, List<FieldFit> fields) {
    /**
     * One on a line.
     *
     * @param snapshots one per output time
     */
    public Surrogate(List<Snapshot> snapshots) {
        this(snapshots, List.of());
    }

    /**
     * Draws realisations.
     *
     * @param problem the problem that this surrogate was built for
     * @return an ensemble for one thread
     */
    public Ensemble ensemble(Problem problem) {
        if (snapshots.isEmpty()) {
            return FieldFit.ensemble(problem, fields, 0);
        }
        List<SnapshotEvaluator> evaluators = snapshots.stream()
                .map(snapshot -> new SnapshotEvaluator(problem, snapshot))
                .toList();
        double[] times = problem.times();
        return (inputs, solutions) -> IntStream.range(0, evaluators.size())
                .forEach(time -> evaluators.get(time).evaluate(inputs, (state, sample) -> {
                    Solutions.requireDrawn(problem, state, sample, times[time]);
                    System.arraycopy(
                            state, 0, solutions[sample], problem.shape().start(time, 0), state.length);
                }));
    }
}
