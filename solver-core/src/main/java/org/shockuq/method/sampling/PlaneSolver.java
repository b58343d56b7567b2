package org.shockuq.method.sampling;

import org.shockuq.problem.InitialState;
import org.shockuq.problem.Operators;
import org.shockuq.problem.PlaneRealisation;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.plane.PlaneSteps;
import org.shockuq.solve.Recorder;

/** Full solves in two dimensions, one realisation at a time, where each lane of a batch is a line. Not thread-safe. */
final class PlaneSolver implements Solver {
    private final Problem problem;
    private final PlaneRealisation realisation;
    private final InitialState initial;
    private final PlaneSteps steps;
    private final Recorder recorder;

    PlaneSolver(Problem problem, boolean watching) {
        this.problem = problem;
        this.realisation = new PlaneRealisation(problem);
        this.initial = new InitialState(problem);
        this.steps = new Operators(problem).ofPlane();
        this.recorder = new Recorder(problem, watching);
        steps.observe(recorder.meter(), clocks -> recorder.see(steps::rows, clocks));
    }

    @Override
    public void evaluate(double[][] inputs, double[][] solutions) {
        for (int sample = 0; sample < inputs.length; sample++) {
            try {
                solve(inputs[sample], solutions[sample]);
            } catch (SolveFailure failure) {
                throw failure.offsetBy(sample);
            }
        }
    }

    private void solve(double[] point, double[] solution) {
        realisation.moveTo(point);
        // The place of the first output holds the initial state until then.
        initial.average(point, solution);
        steps.start(solution, realisation);
        recorder.start(lane -> point);
        steps.stepped();
        double[] times = problem.times();
        for (int output = 0; output < times.length; output++) {
            steps.advance(times[output]);
            steps.store(solution, problem.shape().start(output, 0));
            Solutions.requireValid(problem, solution, output, 0, times[output]);
        }
        steps.advance(problem.quantities().horizon());
        recorder.store(0, solution);
    }

    @Override
    public long cellUpdates() {
        return steps.evaluations() * problem.domain().cells();
    }
}
