package org.shockuq.run;

import static org.shockuq.math.Simd.LANES;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.method.truth.Reference;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.SolveFailure;

/** A run's {@link Reference}s, which all its methods share. Each is solved when it is first needed, and saved. */
final class References {
    /** Modelled seconds of a solve, up to which a surrogate has all its solves, and up to which it has four times the cells. */
    private static final double CHEAP_SECONDS = 0.005;

    private static final double DEAR_SECONDS = 0.5;

    /** Without a surrogate, the solves may take these modelled seconds, or this share of the sampling's. */
    private static final double FREE_SECONDS = 3;

    private static final double SHARE = 0.25;

    /** The most values in all the solves together, and in one solve of a plane. */
    private static final double MOST_VALUES = 4e6;

    private static final double MOST_VALUES_IN_PLANE = 2e6;

    /** A reference, with the CPU seconds that it took. */
    record Timed(Reference reference, double seconds) {}

    private final Run run;
    private final Reference.Settings settings;
    private final Map<Seeds.Use, Timed> solved = new EnumMap<>(Seeds.Use.class);
    private final Map<Seeds.Use, SolveFailure> failures = new EnumMap<>(Seeds.Use.class);

    References(Run run, Reference.Settings settings) {
        this.run = run;
        this.settings = settings;
    }

    /** What the case gives, and else what is affordable. A surrogate is steered by these solves, so for it they ignore mc.samples. */
    static Reference.Settings settingsFor(Case runCase, double secondsPerSolve) {
        Problem problem = runCase.problem();
        double samples = (double) runCase.sampling().samples();
        int held = Integer.highestOneBit(
                (int) Math.max(2, MOST_VALUES / Math.max(problem.solutionSize(), runCase.size())));
        int refinement;
        int solves;
        if (problem.domain().isPlane()) {
            refinement = problem.solutionSize() <= MOST_VALUES_IN_PLANE ? 2 : 1;
            solves = (int) Numbers.clamp(samples / 32, 2, Math.min(16, held));
        } else if (runCase.answers().stream().anyMatch(Result::isSurrogate)) {
            refinement = secondsPerSolve <= DEAR_SECONDS ? 4 : 2;
            solves = Numbers.clamp(held, LANES, secondsPerSolve <= CHEAP_SECONDS ? 64 : 32);
        } else {
            double affordable = Math.max(FREE_SECONDS / secondsPerSolve, SHARE * samples) / costOfOne(problem, 4);
            refinement = affordable >= LANES ? 4 : 2;
            solves = Math.min(held, Integer.highestOneBit((int) Numbers.clamp(affordable, LANES, 64)));
        }
        Case.Estimate given = runCase.estimate();
        return new Reference.Settings(
                given.solves() > 0 ? given.solves() : solves,
                given.refinement() > 0 ? given.refinement() : refinement,
                runCase.variables());
    }

    /** In full solves, for one input on all the grids. Each has twice the steps of the last. */
    static double costOfOne(Problem problem, int refinement) {
        return IntStream.iterate(1, factor -> factor <= refinement, factor -> 2 * factor)
                .mapToDouble(factor -> Math.pow(factor, 1 + problem.domain().dimensions()))
                .sum();
    }

    /** What surrogates are tuned on. */
    Timed tuning() {
        return solve(Seeds.Use.TUNING, settings.forTuning());
    }

    /** What errors are estimated from. */
    Timed check() {
        return solve(Seeds.Use.CHECK, settings);
    }

    /** The same for methods that can do without it: empty if one of its solves fails, or a plane is to have no finer grid. */
    Optional<Timed> checkIfPossible() {
        if (run.problem.domain().isPlane() && settings.refinement() == 1) {
            return Optional.empty();
        }
        try {
            return Optional.of(check());
        } catch (SolveFailure remembered) {
            return Optional.empty();
        }
    }

    /** Why the errors against the truth are unknown, if they are. */
    Optional<String> shortfall() {
        Optional<Reference> check = checkIfPossible().map(Timed::reference);
        SolveFailure failure = failures.get(Seeds.Use.CHECK);
        if (failure != null) {
            return Optional.of("there are no error estimates or shock tables, because " + failure.getMessage());
        }
        if (check.filter(Reference::isRefined).isPresent()
                || run.runCase.estimate().refinement() == 1) {
            return Optional.empty();
        }
        return Optional.of("the grid's error is unknown, because "
                + check.map(Reference::failure)
                        .orElse("a finer grid would need much memory. Set estimate.refinement = 2 to solve on it."));
    }

    private Timed solve(Seeds.Use use, Reference.Settings own) {
        SolveFailure earlier = failures.get(use);
        if (earlier != null) {
            throw earlier;
        }
        try {
            return saved(use, own);
        } catch (SolveFailure failure) {
            failures.put(use, failure);
            throw failure;
        }
    }

    private Timed saved(Seeds.Use use, Reference.Settings own) {
        String name = use.name().toLowerCase(Locale.ROOT);
        return solved.computeIfAbsent(
                use,
                unused ->
                        run.checkpoints.once(name + "-" + own.solves() + "-by-" + own.refinement(), Timed.class, () -> {
                            run.progress.say(name + ": " + own.solves() + " inputs"
                                    + (own.refinement() > 1
                                            ? ", on grids up to " + own.refinement() + " times as fine"
                                            : ""));
                            double before = run.workers.seconds();
                            Reference reference = Reference.of(run.problem, run.workers, own, run.runCase.seed(), use);
                            return new Timed(reference, run.workers.seconds() - before);
                        }));
    }
}
