package org.shockuq.scheme.plane;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.Pace;

/**
 * The method of lines, for Runge-Kutta steps: the rate is the sum of the rates along the two axes, and so is the Courant
 * number. The stepper's state is the bundles along x.
 */
final class UnsplitSteps extends PlaneSteps {
    private static final double[] ONES = Doubles.of(LANES, lane -> 1);

    // Views of the stepper's arrays.
    private final Bundles rows;
    private final Bundles rates;

    private final Bundles columns;

    /** Room for two states along each axis. */
    private final List<Bundles> inputs;

    private final List<Bundles> outputs;

    /** Along each axis, at order 5 for a law that is the same everywhere. */
    private final List<Transverse> corrections;

    /** The Courant rate that was last met along each axis. */
    private final double[] courantRates = new double[2];

    UnsplitSteps(Pace pace, List<Sweep> sweeps, Bundles rows) {
        super(pace, sweeps, rows.flat(), sweeps.get(0).addition);
        this.rows = rows;
        this.rates = sweeps.get(0).newBundles();
        this.columns = sweeps.get(1).newBundles();
        this.inputs = sweeps.stream().map(Sweep::newBundles).toList();
        this.outputs = sweeps.stream().map(Sweep::newBundles).toList();
        this.corrections = pace.scheme().order() > 2 && !pace.uneven()
                ? sweeps.stream().map(Transverse::new).toList()
                : List.of();
    }

    @Override
    void reset() {
        Arrays.fill(courantRates, 0);
    }

    @Override
    public double[][][] rows() {
        return rows.bind(stepped).all();
    }

    @Override
    Bundles cellsOf(double[][] state) {
        return rows.bind(state);
    }

    @Override
    double evaluate(double[][] state, double time, double step, double[][] rate) {
        rows.bind(state).turnInto(columns);
        rates.bind(rate);
        // A step is the mean of a longer one along each axis, and it is those that must keep a system admissible.
        boolean system = sweeps.get(0).equation.variables().size() > 1;
        double total = courantRates[0] + courantRates[1];
        double[] steps = Doubles.map(courantRates, fastest -> fastest > 0 && system ? step * total / fastest : step);
        if (corrections.isEmpty() || !correctedRates(time, step, steps)) {
            sweep(0, rows, time, steps[0], rates);
            sweep(1, columns, time, steps[1], outputs.get(1));
            outputs.get(1).turnInto(outputs.get(0));
            add(outputs.get(0));
        }
        return courantRates[0] + courantRates[1];
    }

    /** Sweeps the values on the middle lines of the cells, and averages their rates; false if that is not admissible. */
    private boolean correctedRates(double time, double step, double[] steps) {
        for (int axis = 0; axis < 2; axis++) {
            int other = 1 - axis;
            Transverse across = corrections.get(other);
            IntFunction<Lanes> lanes = bundle -> lanes(other, bundle, time);
            across.toMiddles(other == 0 ? rows : columns, lanes, inputs.get(other));
            inputs.get(other).turnInto(inputs.get(axis));
            sweep(axis, inputs.get(axis), time, steps[axis], outputs.get(axis));
            outputs.get(axis).turnInto(inputs.get(other));
            across.toAverages(inputs.get(other), lanes, outputs.get(other));
            if (axis == 0) {
                outputs.get(1).turnInto(rates);
            } else {
                add(outputs.get(0));
            }
        }
        return corrections.get(0).admits(rows, step, rates, bundle -> lanes(0, bundle, time));
    }

    private void sweep(int axis, Bundles state, double time, double step, Bundles rate) {
        courantRates[axis] = 0;
        for (int bundle = 0; bundle < state.count(); bundle++) {
            Lanes lanes = lanes(axis, bundle, time);
            double ofBundle = sweeps.get(axis)
                    .rate(bundle, state.get(bundle), lanes, time, step, sweeps.get(1 - axis), rate.get(bundle));
            courantRates[axis] = Math.max(courantRates[axis], ofBundle);
        }
    }

    private void add(Bundles more) {
        for (int bundle = 0; bundle < rates.count(); bundle++) {
            double[][] sum = rates.get(bundle);
            for (int variable = 0; variable < sum.length; variable++) {
                sweeps.get(0).addition.apply(variable, sum[variable], ONES, more.get(bundle), sum);
            }
        }
    }
}
