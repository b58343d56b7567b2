package org.shockuq.api;

import java.util.function.Function;
import org.shockuq.method.Workers;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.field.FieldFitter;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.PlaneRefiner;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;

/** The library's entry point: a surrogate of a problem with the default settings, built on this machine's cores. */
public final class Surrogates {
    private Surrogates() {}

    /**
     * Solves the DBFE equations, and reprojects or aligns where that helps.
     *
     * @param problem what to solve
     * @param seed fixes the nodes and the tuning solves
     * @return a map from inputs to realisations
     */
    public static Surrogate dbfe(Problem problem, long seed) {

        DbfeSettings settings = DbfeSettings.automatic();
        return build(
                problem,
                seed,
                "dbfe",
                settings.freedom(problem, seed),
                effort -> Dbfe.solve(problem.refined(effort.refinement()), settings.with(effort), seed)
                        .solution());
    }

    /**
     * Solves in full at collocation points, and reprojects or aligns where that helps.
     *
     * @param problem what to solve
     * @param seed fixes the nodes and the tuning solves
     * @return a map from inputs to realisations
     */
    public static Surrogate collocation(Problem problem, long seed) {

        Collocation collocation = new Collocation(0, 0);
        return build(
                problem,
                seed,
                "collocation",
                collocation.freedom(problem),
                effort -> collocation.solve(problem, Workers.local(problem), seed, effort, (nodes, solves) -> {}));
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
        Reference.Settings standard = Reference.Settings.standard(problem);
        // In a plane, the solves of the build's own check have steered it.
        Reference solves = Reference.of(
                problem,
                Workers.local(problem),
                new Reference.Settings(standard.solves(), 1, standard.reported()),
                problem.domain().isPlane() ? Seeds.derive(seed, Seeds.Use.TUNING) : seed,
                Seeds.Use.CHECK);
        return SelfCheck.of(
                Comparison.of(problem, solves, surrogate.ensemble(problem), "surrogate"), problem.variables());
    }

    private static Surrogate build(
            Problem problem, long seed, String label, Effort.Freedom freedom, Function<Effort, NodeSolution> solve) {
        Workers workers = Workers.local(problem);
        Reference.Settings settings = Reference.Settings.standard(problem);
        Reference check = Reference.of(problem, workers, settings, seed, Seeds.Use.CHECK);
        Refiner.Attempts attempts = (effort, finish) -> finish.apply(solve.apply(effort));
        if (problem.domain().isPlane()) {
            return new PlaneRefiner(problem, workers, FieldFitter.Aligning.AUTO, () -> check, freedom, 0, label)
                    .run(attempts)
                    .best()
                    .last();
        }
        Reference tuning = Reference.of(problem, workers, settings.forTuning(), seed, Seeds.Use.TUNING);
        return new Refiner(
                        new SurrogatePipeline(problem, workers, ReprojectionSettings.automatic(), () -> tuning),
                        () -> check,
                        freedom,
                        0,
                        label)
                .run(attempts)
                .best()
                .last();
    }
}
