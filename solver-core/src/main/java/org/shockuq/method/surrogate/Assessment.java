package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.shockuq.math.Doubles;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.Reference;
import org.shockuq.method.truth.Score;
import org.shockuq.problem.Problem;

/**
 * What the solves of a check show of a surrogate.
 *
 * @param sums by checked variable
 * @param region the one that comes nearest to being poor
 */
public record Assessment(Comparison comparison, List<Comparison.Sums> sums, Score score, Comparison.Region region) {
    private static final double POOR_L1 = 1e-2;
    private static final double POOR_VARIATION = 1.1;

    /** An error of this share of the uncertainty itself distorts variances and bands. */
    public static final double POOR_SHARE = 0.3;

    /** No surrogate is blamed for an error below this multiple of the grid's. */
    private static final double GRID_MULTIPLE = 1.5;

    public static Assessment of(Problem problem, Reference check, Surrogate surrogate, String label) {
        Comparison comparison = Comparison.of(problem, check, surrogate.ensemble(problem), label);
        return new Assessment(
                comparison, comparison.sums(), Score.of(comparison), comparison.worstRegion(POOR_SHARE, 1));
    }

    /** Over all the checked variables. */
    public Comparison.Sums total() {
        return sums.stream().reduce(Comparison.Sums::plus).orElseThrow();
    }

    /** The variable that is furthest from the truth, of those that are too far for the grid to explain. */
    public OptionalInt poorVariable() {
        return Arrays.stream(Doubles.order(
                        sums.size(),
                        variable ->
                                -sums.get(variable).relative(sums.get(variable).total())))
                .filter(variable -> isPoor(sums.get(variable)))
                .findFirst();
    }

    private boolean isPoor(Comparison.Sums own) {
        boolean distorts = own.total() > POOR_SHARE * own.spread() && own.spread() > 1e-9 * own.size();
        return own.total() > GRID_MULTIPLE * own.grid() && (own.total() > POOR_L1 * own.size() || distorts);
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
