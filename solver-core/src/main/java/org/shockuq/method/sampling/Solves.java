package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;

/**
 * Full solves at a few inputs, shared out among the workers.
 *
 * @param updates the cell updates that they took
 */
public record Solves(Solutions solutions, double updates) {
    private record Request(double[][] points, int first, int refinement, String purpose) {}

    /**
     * Solves on the workers.
     *
     * @param refinement as in {@link Problem#refined}
     * @param purpose what a failure calls these solves
     */
    public static Solves at(Problem problem, Workers workers, double[][] points, int refinement, String purpose) {
        return joined(inTasks(problem, workers, points, 0, refinement, purpose));
    }

    /** What each task gives, for the points from {@code first} on. */
    public static List<Solves> inTasks(
            Problem problem, Workers workers, double[][] points, int first, int refinement, String purpose) {
        int tasks = (points.length - first - 1) / perTask(problem) + 1;
        return workers.map(new Request(points, first, refinement, purpose), tasks, Solves::solve);
    }

    public static Solves joined(List<Solves> parts) {
        Function<Function<Solutions, double[][]>, double[][]> all = rows -> parts.stream()
                .flatMap(part -> Arrays.stream(rows.apply(part.solutions)))
                .toArray(double[][]::new);
        return new Solves(
                new Solutions(
                        parts.get(0).solutions.shape(), all.apply(Solutions::points), all.apply(Solutions::values)),
                parts.stream().mapToDouble(Solves::updates).sum());
    }

    private static int perTask(Problem problem) {
        return problem.domain().isPlane() ? 1 : 2 * LANES;
    }

    private static Solves solve(Problem problem, Request request, int task) {
        int first = request.first + task * perTask(problem);
        double[][] points =
                Arrays.copyOfRange(request.points, first, Math.min(first + perTask(problem), request.points.length));
        Problem refined = problem.refined(request.refinement);
        FullSolver solver = new FullSolver(refined);
        Solutions solutions = new Solutions(refined, points).solvedBy(solver, refined, request.purpose, first);
        return new Solves(solutions, (double) solver.cellUpdates());
    }
}
