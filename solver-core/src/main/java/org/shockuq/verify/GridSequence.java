package org.shockuq.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.math.BadSetting;
import org.shockuq.model.Model;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.statistics.SampleRows;

/**
 * Some realisations on the problem's grid and on finer ones, each with twice the cells of the last.
 *
 * @param solves on the problem's own grid, as they are
 * @param levels from every grid, with their jumps sharpened, averaged onto the problem's own
 * @param jumps in the rows of {@link Reference#jumps}
 * @param updates the cell updates on each grid
 * @param failure why the finer grids are missing, or empty
 */
record GridSequence(
        Solutions solves,
        List<Solutions> levels,
        SampleRows jumps,
        QuantityGrids quantities,
        double[] updates,
        String failure) {
    /** All the points, the finest grid's cells over the problem's along an axis, and whether the finer grids record the quantities. */
    record GridRequest(Model model, double[][] points, int refinement, boolean quantities, String purpose) {}

    /** Task {@code task} takes one batch of the points. */
    static GridSequence solve(Problem problem, GridRequest request, int task) {
        int first = task * problem.domain().batch();
        double[][] points = Arrays.copyOfRange(
                request.points, first, Math.min(first + problem.domain().batch(), request.points.length));
        List<Solutions> solved = new ArrayList<>();
        double[] updates = new double[1 + Integer.numberOfTrailingZeros(request.refinement)];
        String failure = "";
        for (int level = 0; level < updates.length && failure.isEmpty(); level++) {
            int factor = 1 << level;
            Problem refined = request.quantities && level > 0
                    ? problem.on(problem.domain().withCells(cells -> factor * cells))
                    : problem.refined(factor);
            Ensemble solver = request.model.ensemble(refined);
            try {
                String purpose = request.purpose
                        + (level == 0 ? "" : "'s " + refined.domain().size() + "-cell");
                solved.add(Solutions.of(solver, refined, points, purpose, first));
            } catch (SolveFailure | BadSetting fault) {
                if (level == 0) {
                    throw fault;
                }
                failure = String.valueOf(fault.getMessage());
            }
            updates[level] = (double) solver.cellUpdates();
        }
        List<double[][]> recorded = IntStream.range(0, request.quantities ? solved.size() : 1)
                .mapToObj(level -> QuantityGrids.partOf(problem, solved.get(level), 1 << level))
                .toList();
        QuantityGrids quantities = request.quantities
                ? QuantityGrids.completed(
                        request.model, problem, points, recorded, more -> updates[updates.length - 1] += (double) more)
                : new QuantityGrids(points, recorded, 0);
        Solutions solutions = solved.get(0)
                .map(problem.shape(), sample -> solved.get(0).values()[sample].clone());
        SampleRows jumps =
                problem.domain().isPlane() ? new SampleRows(1, new double[0]) : sharpen(problem, solved, first);
        List<Solutions> levels = IntStream.range(0, solved.size())
                .mapToObj(level -> solved.get(level)
                        .map(
                                problem.shape(),
                                sample -> Solutions.coarsened(
                                        Arrays.copyOf(
                                                solved.get(level).values()[sample],
                                                solved.get(level).shape().size()),
                                        problem.domain(),
                                        1 << level)))
                .toList();
        return new GridSequence(solutions, levels, jumps, quantities, updates, failure);
    }

    /** Sharpens the jumps in place, and returns them. */
    private static SampleRows sharpen(Problem problem, List<Solutions> solved, int first) {
        Discontinuities finder = new Discontinuities(problem);
        List<FrontProfiles> grids = IntStream.range(0, solved.size())
                .mapToObj(level -> new FrontProfiles(problem.refined(1 << level)))
                .toList();
        int last = solved.size() - 1;
        int before = Math.max(0, last - 1);
        DoubleStream.Builder rows = DoubleStream.builder();
        for (int sample = 0; sample < solved.get(0).points().length; sample++) {
            for (int time = 0; time < problem.shape().times(); time++) {
                Profile finest = grids.get(last).of(solved.get(last), sample, time);
                double[] scales = grids.get(last).scales(finest);
                List<Front> jumps = finder.in(
                        solved.get(0).points()[sample],
                        grids.get(before).of(solved.get(before), sample, time),
                        finest,
                        grids.get(last).asSolved(solved.get(last), sample, time),
                        scales);
                for (Front jump : jumps) {
                    FrontProfiles.addRow(rows, first + sample, time, jump, scales);
                }
                for (int level = 0; level <= last; level++) {
                    Solutions solutions = solved.get(level);
                    FrontProfiles grid = grids.get(level);
                    double[] sharp = finder.sharpened(
                            grid.of(solutions, sample, time), grid.asSolved(solutions, sample, time), jumps, scales);
                    System.arraycopy(
                            sharp,
                            0,
                            solutions.values()[sample],
                            solutions.shape().start(time, 0),
                            sharp.length);
                }
            }
        }
        return new SampleRows(3 + problem.variables(), rows.build().toArray());
    }
}
