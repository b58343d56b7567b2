package org.shockuq.api;

import org.shockuq.method.Workers;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.problem.Problem;

/** The library's entry point: a surrogate of a problem with the default settings, built on this machine's cores. */
public final class Surrogates {
    private Surrogates() {}

    /**
     * Solves the DBFE equations, and reprojects where that helps.
     *
     * @param problem what to solve
     * @param seed fixes the nodes and the tuning solves
     * @return a map from inputs to realisations
     */
    public static Surrogate dbfe(Problem problem, long seed) {
        problem.requireLine("dbfe");
        Dbfe.Result result = Dbfe.solve(problem, DbfeSettings.automatic(), seed);
        return finish(problem, result.solution(), seed);
    }

    /**
     * Solves in full at collocation points, and reprojects where that helps.
     *
     * @param problem what to solve
     * @param seed fixes the nodes and the tuning solves
     * @return a map from inputs to realisations
     */
    public static Surrogate collocation(Problem problem, long seed) {
        problem.requireLine("collocation");
        return finish(problem, new Collocation(0, 0).solve(problem, Workers.local(problem), seed), seed);
    }

    /**
     * Estimates a surrogate's error.
     *
     * @param problem what the surrogate was built for
     * @param surrogate what to check
     * @param seed fixes the inputs of the check
     * @return its error against full solves at inputs that it has not seen
     */
    public static SelfCheck check(Problem problem, Surrogate surrogate, long seed) {
        return SelfCheck.of(problem, surrogate, SelfCheck.solves(problem, Workers.local(problem), seed));
    }

    private static Surrogate finish(Problem problem, NodeSolution solution, long seed) {
        return new SurrogatePipeline(problem, Workers.local(problem), seed)
                .build(solution, ReprojectionSettings.automatic(), stage -> {});
    }
}
