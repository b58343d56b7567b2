package org.shockuq.method.field;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.alignment.Raster;
import org.shockuq.alignment.Warp;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;

/** Draws from any {@link FieldFit} of one problem, with one set of scratch arrays. Not thread-safe. */
final class FieldEvaluator {
    /** Points whose modes are summed together, so that each mode is read once for them all. */
    private static final int BATCH = 8;

    private record Form(ControlLattice lattice, int size) {}

    private final Problem problem;
    private final Raster raster;
    private final StateRepair repair;
    private final Map<Form, Warp> warps = new HashMap<>();
    private final Map<Integer, Matrix> sums = new HashMap<>();

    FieldEvaluator(Problem problem) {
        this.problem = problem;
        this.raster = FieldFit.rasterOf(problem);
        this.repair = new StateRepair(problem, raster);
    }

    /** Writes the values at each point into its solution, from {@code start} on. */
    void write(FieldFit fit, double[][] points, double[][] solutions, int start) {
        Motion motion = fit.motion();
        double[] values = new double[fit.size()];
        for (int first = 0; first < points.length; first += BATCH) {
            double[][] batch = Arrays.copyOfRange(points, first, Math.min(points.length, first + BATCH));
            Matrix departures = sums.computeIfAbsent(fit.size(), size -> new Matrix(BATCH, size))
                    .corner(batch.length, fit.size());
            fit.values()
                    .amplitudes()
                    .at(problem.inputs(), batch)
                    .times(fit.values().modes(), departures);
            for (int k = 0; k < batch.length; k++) {
                bounded(fit.values(), departures.data(), departures.start(k), values);
                if (motion != null) {
                    warps.computeIfAbsent(
                                    new Form(motion.lattice(), fit.size()),
                                    form -> new Warp(raster, form.lattice, form.size / raster.size()))
                            .by(motion.at(problem.inputs(), batch[k])[0])
                            .push(values, values);
                }
                if (!fit.means().isNone()
                        && !repair.apply(
                                values,
                                fit.means().at(problem.inputs(), batch[k]).row(0),
                                fit.speed())) {
                    Solutions.requireDrawn(problem, values, first + k, problem.times()[start / problem.stateSize()]);
                }
                System.arraycopy(values, 0, solutions[first + k], start, values.length);
            }
        }
    }

    private static void bounded(LowRank form, double[] departures, int from, double[] values) {
        double[] mean = form.mean();
        double[] lower = form.lower();
        double[] upper = form.upper();
        // With one index for all the arrays, the JVM vectorises the loop.
        System.arraycopy(departures, from, values, 0, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(lower[i], Math.min(upper[i], mean[i] + values[i]));
        }
    }
}
