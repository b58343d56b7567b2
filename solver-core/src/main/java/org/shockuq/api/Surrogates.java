package org.shockuq.api;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogateSettings;
import org.shockuq.method.surrogate.SurrogateStrategy;
import org.shockuq.model.Model;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;

/** The library's entry point: a surrogate of a problem with the default settings, built on this machine's cores. */
public final class Surrogates {
    private static final Model SOLVER = new FullSolves();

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
                effort -> collocation.solve(SOLVER, problem, seed, effort));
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
        // The solves of the build's own check have steered it, so these are at other inputs.
        Reference solves = Reference.of(
                SOLVER,
                problem,
                Workers.local(problem),
                new Reference.Settings(standard.solves(), 1, standard.reported()),
                Seeds.derive(seed, Seeds.Use.TUNING),
                Seeds.Use.CHECK);
        return SelfCheck.of(
                Comparison.of(problem, solves, surrogate.ensemble(problem), "surrogate"), problem.variables());
    }

    private static Surrogate build(
            Problem problem, long seed, String label, Effort.Freedom freedom, Function<Effort, NodeSolution> solve) {
        Workers workers = Workers.local(problem);
        Reference.Settings settings = Reference.Settings.standard(problem);
        Map<Seeds.Use, Reference> solved = new EnumMap<>(Seeds.Use.class);
        References references = use -> solved.computeIfAbsent(
                use,
                any -> Reference.of(
                        SOLVER,
                        problem,
                        workers,
                        use == Seeds.Use.TUNING ? settings.forTuning() : settings,
                        seed,
                        use));
        return new Refiner(
                        SurrogateStrategy.of(problem, SurrogateSettings.automatic(label), freedom), workers, references)
                .run((effort, finish) -> finish.apply(solve.apply(effort)))
                .best()
                .last();
    }
}
