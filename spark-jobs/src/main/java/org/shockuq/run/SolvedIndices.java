package org.shockuq.run;

import java.util.Optional;
import org.shockuq.method.analysis.ReplicatedIndices;
import org.shockuq.scheme.SolveFailure;

/** The Sobol indices of a run's numbers from full solves, for those that a fit leaves rough. */
final class SolvedIndices {
    /** They take at most this multiple of the samples, however cheap a solve is. */
    private static final double MOST_PER_SAMPLE = 10;

    /** In each design. */
    private static final int FEWEST_POINTS = 8;

    private static final int MOST_POINTS = 512;

    private SolvedIndices() {}

    /** Empty if too few solves are spare, or one of them fails. */
    static Optional<ReplicatedIndices> of(Run run) {
        double samples = (double) run.runCase.sampling().samples();
        double free = run.references
                .checkIfPossible()
                .map(check -> References.FREE_SECONDS
                        / SolveCost.ofUpdates(run.problem, check.reference().updates()))
                .orElse(0.0);
        double solved = run.runCase.sampled().contains(MonteCarloMethod.MC) ? samples : 0;
        int perPoint = ReplicatedIndices.DESIGNS * ReplicatedIndices.solvesPerPoint(run.problem.inputs());
        double spare = Math.max(Math.min(free, MOST_PER_SAMPLE * samples), References.SHARE * solved);
        int points = Integer.highestOneBit((int) Math.min(spare / perPoint, MOST_POINTS));
        if (points < FEWEST_POINTS) {
            return Optional.empty();
        }
        try {
            return Optional.of(run.checkpoints.once("indices-" + points, ReplicatedIndices.class, () -> {
                run.progress.say("Sobol indices: " + points * perPoint + " full solves, since a fit leaves them rough");
                return ReplicatedIndices.solved(run.workers, points, run.runCase.seed());
            }));
        } catch (SolveFailure farInATail) {
            return Optional.empty();
        }
    }
}
