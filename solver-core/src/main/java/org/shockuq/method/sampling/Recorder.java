package org.shockuq.method.sampling;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.shockuq.problem.Problem;

/** Records all of a problem's quantities as a solve goes on. It never changes a step. Not thread-safe. */
public final class Recorder {
    private final Problem problem;
    private final List<Recording> recordings;

    public Recorder(Problem problem) {
        this.problem = problem;
        this.recordings = problem.quantities().slots().stream()
                .map(slot -> new Recording(problem, slot))
                .toList();
    }

    /** Begins a solve. In a plane, every lane has the one realisation's point. */
    public void start(IntFunction<double[]> pointOfLane) {
        recordings.forEach(recording -> recording.start(pointOfLane));
    }

    /** Takes the state at t = 0 and after each step, as batches of lines along x. */
    public void see(Supplier<double[][][]> state, double[] times) {
        double[][][] batches = null;
        for (int index = 0; index < recordings.size(); index++) {
            if (recordings.get(index).isDue(times)) {
                batches = batches == null ? state.get() : batches;
                recordings.get(index).see(batches, times);
            }
        }
    }

    /** Writes one lane's quantities after the states of its solution. */
    public void store(int lane, double[] solution) {
        recordings.forEach(
                recording -> recording.store(lane, solution, problem.shape().size()));
    }
}
