package org.shockuq.run.cost;

import java.util.Collections;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shockuq.math.Numbers;
import org.shockuq.model.Model;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.SolveFailure;

/**
 * One sample solved on a coarser grid, which shows what the case's own grid will take. The first step alone misleads,
 * since the waves of a blast slow down and those of a gas at rest speed up.
 *
 * @param factor the width of its cells over the case's
 * @param order the power of the number of cells with which the steps grow: 1, or more under viscosity or in a hot core
 */
record Pilot(Model model, Problem coarse, double[] inputs, double factor, double steps, double order) {
    /** The cells along an axis, and the most steps, of the coarsest pilot. */
    private static final int CELLS = 24;

    private static final int STEPS = 2000;

    /** The JVM compiles the kernels one by one. Timing ends after so long without a gain, or after the most in all. */
    private static final double STEADY_SECONDS = 2.5;

    private static final double MOST_SECONDS = 12;

    /**
     * The coarsest pilot, unless it takes too long or fails.
     *
     * @param expected the steps that the first one promises on the case's grid
     */
    static Optional<Pilot> of(Model model, Problem problem, double[] inputs, double expected) {
        int cells = problem.domain().axes().stream().mapToInt(Grid::cells).max().orElseThrow();
        double factor = Math.max(1, cells / (double) CELLS);
        return expected == 0 || expected / factor > STEPS ? Optional.empty() : solved(model, problem, inputs, factor);
    }

    private static Optional<Pilot> solved(Model model, Problem problem, double[] inputs, double factor) {
        Problem coarse = problem.coarsened(problem.domain()
                .withCells(cells -> Math.min(cells, Math.max(4, (int) Math.round(cells / factor)))));
        Ensemble solver = model.ensemble(coarse);
        try {
            solver.solve(coarse, inputs);
        } catch (SolveFailure tooCoarse) {
            return Optional.empty();
        }
        double perStep = (double) coarse.domain().cells()
                * coarse.domain().dimensions()
                * coarse.scheme().integrator().stages();
        return Optional.of(new Pilot(model, coarse, inputs, factor, solver.cellUpdates() / perStep, 1));
    }

    /** Doubles the cells while the next pilot's {@code seconds}, which must not come from a clock, fit a budget. */
    Pilot refined(Problem problem, ToDoubleFunction<Pilot> seconds, double budget) {
        double ratio = Math.min(2, factor);
        double growth = Math.pow(ratio, order + coarse.domain().dimensions());
        if (factor == 1 || growth * seconds.applyAsDouble(this) > budget) {
            return this;
        }
        return solved(model, problem, inputs, factor / ratio)
                .map(finer -> finer.withOrder(Math.log(finer.growing() / growing()) / Math.log(ratio))
                        .refined(problem, seconds, budget))
                .orElse(this);
    }

    private Pilot withOrder(double found) {
        return new Pilot(model, coarse, inputs, factor, steps, Numbers.clamp(found, 1, 2));
    }

    /** The short first steps, and one at each output, do not grow in number with the grid. */
    private double growing() {
        int fixed = (coarse.scheme().integrator() == Integrator.HANCOCK ? 3 : 0) + coarse.times().length;
        return Math.max(steps / 2, steps - fixed);
    }

    double stepsOnCaseGrid() {
        return Math.ceil(steps + growing() * (Math.pow(factor, order) - 1));
    }

    /** Times this machine: the least seconds that one step of one cell took, over repeated solves. */
    double secondsPerCellAndStep() {
        double[][] batch = Collections.nCopies(coarse.domain().batch(), inputs).toArray(double[][]::new);
        Ensemble solver = model.ensemble(coarse);
        double least = Double.POSITIVE_INFINITY;
        double end = STEADY_SECONDS;
        for (double spent = 0; spent < end; ) {
            long start = System.nanoTime();
            solver.solve(coarse, batch);
            double seconds = 1e-9 * (System.nanoTime() - start);
            spent += seconds;
            end = seconds < 0.9 * least ? Math.min(MOST_SECONDS, spent + STEADY_SECONDS) : end;
            least = Math.min(least, seconds);
        }
        return least / batch.length / steps / coarse.domain().cells();
    }
}
