package org.shockuq.run.work;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.shockuq.method.analysis.ReplicatedIndices;
import org.shockuq.output.FirstSolves;
import org.shockuq.output.Samples;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.QuantityGrids;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;

/** A run's {@link Reference}s, which all its methods share. Each is solved when it is first needed, and saved. */
public final class SavedReferences implements References {

    /** An error that fewer solves than this carry, and under a quarter of all, can be off by more than a factor of 2. */
    private static final double FEWEST_CARRIERS = 10;

    /** The check is then made again with this multiple of its solves. */
    private static final int GROWTH = 4;

    /** In each design of the Sobol indices. */
    private static final int FEWEST_POINTS = 8;

    private static final int MOST_POINTS = 512;

    /**
     * The solves of the check at first, and the most to which it may grow.
     *
     * @param skipped whether the run goes without them
     */
    public record Allowance(Reference.Settings first, int mostSolves, boolean skipped) {}

    private final Workspace run;
    private final Allowance allowance;

    private final Map<Seeds.Use, Reference> solved = new EnumMap<>(Seeds.Use.class);
    private final Map<Seeds.Use, Double> seconds = new EnumMap<>(Seeds.Use.class);
    private final Map<Seeds.Use, SolveFailure> failures = new EnumMap<>(Seeds.Use.class);

    /** Why the check could not have more solves, or empty. */
    private String growthFailure = "";

    public SavedReferences(Workspace run, Allowance allowance) {
        this.run = run;
        this.allowance = allowance;
    }

    /** A failure is remembered too. */
    @Override
    public Reference solvedFor(Seeds.Use use) {
        SolveFailure earlier = failures.get(use);
        if (earlier != null) {
            throw earlier;
        }
        try {
            return solved.computeIfAbsent(
                    use,
                    unused -> use == Seeds.Use.CHECK
                            ? grown(saved(use, allowance.first))
                            : saved(use, allowance.first.forTuning()));
        } catch (SolveFailure failure) {
            failures.put(use, failure);
            throw failure;
        }
    }

    /** The CPU time of those that have been solved for a use. */
    public double seconds(Seeds.Use use) {
        return seconds.getOrDefault(use, 0.0);
    }

    /** Where the error lies in rare samples, more solves are made. If one of those fails, the check stays as it is. */
    private Reference grown(Reference check) {
        int more = GROWTH * check.solves().points().length;
        if (more > allowance.mostSolves || !restsOnFew(check)) {
            return check;
        }
        try {
            Reference larger = saved(
                    Seeds.Use.CHECK,
                    new Reference.Settings(more, allowance.first.refinement(), allowance.first.reported()));
            if (larger.refinement() >= check.refinement()) {
                return grown(larger.dearerBy(check.cost()));
            }
            growthFailure = larger.failure();
        } catch (SolveFailure rare) {
            growthFailure = String.valueOf(rare.getMessage());
        }
        return check;
    }

    private boolean restsOnFew(Reference check) {
        return Comparison.of(run.problem(), check, check.solves()).effectiveSamples()
                < Math.min(FEWEST_CARRIERS, check.solves().points().length / 4.0);
    }

    /** The check, for methods that can do without it: empty if one of its solves fails, or the run is to have none. */
    public Optional<Reference> checkIfPossible() {
        try {
            return allowance.skipped ? Optional.empty() : Optional.of(check());
        } catch (SolveFailure remembered) {
            return Optional.empty();
        }
    }

    /** The quantities on several grids, unless the case wants no other grid. Without finer ones, any {@link FirstSolves} are solved on coarser ones. */
    public Optional<QuantityGrids> grids(Collection<Samples> samples) {
        if (run.runCase().estimate().refinement() == 1) {
            return Optional.empty();
        }
        Optional<QuantityGrids> checked = checkIfPossible().map(Reference::quantities);
        return checked.filter(grids -> grids.levels().size() > 1)
                .or(() -> FirstSolves.in(samples)
                        .map(values -> run.once(
                                        "coarser-" + values.length,
                                        QuantityGrids.class,
                                        () -> QuantityGrids.below(
                                                run.model(),
                                                run.workers(),
                                                run.runCase().sampler().points(0, values.length),
                                                values))
                                .value()))
                .or(() -> checked);
    }

    /** The Sobol indices of the numbers, from at most so many full solves; empty if those are too few, or one of them fails. */
    public Optional<ReplicatedIndices> indices(double solves) {
        int perPoint = ReplicatedIndices.DESIGNS
                * ReplicatedIndices.solvesPerPoint(run.problem().inputs());
        int points = Integer.highestOneBit((int) Math.min(solves / perPoint, MOST_POINTS));
        if (points < FEWEST_POINTS) {
            return Optional.empty();
        }
        try {
            return Optional.of(run.once("indices-" + points, ReplicatedIndices.class, () -> {
                        run.progress()
                                .say("Sobol indices: " + points * perPoint
                                        + " full solves, since a fit leaves them rough");
                        return ReplicatedIndices.solved(run.model(), run.workers(), points, run.seed());
                    })
                    .value());
        } catch (SolveFailure farInATail) {
            return Optional.empty();
        }
    }

    /** Why the errors against the truth are unknown or rough, if they are. */
    public Optional<String> shortfall() {
        Optional<Reference> check = checkIfPossible();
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
                || run.runCase().estimate().refinement() == 1) {
            return Optional.empty();
        }
        return Optional.of("the grid's error in the variables is unknown, because "
                + check.map(Reference::failure)
                        .filter(text -> !text.isEmpty())
                        .orElse((run.runCase().sampling().samples() == 1
                                        ? "a single sample has no finer grid."
                                        : "a finer grid would need much memory.")
                                + " Set estimate.refinement = 2 to solve on it."));
    }

    private Reference saved(Seeds.Use use, Reference.Settings settings) {
        String name = use.name().toLowerCase(Locale.ROOT);
        Timed<Reference> saved =
                run.once(name + "-" + settings.solves() + "-by-" + settings.refinement(), Reference.class, () -> {
                    run.progress()
                            .say(name + ": " + settings.solves() + " inputs"
                                    + (settings.refinement() > 1
                                            ? ", on grids up to " + settings.refinement() + " times as fine"
                                            : ""));
                    return Reference.of(run.model(), run.problem(), run.workers(), settings, run.seed(), use);
                });
        seconds.merge(use, saved.seconds(), Double::sum);
        return saved.value();
    }
}
