package org.shockuq.surrogate.plane;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.alignment.Raster;
import org.shockuq.alignment.Warp;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** Draws from any {@link FieldFit} of one problem, with one set of scratch arrays. Not thread-safe. */
public final class FieldEvaluator {

    private record WarpKey(ControlLattice lattice, int size) {}

    private final Problem problem;
    private final Raster raster;
    private final StateRepair repair;
    private final Map<WarpKey, Warp> warps = new HashMap<>();
    private final Map<Integer, double[]> room = new HashMap<>();

    FieldEvaluator(Problem problem) {
        this.problem = problem;
        this.raster = FieldFit.rasterOf(problem);
        this.repair = new StateRepair(problem, raster);
    }

    /** An ensemble that writes some fits in turn into each solution, from {@code start} on. */
    public static Ensemble ensemble(Problem problem, List<FieldFit> fits, int start) {
        FieldEvaluator evaluator = new FieldEvaluator(problem);
        return (inputs, solutions) -> {
            int at = start;
            for (FieldFit fit : fits) {
                evaluator.write(fit, inputs, solutions, at);
                at += fit.size();
            }
        };
    }

    /** Writes the values at each point into its solution, from {@code start} on. */
    void write(FieldFit fit, double[][] points, double[][] solutions, int start) {
        fit.values().write(problem.inputs(), points, solutions, start);
        Motion motion = fit.motion();
        if (motion == null && fit.means().isNone()) {
            return;
        }
        double[] values = room.computeIfAbsent(fit.size(), double[]::new);
        for (int k = 0; k < points.length; k++) {
            System.arraycopy(solutions[k], start, values, 0, values.length);
            if (motion != null) {
                warps.computeIfAbsent(
                                new WarpKey(motion.lattice(), fit.size()),
                                form -> new Warp(raster, form.lattice, form.size / raster.size()))
                        .by(motion.at(problem.inputs(), points[k])[0])
                        .push(values, values);
            }
            if (!fit.means().isNone()
                    && !repair.apply(
                            values, fit.means().at(problem.inputs(), points[k]).row(0), fit.speed())) {
                Solutions.requireDrawn(problem, values, k, problem.times()[start / problem.stateSize()]);
            }
            System.arraycopy(values, 0, solutions[k], start, values.length);
        }
    }
}
