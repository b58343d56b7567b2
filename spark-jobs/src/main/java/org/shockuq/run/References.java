package org.shockuq.run;

import static org.shockuq.math.Simd.LANES;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Numbers;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.QuantityGrids;
import org.shockuq.method.truth.Reference;
import org.shockuq.output.QuantityTails;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.SolveFailure;

/** A run's {@link Reference}s, which all its methods share. Each is solved when it is first needed, and saved. */
final class References {
    /** Modelled seconds of a solve, up to which a surrogate has all its solves, and up to which it has four times the cells. */
    private static final double CHEAP_SECONDS = 0.005;

    private static final double DEAR_SECONDS = 0.5;

    /** Without a surrogate, the solves may take these modelled seconds, or this share of the sampling's. */
    static final double FREE_SECONDS = 3;

    static final double SHARE = 0.25;

    /** The most values in all the solves together, and in one solve of a plane. */
    private static final double MOST_VALUES = 4e6;

    private static final double MOST_VALUES_IN_PLANE = 2e6;

    /** An error that fewer solves than this carry, and under a quarter of all, can be off by more than a factor of 2. */
    private static final double FEWEST_CARRIERS = 10;

    /** The check is then made again with this multiple of its solves, while they hold at most so many values. */
    private static final int GROWTH = 4;

    private static final double MOST_VALUES_WHEN_GROWN = 5e5;

    /** The solves of the check at first, and the most to which it may grow. */
    record Budget(Reference.Settings first, int mostSolves) {}

    /** A reference, with the CPU seconds that it took. */
    record Timed(Reference reference, double seconds) {
        Timed after(Timed earlier) {
            return new Timed(reference.dearerBy(earlier.reference.cost()), seconds + earlier.seconds);
        }
    }

    private final Run run;
    private final Reference.Settings settings;
    private final int mostSolves;

    private final Map<Seeds.Use, Timed> solved = new EnumMap<>(Seeds.Use.class);
    private final Map<Seeds.Use, SolveFailure> failures = new EnumMap<>(Seeds.Use.class);

    /** Why the check could not have more solves, or empty. */
    private String growthFailure = "";

    References(Run run, Budget budget) {
        this.run = run;
        this.settings = budget.first;
        this.mostSolves = budget.mostSolves;
    }

    /** What the case gives, and else what is affordable. A surrogate is steered by these solves, so for it they ignore mc.samples. */
    static Budget budgetFor(Plan plan, double secondsPerSolve) {
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double samples = (double) runCase.sampling().samples();
        int held = Integer.highestOneBit(
                (int) Math.max(2, MOST_VALUES / Math.max(problem.solutionSize(), runCase.size())));

        int refinement;
        int solves;
        if (problem.domain().isPlane()) {
            // A single sample is a first try, which the estimates would make twenty times as long.
            boolean trial = samples == 1
                    && !plan.buildsSurrogate()
                    && 2 * costOfOne(problem, 2) * secondsPerSolve > FREE_SECONDS;
            // Quantities get what solves are free, since their error bars rest on these.
            double free =
                    problem.quantities().size() > 0 && !plan.buildsSurrogate() ? FREE_SECONDS / secondsPerSolve : 0;
            refinement = free >= Math.max(LANES, Math.min(16, samples / 32)) * costOfOne(problem, 4)
                    ? 4
                    : problem.solutionSize() <= MOST_VALUES_IN_PLANE && !trial ? 2 : 1;
            solves = plan.buildsSurrogate()
                    ? Numbers.clamp(held, LANES, secondsPerSolve <= CHEAP_SECONDS ? 4 * LANES : LANES)
                    : (int) Numbers.clamp(
                            Math.max(samples / 32, Math.min(LANES, free / costOfOne(problem, refinement))),
                            2,
                            Math.min(16, held));
        } else if (plan.buildsSurrogate()) {
            refinement = secondsPerSolve <= DEAR_SECONDS ? 4 : 2;
            solves = Numbers.clamp(held, LANES, secondsPerSolve <= CHEAP_SECONDS ? 64 : 32);
        } else {
            double affordable = Math.max(FREE_SECONDS / secondsPerSolve, SHARE * samples) / costOfOne(problem, 4);
            refinement = affordable >= LANES ? 4 : 2;
            solves = Math.min(held, Integer.highestOneBit((int) Numbers.clamp(affordable, LANES, 64)));
        }
        Case.Estimate given = runCase.estimate();
        Reference.Settings first = new Reference.Settings(
                given.solves() > 0 ? given.solves() : solves,
                given.refinement() > 0 ? given.refinement() : refinement,
                runCase.variables());
        double most = Math.min(
                FREE_SECONDS / secondsPerSolve / costOfOne(problem, first.refinement()),
                MOST_VALUES_WHEN_GROWN / Math.max(problem.solutionSize(), runCase.size()));
        return new Budget(first, given.solves() > 0 ? given.solves() : (int) Math.min(most, Case.Estimate.MAX_SOLVES));
    }

    /** In full solves, for one input on all the grids. Each has twice the steps of the last, or up to four times under explicit viscosity. */
    static double costOfOne(Problem problem, int refinement) {
        boolean diffusive = !problem.equation().viscosity().isZero()
                && problem.scheme().integrator().isExplicit();
        return IntStream.iterate(1, factor -> factor <= refinement, factor -> 2 * factor)
                .mapToDouble(factor ->
                        Math.pow(factor, (diffusive ? 2 : 1) + problem.domain().dimensions()))
                .sum();
    }

    /** What surrogates are tuned on. */
    Timed tuning() {
        return once(Seeds.Use.TUNING, () -> saved(Seeds.Use.TUNING, settings.forTuning()));
    }

    /** What errors are estimated from. */
    Timed check() {
        return once(Seeds.Use.CHECK, () -> grown(saved(Seeds.Use.CHECK, settings)));
    }

    /** Where the error lies in rare samples, more solves are made. If one of those fails, the check stays as it is. */
    private Timed grown(Timed check) {
        int more = GROWTH * check.reference.solves().points().length;
        if (more > mostSolves || !restsOnFew(check.reference)) {
            return check;
        }
        try {
            Timed larger =
                    saved(Seeds.Use.CHECK, new Reference.Settings(more, settings.refinement(), settings.reported()));
            if (larger.reference.refinement() >= check.reference.refinement()) {
                return grown(larger.after(check));
            }
            growthFailure = larger.reference.failure();
        } catch (SolveFailure rare) {
            growthFailure = String.valueOf(rare.getMessage());
        }
        return check;
    }

    private boolean restsOnFew(Reference check) {
        return Comparison.of(run.problem, check, check.solves()).effectiveSamples()
                < Math.min(FEWEST_CARRIERS, check.solves().points().length / 4.0);
    }

    /** The same for methods that can do without it: empty if one of its solves fails, or a plane is to have no finer grid. */
    Optional<Timed> checkIfPossible() {
        if (run.problem.domain().isPlane() && settings.refinement() == 1 && !run.plan.buildsSurrogate()) {
            return Optional.empty();
        }
        try {
            return Optional.of(check());
        } catch (SolveFailure remembered) {
            return Optional.empty();
        }
    }

    /** The quantities on several grids, unless the case wants no other grid. Without finer ones, mc's first samples are solved on coarser ones. */
    Optional<QuantityGrids> grids() {
        Optional<Reference> check = checkIfPossible().map(Timed::reference);
        if (run.runCase.estimate().refinement() == 1) {
            return Optional.empty();
        }
        if (check.filter(own -> own.quantities().levels().size() > 1).isPresent()
                || !run.problem.domain().isPlane()
                || !run.runCase.sampled().contains(MonteCarloMethod.MC)) {
            return check.map(Reference::quantities);
        }
        double[][] values =
                QuantityTails.firstSolves(run.draft(MonteCarloMethod.MC).samples());
        return Optional.of(run.checkpoints.once(
                "coarser-" + values.length,
                QuantityGrids.class,
                () -> QuantityGrids.below(run.workers, run.runCase.sampler().points(0, values.length), values)));
    }

    /** Why the errors against the truth are unknown or rough, if they are. */
    Optional<String> shortfall() {
        Optional<Reference> check = checkIfPossible().map(Timed::reference);
        SolveFailure failure = failures.get(Seeds.Use.CHECK);
        if (failure != null) {
            return Optional.of("there are no error estimates or shock tables, because " + failure.getMessage());
        }
        if (check.filter(this::restsOnFew).isPresent()) {
            int solves = check.orElseThrow().solves().points().length;
            return Optional.of(
                    "the grid's error lies in a few rare samples, so the total error can be several times off. "
                            + (growthFailure.isEmpty()
                                    ? "Raise estimate.solves from " + solves + " to see more of them."
                                    : "More solves were tried, but " + growthFailure));
        }
        if (check.filter(Reference::isRefined).isPresent()
                || run.runCase.estimate().refinement() == 1) {
            return Optional.empty();
        }
        return Optional.of("the grid's error in the variables is unknown, because "
                + check.map(Reference::failure)
                        .filter(text -> !text.isEmpty())
                        .orElse((run.runCase.sampling().samples() == 1
                                        ? "a single sample has no finer grid."
                                        : "a finer grid would need much memory.")
                                + " Set estimate.refinement = 2 to solve on it."));
    }

    /** A failure is remembered too. */
    private Timed once(Seeds.Use use, Supplier<Timed> solve) {
        SolveFailure earlier = failures.get(use);
        if (earlier != null) {
            throw earlier;
        }
        try {
            return solved.computeIfAbsent(use, unused -> solve.get());
        } catch (SolveFailure failure) {
            failures.put(use, failure);
            throw failure;
        }
    }

    private Timed saved(Seeds.Use use, Reference.Settings own) {
        String name = use.name().toLowerCase(Locale.ROOT);
        return run.checkpoints.once(name + "-" + own.solves() + "-by-" + own.refinement(), Timed.class, () -> {
            run.progress.say(name + ": " + own.solves() + " inputs"
                    + (own.refinement() > 1 ? ", on grids up to " + own.refinement() + " times as fine" : ""));
            double before = run.workers.seconds();
            Reference reference = Reference.of(run.problem, run.workers, own, run.runCase.seed(), use);
            return new Timed(reference, run.workers.seconds() - before);
        });
    }
}
