package org.shockuq.method.surrogate;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.operator.FiniteVolume;

/**
 * A cheap stand-in for the solver. It is plain data, so it can be stored and broadcast.
 *
 * @param snapshots one per output time
 */
public record Surrogate(List<Snapshot> snapshots) {
    /**
     * Draws realisations.
     *
     * @param problem the problem that this surrogate was built for
     * @return an ensemble for one thread
     */
    public Ensemble ensemble(Problem problem) {
        List<SnapshotEvaluator> evaluators = snapshots.stream()
                .map(snapshot -> new SnapshotEvaluator(problem, snapshot))
                .toList();
        double[] times = problem.times();
        return (inputs, solutions) -> IntStream.range(0, evaluators.size())
                .forEach(time -> evaluators.get(time).evaluate(inputs, (state, sample) -> {
                    requireValid(problem, state, sample, times[time]);
                    System.arraycopy(
                            state, 0, solutions[sample], problem.shape().start(time, 0), state.length);
                }));
    }

    private static void requireValid(Problem problem, double[] state, int sample, double time) {
        try {
            Solutions.requireValid(problem, state, 0, sample, time);
        } catch (SolveFailure failure) {
            throw failure.advising(
                    FiniteVolume.ADVICE,
                    "The surrogate's fit is the cause: it does not reach to these inputs. Use mc there.");
        }
    }
}
