package org.shockuq.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.Sites.WALL;
import static org.shockuq.Sites.at;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.over;
import static org.shockuq.Sites.site;
import static org.shockuq.Sites.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Sites.Solved;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.quantity.Quantity.Space;
import org.shockuq.quantity.Quantity.Time;
import org.shockuq.scheme.Grid;

class GaugeTest {
    /** Still water at 11 over ground at 10, and a house 3 m high from x = {@code wall} on. */
    private static Solved besideHouse(double wall, double level, double rain, double x) {
        String ground = "10 + 3*(x > " + wall + ")";
        return solve(
                basin(ground, "0.03", Double.toString(level), 2, 10, 10).source("h", Formula.constant(rain)),
                1,
                at("level", "surface", Time.MAX, x, 10),
                at("depth", "h", Time.MAX, x, 10),
                at("sum", "h + " + ground, Time.MAX, x, 10));
    }

    @ParameterizedTest
    @CsvSource({"10,9.8", "10,9.2", "10.6,10.3", "11.3,11.2", "9.5,9.4"})
    void besideAHouseItReadsTheWater(double wall, double x) {
        for (double level : new double[] {11, 13.2}) {
            Solved solved = besideHouse(wall, level, 0, x);
            assertThat(Stream.of("level", "depth", "sum")
                            .mapToDouble(solved::quantity)
                            .toArray())
                    .containsExactly(new double[] {level, level - 10, level}, within(1e-12));
        }
        assertThat(besideHouse(wall, 11, 1e-4, x).quantity("level")).isCloseTo(11, within(2e-4));
    }

    @ParameterizedTest
    @CsvSource({"10,10.5", "10.6,10.7", "9.5,9.6"})
    void inTheHouseItIsDryAndHasNoLevel(double wall, double x) {
        Solved solved = besideHouse(wall, 11, 0, x);
        assertThat(solved.quantity("depth")).isZero();
        assertThat(solved.quantity("level")).isNaN();
        assertThat(solved.quantity("sum")).isNaN();
    }

    @Property(seed = "2", tries = 40)
    void onABeachTheDepthIsTheLevelLessTheGround(@ForAll @DoubleRange(min = 1, max = 19) double x) {
        Solved solved = solve(
                basin("0.1*x + 0.02*y", "0", "1.234", 2, 10, 4),
                1,
                at("depth", "h", Time.OUTPUTS, x, 3.3),
                at("level", "surface", Time.OUTPUTS, x, 3.3));
        double depth = 1.234 - 0.1 * x - 0.066;
        assertThat(solved.quantity("depth")).isCloseTo(Math.max(0, depth), within(1e-12));
        assertThat(solved.quantity("level")).isCloseTo(depth > 0 ? 1.234 : Double.NaN, within(1e-12));
    }

    @Test
    void aFilmOnASlopeIsInterpolated() {
        Problem.Builder slope = Problem.of(
                        new ShallowWater(Formula.constant(9.81), Formula.parse("-0.1*x"), Formula.constant(0)),
                        new Grid(0, 100, 10))
                .initial("h", "0.01 + 0.0001*x")
                .initial("hu", "0");
        assertThat(solve(slope, 0, at("depth", "h", Time.OUTPUTS, 42)).quantity("depth"))
                .isCloseTo(0.0142, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"2*(abs(x - 12) < 0.3),0", "0,abs(x - 12) < 0.3"})
    void oneSideOfADikeOrAFenceIsNotReadFromTheOther(String bed, String solid) {
        Solved solved = solve(
                basin(bed, "0", "if(x < 12, 1.5, 0.5)", 10, 4, 4).site(site(solid, "0", WALL)),
                10,
                at("river", "surface", Time.MIN, 11.5, 17),
                at("polder", "surface", Time.MAX, 12.5, 17));
        assertThat(new double[] {solved.quantity("river"), solved.quantity("polder")})
                .containsExactly(new double[] {1.5, 0.5}, within(1e-12));
    }

    @Test
    void aListOfPointsGivesWhatEachGivesAlone() {
        List<double[]> points = IntStream.range(0, 11)
                .mapToObj(k -> new double[] {1 + 1.7 * k, 2 + 0.5 * k})
                .toList();
        Supplier<Problem.Builder> flood = () -> basin("0.05*x", "0.02", "if(x < 5, 1, -1)", 1, 20, 10);
        Quantity list = new Quantity(
                "all",
                Formula.parse("h"),
                new Quantity.Place(
                        Space.POINT,
                        points,
                        points.stream().map(Arrays::toString).toList(),
                        Optional.empty()),
                Time.MAX,
                0);
        Solved together = solve(flood.get(), 4, list);
        assertThat(Arrays.copyOfRange(together.values(), 600, 611))
                .containsExactly(points.stream()
                        .mapToDouble(point -> solve(flood.get(), 4, at("one", "h", Time.MAX, point))
                                .quantity("one"))
                        .toArray());
    }

    @Test
    void aRegionCountsItsShareOfEachCell() {
        Solved solved = solve(
                basin("0", "0", "1 + 0.1*x", 1, 10, 4).site(site("y > 3", "0", WALL)),
                0,
                over("area", "1", Space.INTEGRAL, "2.25 < x < 5", Time.OUTPUTS),
                over("mean", "h", Space.MEAN, "2 < x < 5", Time.OUTPUTS),
                over("least", "h", Space.MIN, "x > 6.9", Time.OUTPUTS),
                over("speck", "h", Space.MAX, "abs(x - 3.3) + abs(y - 1.5) < 0.1", Time.OUTPUTS),
                over("deep", "1", Space.INTEGRAL, "h > 1.8", Time.OUTPUTS));
        assertThat(Stream.of("area", "mean", "least", "speck", "deep")
                        .mapToDouble(solved::quantity)
                        .toArray())
                .containsExactly(new double[] {8.25, 1.35, 1.75, 1.35, 6}, within(1e-12));
    }

    /** The level falls by most of the depth from one cell to the next, over ripples that the cells do not hold. */
    @Property(seed = "3", tries = 40)
    void onASteepRiverTheLevelIsThatAtThePoint(@ForAll @DoubleRange(min = 3, max = 17) double x) {
        Solved solved = solve(
                basin("0.1*sin(pi*x) - 0.13*x", "0", "0.36 - 0.13*x", 2, 10, 4),
                0,
                at("level", "surface", Time.OUTPUTS, x, 3.3));
        assertThat(solved.quantity("level")).isCloseTo(0.36 - 0.13 * x, within(1e-6));
    }
}
