package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.survey;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.shockuq.Sites;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.random.MeasuredField;
import org.shockuq.scheme.Grid;

/** The cells' averages of maps and shapes that are finer than they are. */
class SurveyTest {
    private static double[] beds(Problem.Builder builder) {
        Problem problem = builder.times(0).build();
        return CoefficientValues.ofBed(problem, problem.domain())
                .at(new double[0])
                .cells(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void aCellsBedIsTheMeanOfItsPixels(int pixels) {
        Random random = new Random(pixels);
        double[][] heights = new double[5 * pixels][];
        Arrays.setAll(heights, i -> random.doubles(4L * pixels).toArray());
        double[] beds = beds(basin("ground", "0", "0", pixels, 5, 4)
                .random("ground", survey(1, 5 * pixels, 4 * pixels, (x, y) -> heights[(int) x][(int) y])));
        assertThat(beds)
                .containsExactly(
                        Doubles.of(
                                20,
                                cell -> Doubles.mean(
                                        pixels * pixels,
                                        k -> heights[cell % 5 * pixels + k % pixels][cell / 5 * pixels + k / pixels])),
                        within(1e-13));
    }

    @Property(seed = "1", tries = 30)
    void aDitchKeepsItsSectionWhereverItLies(
            @ForAll @IntRange(min = 3, max = 90) int start, @ForAll @IntRange(min = 4, max = 23) int cells) {
        DoubleBinaryOperator ditch = (x, y) -> x > start && x < start + 5 ? -2 : 0;
        double side = 100.0 / cells;
        double[] inPlane = beds(basin("ground", "0", "0", side, cells, 4).random("ground", survey(1, 100, 100, ditch)));
        assertThat(Arrays.stream(inPlane).sum() * side / 4).isCloseTo(-10, within(1e-11));

        double[] places = Doubles.of(100, i -> i + 0.5);
        double[] onLine = beds(Problem.of(
                        new ShallowWater(Formula.constant(1), Formula.parse("ground"), Formula.constant(0)),
                        new Grid(0, 100, cells))
                .random("ground", MeasuredField.certain(places, Doubles.map(places, x -> ditch.applyAsDouble(x, 0))))
                .initial("h", "0")
                .initial("hu", "0"));
        assertThat(Arrays.stream(onLine).sum() * side).isCloseTo(-10, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2.5})
    void aPlaneIsExactOnCellsOfAnySize(double side) {
        assertThat(beds(basin("ground", "0", "0", side, 4, 4).random("ground", survey(1, 10, 10, (x, y) -> 2 * x - y))))
                .containsExactly(
                        Doubles.of(16, cell -> side * (2 * (cell % 4 + 0.5) - (Math.floorDiv(cell, 4) + 0.5))),
                        within(1e-12));
    }

    @Test
    void aCellHasTheShareOfAPolygonThatClippingGivesIt() {
        Polygon yard = Sites.polygon(
                "POLYGON ((1.2 0.7, 9.1 2.3, 7.7 7.9, 4 4.1, 0.4 6, 1.2 0.7), (2 2, 3.4 2.2, 2.5 3.3, 2 2))");
        double[] clipped = Doubles.of(20, cell -> {
            int row = cell / 5;
            return yard.intersection(yard.getFactory()
                                    .toGeometry(new Envelope(2 * (cell % 5), 2 * (cell % 5) + 2, 2 * row, 2 * row + 2)))
                            .getArea()
                    / 4;
        });
        assertThat(beds(basin("yard", "0", "0", 2, 5, 4).random("yard", Sites.shape(yard))))
                .containsExactly(clipped, within(1e-12));
    }
}
