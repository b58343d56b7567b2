package org.shockuq.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Scheme;

/**
 * The rough size of a case, known before anything is solved. Making one also refuses a case that is bound to fail.
 *
 * @param steps time steps in one solve
 * @param secondsPerSample CPU time on a current core, for one sample of every result
 * @param cpuSeconds the same for the whole of each result, sampling included
 * @param memoryBytes what the driver needs
 */
public record Workload(double steps, double secondsPerSample, Map<Result, Double> cpuSeconds, double memoryBytes) {
    /** Seconds per value: for one stage of a scalar law at first order, and for one draw from a surrogate. */
    private static final double STAGE = 1.2e-9;

    private static final double DRAW = 40e-9;

    /** Checks a case and sizes it. */
    public static Workload of(Plan plan) {
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double steps = Preflight.check(problem);
        Scheme scheme = problem.scheme();
        double updates = Math.max(1, steps) * scheme.integrator().stages() * problem.stateSize();
        double effort = problem.variables() > 1 ? 2.5 : problem.equation().isConvex() ? 1 : 8;
        boolean sourced = !problem.equation().source().isZero()
                || !problem.equation().viscosity().isZero();
        double solve = updates * STAGE * (scheme.order() * effort + (sourced ? 15 : 0));
        double samples = (double) runCase.sampling().samples();
        double perSample = 0;
        double nodes = 0;
        Map<Result, Double> seconds = new LinkedHashMap<>();
        for (Method method : plan.methods()) {
            Method.Cost cost = method.cost(runCase, solve, problem.solutionSize() * DRAW);
            method.results.forEach(result -> seconds.put(result, samples * cost.perSample()));
            seconds.merge(method.answer, cost.build(), Double::sum);
            perSample += method.results.size() * cost.perSample();
            nodes = Math.max(nodes, cost.nodes());
        }
        double nodeValues = nodes * (problem.solutionSize() + 2.0 * problem.stateSize());
        double tallies =
                runCase.sampled().size() * (double) runCase.shape().size() * 4 * Math.min(samples, plan.sketchRows());
        return new Workload(steps, perSample, seconds, Double.BYTES * (tallies + 3 * nodeValues));
    }

    void requireMemory() {
        if (memoryBytes > Runtime.getRuntime().maxMemory()) {
            String needs =
                    "this case needs about " + Numbers.brief(memoryBytes / 1e9, 2) + " GB on the driver, which has ";
            String mend = " GB. Raise it, or use fewer cells, output times, variables or methods.";
            throw new BadSetting(
                    "--driver-memory",
                    needs + Numbers.brief(Runtime.getRuntime().maxMemory() / 1e9, 2) + mend);
        }
    }
}
