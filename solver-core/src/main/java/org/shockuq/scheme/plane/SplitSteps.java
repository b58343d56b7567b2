package org.shockuq.scheme.plane;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.operator.Update;

/**
 * Dimensional splitting for a one-step scheme: a whole step along one axis, then along the other. The axes take turns to
 * go first, which makes it of second order (Strang, 1968), and each is stable up to a Courant number of 1.
 *
 * <p>A step reads the bundles of one axis and ends in those of the other. So the stepper's state is only the number of
 * the axis that holds the cells, and a rejected step leaves them as they were.
 */
final class SplitSteps extends PlaneSteps {
    private final List<Bundles> cells;
    private final List<double[][]> scratch;

    SplitSteps(Pace pace, List<Sweep> sweeps) {
        super(pace, sweeps, new double[1][LANES], Update.EXCHANGE);
        this.cells = sweeps.stream().map(Sweep::newBundles).toList();
        this.scratch = sweeps.stream().map(Sweep::newBatch).toList();
    }

    @Override
    void reset() {
        Arrays.fill(stepped[0], 0);
    }

    @Override
    public double[][][] rows() {
        if (stepped[0][0] == 1) {
            cells.get(1).turnInto(cells.get(0));
        }
        return cells.get(0).all();
    }

    @Override
    Bundles cellsOf(double[][] state) {
        return cells.get((int) state[0][0]);
    }

    @Override
    double evaluate(double[][] state, double time, double step, double[][] after) {
        int first = (int) state[0][0];
        int second = 1 - first;
        double courantRate = 0;
        for (int bundle = 0; bundle < cells.get(first).count(); bundle++) {
            courantRate = Math.max(courantRate, advance(first, bundle, time, step));
            cells.get(first).turnInto(cells.get(second), bundle, scratch.get(first));
        }
        // A step that will be rejected may have left states that have no flux.
        int bundles = stepper.rejects(step, courantRate) ? 0 : cells.get(second).count();
        for (int bundle = 0; bundle < bundles; bundle++) {
            courantRate = Math.max(courantRate, advance(second, bundle, time, step));
            double[][] ofBundle = cells.get(second).get(bundle);
            for (int variable = 0; variable < ofBundle.length; variable++) {
                Update.EXCHANGE.apply(variable, ofBundle[variable], state[0], scratch.get(second), ofBundle);
            }
        }
        Arrays.fill(after[0], second);
        return courantRate;
    }

    private double advance(int axis, int bundle, double time, double step) {
        Lanes lanes = lanes(axis, bundle, time);
        double[][] state = cells.get(axis).get(bundle);
        return sweeps.get(axis).advance(bundle, state, lanes, time, step, sweeps.get(1 - axis), scratch.get(axis));
    }
}
