package org.shockuq.method.sampling;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.scheme.SolveFailure;

/** Full solves at a few inputs, with one solution per point. */
public record Solves(double[][] points, double[][] solutions) {
    private static final int PER_TASK = 2 * LANES;

    private record Request(double[][] points, int refinement, String purpose) {}

    /**
     * Solves on the workers.
     *
     * @param refinement the solves use this many times the problem's cells, and are averaged back
     * @param purpose what a failure calls these solves
     */
    public static Solves at(Workers workers, double[][] points, int refinement, String purpose) {
        List<Solves> parts = workers.map(
                new Request(points, refinement, purpose), (points.length + PER_TASK - 1) / PER_TASK, Solves::solve);
        return new Solves(
                points,
                parts.stream().flatMap(part -> Arrays.stream(part.solutions)).toArray(double[][]::new));
    }

    private static Solves solve(Problem problem, Request request, int task) {
        int first = task * PER_TASK;
        double[][] points =
                Arrays.copyOfRange(request.points, first, Math.min(first + PER_TASK, request.points.length));
        Problem refined = request.refinement == 1
                ? problem
                : problem.withCells(problem.grid().cells() * request.refinement);
        try {
            return new Solves(
                    points,
                    Arrays.stream(new FullSolver(refined).solve(refined, points))
                            .map(solution -> Solutions.coarsened(solution, request.refinement))
                            .toArray(double[][]::new));
        } catch (SolveFailure failure) {
            throw Solutions.named(failure, request.purpose, first, problem, points);
        }
    }

    /** Each solution's state at one output time. */
    public double[][] states(int time, int stateSize) {
        return Arrays.stream(solutions)
                .map(solution -> Arrays.copyOfRange(solution, time * stateSize, (time + 1) * stateSize))
                .toArray(double[][]::new);
    }
}
