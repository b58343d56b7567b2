package org.shockuq.problem;

import org.shockuq.fit.NodeDesign;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Domain;

/**
 * What the methods spend by default. A solve in a plane costs as much as hundreds on a line, so a plane has fewer of everything.
 *
 * @param samples those of a run
 * @param toleranceSpacing the samples between two tests of a tolerance; fewer would misjudge the variance
 * @param hypercube the samples of one Latin hypercube
 * @param pilot multilevel Monte Carlo's first samples on each level, which are also the fewest of any term
 * @param sensitivityPoints those from which Sobol indices are taken, {@code sensitivityLeaf} at a time
 * @param checkSolves those that judge a surrogate in the library, on grids up to {@code checkRefinement} times as fine
 * @param drawUpdates the work of a draw from a surrogate, in cell updates for each value. A clock would make bits depend on the machine.
 * @param sketchRows those of each value's quantile sketch: 1024 keep the rank error below 0.002, and 256 below 0.008
 * @param mostTabulated the most reported values that go into tables as well as into NetCDF
 */
public record Budgets(
        NodeDesign nodes,
        int samples,
        int toleranceSpacing,
        int hypercube,
        int pilot,
        int sensitivityPoints,
        int sensitivityLeaf,
        int solvesPerTask,
        int checkSolves,
        int checkRefinement,
        double drawUpdates,
        int sketchRows,
        int mostTabulated) {
    private static final Budgets LINE = new Budgets(
            NodeDesign.WEIGHTED, 10_000, 1024, Sampler.HYPERCUBE, 64, 2048, 16, 16, 64, 4, 25, 1024, Integer.MAX_VALUE);
    private static final Budgets PLANE =
            new Budgets(NodeDesign.NESTED, 256, 256, 8, 32, 512, 8, 1, 8, 2, 2, 256, 300_000);

    static Budgets of(Domain domain) {
        return domain.isPlane() ? PLANE : LINE;
    }
}
