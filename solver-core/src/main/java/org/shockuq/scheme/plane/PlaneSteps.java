package org.shockuq.scheme.plane;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.Meter;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.operator.TimeStepper;
import org.shockuq.scheme.operator.Update;

/** Advances one realisation in a plane. The stepper's lanes all show the same clock. Not thread-safe. */
public abstract class PlaneSteps implements TimeStepper.Dynamics {
    final List<Sweep> sweeps;
    final TimeStepper stepper;
    /** The arrays that the stepper takes for the state. */
    final double[][] stepped;

    private final double[] clocks = new double[LANES];
    private @Nullable LineData data;
    private long evaluations;
    private Consumer<double[]> observer = times -> {};

    PlaneSteps(Pace pace, List<Sweep> sweeps, double[][] stepped, Update update) {
        this.sweeps = sweeps;
        this.stepped = stepped;
        this.stepper = new TimeStepper(pace, stepped, update);
    }

    /** The steps of a scheme, from the sweeps along x and y. */
    public static PlaneSteps of(Pace pace, List<Sweep> sweeps) {
        return pace.scheme().integrator() == Integrator.HANCOCK
                ? new SplitSteps(pace, sweeps)
                : new UnsplitSteps(pace, sweeps, sweeps.get(0).newBundles());
    }

    /** Begins a realisation at t = 0. */
    public void start(double[] state, LineData lines) {
        data = lines;
        Arrays.fill(clocks, 0);
        sweeps.forEach(sweep -> sweep.marks.reset());
        reset();
        cellsOf(stepped).load(state);
    }

    /** Takes up a realisation at a later time, where its next step is planned for a Courant rate. */
    public void resume(double[] state, LineData lines, double time, double courantRate) {
        start(state, lines);
        Arrays.fill(clocks, time);
        stepper.restart(courantRate);
    }

    /** Steps on to {@code target} without a fresh start, and returns the Courant rate of the last step. */
    public double proceed(double target) {
        while (clocks[0] < target) {
            stepper.step(this, stepped, clocks, target);
        }
        return stepper.expectedRate();
    }

    /** Shows every sweep to a meter, and hands the clocks to an observer after each step. */
    public void observe(Meter meter, Consumer<double[]> chosen) {
        sweeps.forEach(sweep -> sweep.meter = meter);
        observer = chosen;
    }

    @Override
    public Meter meter() {
        return sweeps.get(0).meter;
    }

    @Override
    public void stepped() {
        observer.accept(clocks);
    }

    /** The present state as bundles along x; valid until the next step. */
    public abstract double[][][] rows();

    /** Steps until the clock shows exactly {@code target}. */
    public void advance(double target) {
        stepper.advance(this, stepped, clocks, target);
    }

    /** The Courant number per unit of time of the present state, with the boundary values of some time. */
    public double courantRate(double time) {
        double[] courantRate = new double[LANES];
        double[][] rate = Arrays.stream(stepped).map(double[]::clone).toArray(double[][]::new);
        rate(stepped, new double[] {time}, new double[1], rate, courantRate);
        return courantRate[0];
    }

    /** The sweeps over all the cells so far. */
    public long evaluations() {
        return evaluations;
    }

    @Override
    public void rate(double[][] state, double[] times, double[] steps, double[][] rate, double[] courantRate) {
        evaluations += sweeps.size();
        Objects.requireNonNull(data).see(cellsOf(state)::first);
        try {
            Arrays.fill(courantRate, evaluate(state, times[0], steps[0], rate));
        } catch (SolveFailure failure) {
            throw failure.offsetBy(-failure.sample());
        }
    }

    @Override
    public double firstBreak(int lane, double from, double to) {
        return Objects.requireNonNull(data).firstBreak(from, to);
    }

    Lanes lanes(int axis, int bundle, double time) {
        return Objects.requireNonNull(data).at(axis, bundle, time);
    }

    /** Writes the present state into a solution, from {@code start} on. */
    public void store(double[] solution, int start) {
        cellsOf(stepped).store(solution, start);
    }

    /** Forgets the last realisation. */
    abstract void reset();

    /** The cells that such arrays stand for. */
    abstract Bundles cellsOf(double[][] state);

    /** Writes their rate, and returns the Courant rate. */
    abstract double evaluate(double[][] state, double time, double step, double[][] rate);
}
