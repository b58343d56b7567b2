package org.shockuq.model;

import java.util.Arrays;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.moving.Remap;

/** Solves on one level's grid, and spreads the result conservatively over the problem's own. Not thread-safe. */
public final class LevelSolver {
    private static final int COARSEST_CELLS = 12;

    private final Problem problem;
    private final Problem onLevel;
    private final Ensemble solver;

    public LevelSolver(Model model, Problem problem, int level) {
        this.problem = problem;
        this.onLevel = level == 0 ? problem : problem.coarsened(domain(problem.domain(), level));
        this.solver = model.ensemble(onLevel);
    }

    /** The grid of a level, where 0 is the finest. Each halves every axis that has the cells for it. */
    public static Domain domain(Domain finest, int level) {
        return level == 0
                ? finest
                : domain(finest, level - 1)
                        .withCells(cells -> (cells + 1) / 2 >= COARSEST_CELLS ? (cells + 1) / 2 : cells);
    }

    public static int levels(Domain finest) {
        int levels = 1;
        while (domain(finest, levels).cells() < domain(finest, levels - 1).cells()) {
            levels++;
        }
        return levels;
    }

    public long cellUpdates() {
        return solver.cellUpdates();
    }

    public Solutions solve(double[][] points, long first) {
        Solutions solved = Solutions.of(
                solver, onLevel, points, "mlmc's " + onLevel.domain().size() + "-cell", first);
        return onLevel.domain().cells() == problem.domain().cells()
                ? solved
                : solved.map(problem.shape(), sample -> spread(solved.values()[sample]));
    }

    /** The states and the maps along x, and then along y. The other quantities stay as they are. */
    private double[] spread(double[] values) {
        int numbers = values.length
                - onLevel.shape().size()
                - onLevel.quantities().slots().stream()
                        .filter(slot -> slot.quantity().isMap())
                        .mapToInt(slot -> slot.end() - slot.start())
                        .sum();
        double[] fields = Arrays.copyOf(values, values.length - numbers);
        for (int axis = 0; axis < problem.domain().dimensions(); axis++) {
            fields = along(axis, fields, axis == 0 ? 1 : problem.grid().cells());
        }
        double[] all = Arrays.copyOf(fields, problem.solutionSize());
        System.arraycopy(values, values.length - numbers, all, all.length - numbers, numbers);
        return all;
    }

    /** Refines every line along an axis, whose neighbouring cells lie {@code stride} apart. */
    private double[] along(int axis, double[] values, int stride) {
        double[] coarseFaces = onLevel.domain().axis(axis).faces();
        double[] faces = problem.domain().axis(axis).faces();
        double[] coarse = new double[coarseFaces.length - 1];
        double[] fine = new double[faces.length - 1];
        double[] refined = new double[values.length / coarse.length * fine.length];
        boolean periodic = problem.ghosts(2 * axis) == Ghosts.WRAPPED;
        for (int line = 0; line < values.length / coarse.length; line++) {
            int from = line / stride * stride * coarse.length + line % stride;
            int to = line / stride * stride * fine.length + line % stride;
            for (int cell = 0; cell < coarse.length; cell++) {
                coarse[cell] = values[from + cell * stride];
            }
            Remap.between(coarseFaces, coarse, 0, faces, fine, 0, periodic, 1);
            for (int cell = 0; cell < fine.length; cell++) {
                refined[to + cell * stride] = fine[cell];
            }
        }
        return refined;
    }
}
