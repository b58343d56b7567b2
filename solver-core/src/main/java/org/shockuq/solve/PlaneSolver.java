package org.shockuq.solve;

import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.realisation.Operators;
import org.shockuq.realisation.PlaneRealisation;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.plane.PlaneSteps;

/** Full solves in two dimensions, one realisation at a time, where each lane of a batch is a line. Not thread-safe. */
final class PlaneSolver implements Ensemble {
    private final Problem problem;
    private final PlaneRealisation realisation;
    private final InitialState initial;
    private final PlaneSteps steps;
    private final Recorder recorder;

    PlaneSolver(Problem problem) {
        this.problem = problem;
        this.realisation = new PlaneRealisation(problem);
        this.initial = new InitialState(problem);
        this.steps = new Operators(problem).ofPlane();
        this.recorder = new Recorder(problem, problem.scheme().integrator() == Integrator.HANCOCK);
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
