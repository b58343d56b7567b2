package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.function.Supplier;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.Batch;
import org.shockuq.realisation.InitialState;
import org.shockuq.realisation.Operators;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Meter;
import org.shockuq.scheme.operator.TimeStepper;
import org.shockuq.scheme.operator.Update;

/** Full solves in one dimension, where each lane of a batch is a realisation. Not thread-safe. */
final class LineSolver implements Ensemble {
    private final Problem problem;
    private final double[] outputs;
    private final InitialState initial;
    private final Batch.Factory batches;
    private final FiniteVolume operator;
    private final TimeStepper stepper;
    private final double[][] state;
    private final double[] averages;
    private final Recorder recorder;
    private final Supplier<double[][][]> asBatches;
    private final double[] clocks = new double[LANES];
    private long evaluations;

    LineSolver(Problem problem) {
        this.problem = problem;
        this.outputs = problem.times();
        this.initial = new InitialState(problem);
        this.batches = new Batch.Factory(problem);
        this.operator = new Operators(problem).solving();
        this.state = operator.newBatch();
        this.stepper = new TimeStepper(new Operators(problem).pace(), state, Update.of(operator));
        this.recorder = new Recorder(problem, false);
        this.asBatches = () -> new double[][][] {state};
        this.averages = new double[problem.stateSize()];
    }

    @Override
    public void evaluate(double[][] inputs, double[][] solutions) {
        for (int first = 0; first < inputs.length; first += LANES) {
            try {
                solveBatch(inputs, solutions, first);
            } catch (SolveFailure failure) {
                throw failure.offsetBy(first);
            }
        }
    }

    @Override
    public long cellUpdates() {
        return evaluations * problem.grid().cells();
    }

    private void solveBatch(double[][] inputs, double[][] solutions, int first) {
        int used = Math.min(LANES, inputs.length - first);
        Batch batch = batches.batch(inputs, first);
        for (int lane = 0; lane < LANES; lane++) {
            if (lane < used) {
                initial.average(batch.point(lane), averages);
            }
            operator.line().load(problem.shape(), averages, state, lane);
        }
        Arrays.fill(clocks, 0);
        TimeStepper.Dynamics dynamics = new TimeStepper.Dynamics() {
            @Override
            public void rate(double[][] values, double[] times, double[] steps, double[][] rate, double[] courantRate) {
                evaluations += used;
                Lanes lanes = batch.at(times);
                operator.rate(values, lanes, times, steps, null, rate, courantRate);
                meter().read(operator, 0, 0, lanes);
            }

            @Override
            public Meter meter() {
                return recorder.meter();
            }

            @Override
            public double firstBreak(int lane, double from, double to) {
                return batch.firstBreak(lane, from, to);
            }

            @Override
            public void stepped() {
                recorder.see(asBatches, clocks);
            }
        };
        recorder.start(batch::point);
        dynamics.stepped();
        for (int output = 0; output < outputs.length; output++) {
            stepper.advance(dynamics, state, clocks, outputs[output]);
            for (int lane = 0; lane < used; lane++) {
                operator.line().store(state, lane, problem.shape(), solutions[first + lane], output);
                Solutions.requireValid(problem, solutions[first + lane], output, lane, outputs[output]);
            }
        }
        stepper.advance(dynamics, state, clocks, problem.quantities().horizon());
        for (int lane = 0; lane < used; lane++) {
            recorder.store(lane, solutions[first + lane]);
        }
    }
}
