package org.shockuq.job;

import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.BadSetting;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.store.RunFolder;

/** Each method as a map from inputs to realisations. */
public final class Ensembles {
    private Ensembles() {}

    static Ensemble of(Problem problem, Method method, @Nullable Surrogate surrogate) {
        return surrogate != null
                ? surrogate.ensemble(problem)
                : method == Method.EXACT ? new HopfLax(problem) : new FullSolver(problem);
    }

    /** A method of a finished run. Full and exact solves need only the case, so any run offers them. */
    public static Ensemble of(RunFolder run, Case runCase, Method method) {
        if (method == Method.MLMC) {
            throw new BadSetting("--method", "mlmc estimates statistics, and has no realisations. Use mc.");
        }
        if (method.isSurrogate() && !runCase.methods().contains(method)) {
            throw new BadSetting(
                    "--method",
                    "this run has no " + method.label() + "; it has "
                            + runCase.methods().stream().map(Method::label).toList()
                            + ". Use one of those, or run the case with that method.");
        }
        return of(runCase.problem(), method, method.isSurrogate() ? run.surrogate(method) : null);
    }

    /** Evaluates samples from {@code first} on, so that a failure names the method, the sample and its inputs. */
    public static void evaluate(
            Problem problem, Method method, Ensemble ensemble, long first, double[][] points, double[][] solutions) {
        try {
            ensemble.evaluate(points, solutions);
        } catch (SolveFailure failure) {
            throw Solutions.named(failure, method.label(), first, problem, points);
        }
    }
}
