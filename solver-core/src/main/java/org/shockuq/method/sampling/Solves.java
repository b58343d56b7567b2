package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;

/**
 * Full solves at a few inputs, shared out among the workers.
 *
 * @param updates the cell updates that they took
 */
public record Solves(Solutions solutions, double updates) {
    private static final int PER_TASK = 2 * LANES;

    private record Request(double[][] points, int refinement, String purpose) {}

    /**
     * Solves on the workers.
     *
     * @param refinement as in {@link Problem#refined}
     * @param purpose what a failure calls these solves
     */
    public static Solves at(Problem problem, Workers workers, double[][] points, int refinement, String purpose) {
        int tasks = (points.length + PER_TASK - 1) / PER_TASK;
        List<Solves> parts = workers.map(new Request(points, refinement, purpose), tasks, Solves::solve);
        Stream<double[]> values = parts.stream().flatMap(part -> Arrays.stream(part.solutions.values()));
        return new Solves(
                new Solutions(parts.get(0).solutions.shape(), points, values.toArray(double[][]::new)),
                parts.stream().mapToDouble(Solves::updates).sum());
    }

    private static Solves solve(Problem problem, Request request, int task) {
        int first = task * PER_TASK;
        double[][] points =
                Arrays.copyOfRange(request.points, first, Math.min(first + PER_TASK, request.points.length));
        Problem refined = problem.refined(request.refinement);
        FullSolver solver = new FullSolver(refined);
        Solutions solutions = new Solutions(refined, points).solvedBy(solver, refined, request.purpose, first);
        return new Solves(solutions, (double) solver.cellUpdates());
    }
}
