package org.shockuq.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.equation.Equation;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Scheme;

/**
 * The rough size of a case, known before anything is solved. Making one also refuses a case that is bound to fail.
 *
 * @param steps time steps in one solve
 * @param secondsPerSample CPU time on one core, for one sample of every result
 * @param cpuSeconds the same for the whole of each result, sampling included
 * @param memoryBytes what the driver needs
 */
public record Workload(double steps, double secondsPerSample, Map<Result, Double> cpuSeconds, double memoryBytes) {
    /** Seconds per value for one draw from a surrogate, with its statistics. */
    private static final double DRAW = 100e-9;

    /** Checks a case and sizes it. */
    public static Workload of(Plan plan) {
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double steps = Preflight.check(problem);
        Scheme scheme = problem.scheme();
        double updates = Math.max(1, steps) * scheme.integrator().stages() * problem.stateSize();
        double solve = updates * 1e-9 * nanosecondsPerUpdate(problem.equation(), scheme);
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

    /** One value's share of one stage, as measured on a 2 GHz core with 512-bit vectors. */
    private static double nanosecondsPerUpdate(Equation equation, Scheme scheme) {
        double reconstruction = scheme.order() == 5 ? 17 : 1.8 * scheme.order();
        double transport = equation.variables().size() > 1
                ? 4 + 2 * reconstruction
                : reconstruction + (equation.isConvex() ? 0 : 25);
        boolean implicit = !scheme.integrator().isExplicit();
        boolean relaxes = implicit
                && equation.source().names().contains(equation.variables().get(0));
        double viscosity = equation.viscosity().isZero() ? 0 : implicit ? 60 : 10;
        double source = equation.source().isZero() ? 0 : relaxes ? 150 : 10;
        return transport + viscosity + source;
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
