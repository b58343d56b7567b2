package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;

/** Full solves at a few inputs, shared out among the workers. */
public final class Solves {
    private static final int PER_TASK = 2 * LANES;

    private record Request(double[][] points, int refinement, String purpose) {}

    private Solves() {}

    /**
     * Solves on the workers.
     *
     * @param refinement the solves use this many times the problem's cells, and are averaged back without their quantities
     * @param purpose what a failure calls these solves
     */
    public static Solutions at(Problem problem, Workers workers, double[][] points, int refinement, String purpose) {
        int tasks = (points.length + PER_TASK - 1) / PER_TASK;
        List<Solutions> parts = workers.map(new Request(points, refinement, purpose), tasks, Solves::solve);
        Stream<double[]> values = parts.stream().flatMap(part -> Arrays.stream(part.values()));
        return new Solutions(problem.shape(), points, values.toArray(double[][]::new));
    }

    private static Solutions solve(Problem problem, Request request, int task) {
        int first = task * PER_TASK;
        double[][] points =
                Arrays.copyOfRange(request.points, first, Math.min(first + PER_TASK, request.points.length));
        Problem refined = request.refinement == 1
                ? problem
                : problem.withCells(problem.grid().cells() * request.refinement);
        Solutions fine =
                new Solutions(refined, points).solvedBy(new FullSolver(refined), refined, request.purpose, first);
        return request.refinement == 1
                ? fine
                : fine.map(
                        problem.shape(),
                        sample -> Solutions.coarsened(
                                Arrays.copyOf(
                                        fine.values()[sample], refined.shape().size()),
                                request.refinement));
    }
}
