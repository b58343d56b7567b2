package org.shockuq.model;

import java.util.Arrays;
import java.util.List;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/**
 * A model's solutions at a few inputs, shared out among the workers.
 *
 * @param updates the cell updates that they took
 */
public record Solves(double[][] values, double updates) {
    /**
     * What to solve.
     *
     * @param first the number of the first point, and {@code purpose} what they are for, as a failure will say
     * @param refinement as in {@link Problem#refined}
     */
    public record Request(Model model, double[][] points, int first, int refinement, String purpose) {}

    public static Solves at(Problem problem, Workers workers, Request request) {
        int tasks = (request.points.length - 1) / problem.budgets().solvesPerTask() + 1;
        return joined(workers.map(request, tasks, Solves::solve));
    }

    public static Solves joined(List<Solves> parts) {
        return new Solves(
                parts.stream().flatMap(part -> Arrays.stream(part.values)).toArray(double[][]::new),
                parts.stream().mapToDouble(Solves::updates).sum());
    }

    private static Solves solve(Problem problem, Request request, int task) {
        int first = task * problem.budgets().solvesPerTask();
        double[][] points = Arrays.copyOfRange(
                request.points, first, Math.min(first + problem.budgets().solvesPerTask(), request.points.length));
        Problem refined = problem.refined(request.refinement);
        Ensemble solver = request.model.ensemble(refined);
        Solutions solved = Solutions.of(solver, refined, points, request.purpose, request.first + first);
        return new Solves(solved.values(), (double) solver.cellUpdates());
    }
}
