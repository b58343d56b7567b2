package org.shockuq.job;

import java.util.EnumMap;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.statistics.Sketch;

/**
 * The rough size of a case, known before anything is solved. Making one refuses what could only fail later.
 *
 * @param steps time steps in one solve
 * @param secondsPerSolve CPU time on a current core
 * @param cpuSeconds the same for each method, sampling included
 * @param memoryBytes what the driver needs
 */
public record Workload(double steps, double secondsPerSolve, Map<Method, Double> cpuSeconds, double memoryBytes) {
    /** Seconds per value: for one first-order stage, one draw from a surrogate, and one exact solution. */
    private static final double STAGE = 0.6e-9;

    private static final double DRAW = 40e-9;
    private static final double EXACT = 2e-6;

    /** Checks a case and sizes it. */
    public static Workload of(Case runCase) {
        Problem problem = runCase.problem();
        double steps = Preflight.check(problem);
        double solve = Math.max(1, steps)
                * problem.scheme().integrator().stages()
                * problem.stateSize()
                * STAGE
                * problem.scheme().order()
                * (problem.variables() > 1 ? 1.5 : 1);
        double samples = (double) runCase.sampling().samples();
        double draws = samples * problem.solutionSize() * DRAW;
        double tuning = 250 * solve;
        double nodeValues = 0;
        Map<Method, Double> seconds = new EnumMap<>(Method.class);
        for (Method method : runCase.methods()) {
            int nodes = switch (method) {
                case DBFE ->
                    runCase.dbfe().space(problem, runCase.seed()).nodes().count();
                case GPC -> runCase.gpc().space(problem, runCase.seed()).nodes().count();
                case COLLOCATION -> runCase.collocation().nodeCount(problem);
                default -> 0;
            };
            nodeValues = Math.max(nodeValues, (double) nodes * (problem.solutionSize() + 2.0 * problem.stateSize()));
            seconds.put(
                    method,
                    switch (method) {
                        case MC -> samples * solve + draws / 2;
                        case MLMC -> samples * solve / 2 + draws;
                        case EXACT -> samples * problem.solutionSize() * EXACT;
                        case DBFE_RAW -> draws;
                        case COLLOCATION -> nodes * solve + tuning + draws;
                        case DBFE, GPC -> 4.0 * nodes * solve + tuning + draws;
                    });
        }
        double rows = Math.min(samples, Sketch.rowsFor(runCase.output().quantiles()));
        double tallies = runCase.sampled().size() * (double) runCase.shape().size() * 4 * rows;
        return new Workload(steps, solve, seconds, Double.BYTES * (tallies + 3 * nodeValues));
    }

    /** The CPU seconds of one sample of every method. */
    double secondsPerSample(Case runCase) {
        return secondsPerSolve * (runCase.methods().contains(Method.MC) ? 1 : 0)
                + runCase.problem().solutionSize()
                        * (runCase.sampled().size() * DRAW + (runCase.methods().contains(Method.EXACT) ? EXACT : 0));
    }

    void requireMemory() {
        if (memoryBytes > Runtime.getRuntime().maxMemory()) {
            throw new BadSetting(
                    "--driver-memory",
                    "this case needs about " + Numbers.brief(memoryBytes / 1e9, 2) + " GB on the driver, which has "
                            + Numbers.brief(Runtime.getRuntime().maxMemory() / 1e9, 2)
                            + " GB. Raise it, or use fewer cells, output times, variables or methods.");
        }
    }
}
