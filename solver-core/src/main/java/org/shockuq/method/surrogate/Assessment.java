package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.shockuq.math.Doubles;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Score;

/**
 * What the solves of a check show of a surrogate.
 *
 * @param sums by checked variable
 * @param besideSolves the same with the full solves for the truth, in a plane; else none
 * @param region the one that comes nearest to being poor. A plane has too few solves to tell.
 */
public record Assessment(
        Comparison comparison,
        List<Comparison.Distances> sums,
        List<Comparison.Distances> besideSolves,
        Score score,
        Comparison.Patch region) {
    private static final double POOR_L1 = 1e-2;
    private static final double POOR_VARIATION = 1.1;

    /** An error of this share of the uncertainty itself distorts variances and bands. */
    public static final double POOR_SHARE = 0.3;

    /** No surrogate is blamed for an error below this multiple of the grid's. */
    private static final double GRID_MULTIPLE = 1.5;

    /** In a plane, none is blamed for departing from the full solves by less than this share of the grid's error. */
    private static final double GRID_SHARE = 0.25;

    /** Over all the checked variables. */
    public Comparison.Distances total() {
        return sums.stream().reduce(Comparison.Distances::plus).orElseThrow();
    }

    /** The variable that is furthest from the truth, of those that are too far for the grid to explain. */
    public OptionalInt poorVariable() {
        return Arrays.stream(Doubles.order(
                        sums.size(),
                        variable ->
                                -sums.get(variable).relative(sums.get(variable).total())))
                .filter(variable -> isPoor(sums.get(variable)) || strays(variable))
                .findFirst();
    }

    private boolean isPoor(Comparison.Distances distances) {
        boolean distorts =
                distances.total() > POOR_SHARE * distances.spread() && distances.spread() > 1e-9 * distances.size();
        return distances.total() > GRID_MULTIPLE * distances.grid()
                && (distances.total() > POOR_L1 * distances.size() || distorts);
    }

    /** Where realisations do not converge with the grid, its error excuses anything. But the statistics must still be those of full solves. */
    private boolean strays(int variable) {
        if (besideSolves.isEmpty()) {
            return false;
        }
        Comparison.Distances distances = besideSolves.get(variable);
        return distances.total()
                        > Math.max(
                                POOR_SHARE * distances.spread(),
                                GRID_SHARE * sums.get(variable).grid())
                && distances.spread() > 1e-9 * distances.size();
    }

    public boolean oscillates() {
        return score.variation() > POOR_VARIATION;
    }

    public boolean hasPoorRegion() {
        return region.share() > 1;
    }

    public boolean isPoor() {
        return poorVariable().isPresent() || oscillates() || hasPoorRegion();
    }
}
