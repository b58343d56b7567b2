package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.scheme.terrain.Swashes.water;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.MeasuredSurface;
import org.shockuq.random.RandomField;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;

/** A plane slope that was surveyed at the centres of ten pixels, under cells that are smaller than those. */
class MeasuredBedTest {
    private static final double SLOPE = 0.002;
    private static final double[] CENTRES = Doubles.of(10, i -> 50 + 100 * i);
    private static final double[] ACROSS = {25, 75};

    /** Manning's law, for a discharge of 1 and n = 0.03. */
    private static final double NORMAL_DEPTH = Math.pow(0.03 / Math.sqrt(SLOPE), 0.6);

    private static double[] falling(double height, double slope) {
        return Doubles.map(CENTRES, x -> height - slope * x);
    }

    /** Starts the flow at its normal depth, which it should keep. */
    private static void assertUniform(Problem.Builder river, SpatialField ground, double... point) {
        Problem problem = river.random("ground", ground)
                .initial("h", Double.toString(NORMAL_DEPTH))
                .times(2000)
                .build();
        double[] depths = problem.shape().variable(Examples.solve(problem, point), 0, 0);
        assertThat(depths).containsExactly(Doubles.of(depths.length, cell -> NORMAL_DEPTH), within(1e-6));
    }

    private static Problem.Builder line(int cells, String discharge) {
        return Problem.of(water("ground", "0.03"), new Grid(0, 1000, cells))
                .initial("hu", discharge)
                .boundaries(Boundary.Named.INITIAL, Boundary.Named.OUTFLOW);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 80})
    void aRiverLeavesAProfileAtItsNormalDepthOnEveryGrid(int cells) {
        assertUniform(line(cells, "1"), MeasuredField.certain(CENTRES, falling(5, SLOPE)));
        assertUniform(
                line(cells, "-1").boundaries(Boundary.Named.OUTFLOW, Boundary.Named.INITIAL),
                MeasuredField.certain(CENTRES, falling(5, -SLOPE)));
    }

    /** Two surveys lie 1/√2 standard deviations from their mean. */
    @Test
    void itLeavesOneOfSeveralSurveysAlike() {
        double[][] surveys = {falling(5, SLOPE), falling(6, 2 * SLOPE)};
        assertUniform(
                line(40, "1"), MeasuredField.of(CENTRES, surveys, 0, 1000, Truncation.toTerms(1)), -Math.sqrt(0.5));
    }

    @Test
    void itLeavesAMapAlongEitherAxis() {
        double[] heights = falling(5, SLOPE);
        Grid along = new Grid(0, 1000, 40);
        Grid across = new Grid(0, 100, 8);
        Boundary wall = Boundary.Named.WALL;
        assertUniform(
                Problem.of(water("ground", "0.03"), along, across)
                        .initial("hu", "1")
                        .initial("hv", "0")
                        .boundaries(Boundary.Named.INITIAL, Boundary.Named.OUTFLOW, wall, wall),
                MeasuredSurface.certain(CENTRES, ACROSS, Doubles.of(20, k -> heights[k % 10])));
        for (SpatialField ground : List.of(
                MeasuredSurface.certain(ACROSS, CENTRES, Doubles.of(20, k -> heights[k / 2])),
                MeasuredField.certain(CENTRES, heights).overY())) {
            assertUniform(
                    Problem.of(water("ground", "0.03"), across, along)
                            .initial("hu", "0")
                            .initial("hv", "1")
                            .boundaries(wall, wall, Boundary.Named.INITIAL, Boundary.Named.OUTFLOW),
                    ground);
        }
    }

    @Test
    void aCliffOrAJumpAtTheRimIsNotContinued() {
        RandomField cliff = MeasuredField.certain(new double[] {1, 2, 3, 4}, new double[] {9, 1, 1, -7})
                .asTerrain();
        RandomField jump = MeasuredField.certain(new double[] {1, 1, 2, 3, 3}, new double[] {9, 3, 2, 1, -7})
                .asTerrain();
        for (RandomField ground : List.of(cliff, jump)) {
            assertThat(new double[] {ground.mean(0.5), ground.mean(4.5)}).containsExactly(9, -7);
        }
    }

    @Test
    void dataThatTheBedDoesNotUseIsHeldConstantThere() {
        Problem problem = line(40, "0")
                .random("ground", MeasuredField.certain(CENTRES, falling(5, SLOPE)))
                .random("depth", MeasuredField.certain(CENTRES, falling(1.95, SLOPE)))
                .initial("h", "depth")
                .times(0)
                .build();
        assertThat(problem.shape().variable(Examples.solve(problem, new double[0]), 0, 0)[39])
                .isCloseTo(0.05, within(1e-12));
    }
}
