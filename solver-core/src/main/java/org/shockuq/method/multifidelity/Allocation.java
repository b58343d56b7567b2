package org.shockuq.method.multifidelity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.LongStream;
import org.shockuq.random.Sampler;

/** The numbers of full solves and of draws. */
record Allocation(long solves, long draws) {
    /** The fewest solves that are chosen. */
    static final int FEWEST_SOLVES = 2 * Multifidelity.DESIGNS;

    /** The variance of a mean over Sobol points falls at least with this power of their number, where fronts cross a value. */
    private static final double RATE = 1.25;

    /** Where the solves are given, the draws may leave this share of the solves' variance, at up to so many times the other work. */
    private static final double LEFT_TO_DRAWS = 0.2;

    private static final double MOST_WORK_IN_DRAWS = 4;

    /** The variances of the two means at this allocation, for each of the values that are aimed at. */
    record Variances(Allocation at, double[] ofSolves, double[] ofDraws) {
        double ofDraws(int value, long draws) {
            return ofDraws[value] * StrictMath.pow((double) at.draws / draws, RATE);
        }

        /** The same for all the values together. */
        Variances summed() {
            return new Variances(at, new double[] {Arrays.stream(ofSolves).sum()}, new double[] {
                Arrays.stream(ofDraws).sum()
            });
        }

        /** The solves that bring every variance down to {@code target}; infinite if the draws alone exceed it. */
        double solvesFor(double target, long draws) {
            double shrinking = StrictMath.pow((double) at.draws / draws, RATE);
            double most = 0;
            for (int value = 0; value < ofSolves.length; value++) {
                double left = target - shrinking * ofDraws[value];
                most = Math.max(most, left > 0 ? ofSolves[value] * at.solves / left : Double.POSITIVE_INFINITY);
            }
            return most;
        }
    }

    /** In full solves. */
    double work(Multifidelity.Goal target) {
        return solves + draws * target.drawCost();
    }

    /** The cheapest that meets the tolerance within the work that is allowed; and else the best for that work. None has less than {@code seen}. */
    static Allocation choose(Multifidelity.Goal target, Variances seen, long fewestSolves) {
        Variances all = seen.summed();
        double work = target.solves() > 0
                ? target.solves() + MOST_WORK_IN_DRAWS * (target.solves() + target.sunk())
                : (double) target.work();
        double limit = target.tolerance() > 0 ? Math.max(work, (double) target.work()) : work;
        long[] draws = LongStream.iterate(
                        seen.at.draws,
                        count -> count == seen.at.draws
                                || (count <= Sampler.MAX_SOBOL_SAMPLES / Sampler.REPLICATES * Multifidelity.DESIGNS
                                        && fewestSolves + count * target.drawCost() <= limit),
                        count -> 2 * count)
                .toArray();
        // Aiming a little lower spares most second rounds.
        double aim = 0.85 * target.tolerance() * target.tolerance();
        Optional<Allocation> cheapest = Arrays.stream(draws)
                .filter(count -> seen.solvesFor(aim, count) <= (target.solves() > 0 ? target.solves() : limit))
                .mapToObj(count ->
                        new Allocation(Math.max(fewestSolves, (long) Math.ceil(seen.solvesFor(aim, count))), count))
                .filter(allocation -> allocation.work(target) <= limit)
                .min(Comparator.comparingDouble(allocation -> allocation.work(target)));
        if (cheapest.isPresent() && aim > 0) {
            return cheapest.get();
        }
        if (target.solves() > 0) {
            double left = LEFT_TO_DRAWS * all.ofSolves[0] * seen.at.solves / target.solves();
            return new Allocation(
                    target.solves(),
                    Arrays.stream(draws)
                            .filter(count -> all.ofDraws(0, count) <= left
                                    || target.solves() + 2 * count * target.drawCost() > work)
                            .findFirst()
                            .orElse(draws[draws.length - 1]));
        }
        return Arrays.stream(draws)
                .mapToObj(count ->
                        new Allocation(Math.max(fewestSolves, (long) (work - count * target.drawCost())), count))
                .min(Comparator.comparingDouble(
                        trial -> all.ofSolves[0] * seen.at.solves / trial.solves + all.ofDraws(0, trial.draws)))
                .orElseThrow();
    }
}
