package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.Sites.WALL;
import static org.shockuq.Sites.at;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.given;
import static org.shockuq.Sites.over;
import static org.shockuq.Sites.site;
import static org.shockuq.Sites.solve;
import static org.shockuq.Sites.survey;
import static org.shockuq.Sites.through;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.shockuq.Sites;
import org.shockuq.Sites.Solved;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.problem.Surveyor;
import org.shockuq.quantity.Quantity.Space;
import org.shockuq.quantity.Quantity.Time;
import org.shockuq.random.MeasuredField;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;

/** A dike 2 m high and a fifth of a cell wide crosses a basin through (52, 49). */
class CrestTest {
    private static String across(double degrees) {
        return "((x - 52)*cos(" + degrees + "*pi/180) + (y - 49)*sin(" + degrees + "*pi/180))";
    }

    private static Problem.Builder diked(String kind, double degrees, double level) {
        double angle = Math.toRadians(degrees);
        String across = across(degrees);
        String bed = switch (kind) {
            case "box" -> "2*(abs(" + across + ") < 0.3)";
            case "pointed" -> "max(0, 2 - 2*abs(" + across + "))";
            case "rounded" -> "2*exp(-(" + across + "/0.5)^2)";
            case "shape" -> "2*strip";
            default -> "ground";
        };
        Polygon strip = (Polygon) AffineTransformation.rotationInstance(angle)
                .translate(52, 49)
                .transform(Sites.polygon("POLYGON ((-0.2 -200, 0.2 -200, 0.2 200, -0.2 200, -0.2 -200))"));
        return basin(bed, "0.03", "if(" + across + " < 0, " + level + ", -1)", 10, 10, 10)
                .random("strip", Sites.shape(strip))
                .random(
                        "ground",
                        survey(
                                1,
                                100,
                                100,
                                (x, y) ->
                                        Math.abs((x - 52) * Math.cos(angle) + (y - 49) * Math.sin(angle)) < 1 ? 2 : 0));
    }

    private static double flooded(Problem.Builder problem, double degrees) {
        return solve(problem, 200, over("polder", "h", Space.MAX, across(degrees) + " > 1.5", Time.MAX))
                .quantity("polder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"survey", "shape", "box", "pointed", "rounded"})
    void aThinDikeAtAnyAngleHoldsUntilItsCrestIsReached(String kind) {
        for (double degrees :
                "survey".equals(kind) ? new double[] {0, 10, 30, 45, 90, 117, 200} : new double[] {0, 90, 120}) {
            assertThat(flooded(diked(kind, degrees, 1.99), degrees))
                    .as("%s°", degrees)
                    .isZero();
            assertThat(flooded(diked(kind, degrees, 2.1), degrees))
                    .as("%s°", degrees)
                    .isGreaterThan(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {70, 100, 130})
    void aDiagonalOfSinglePixelsHoldsOnCellsOfTheirOwnSize(int cells) {
        Problem.Builder problem = basin("ground", "0", "if(x + y < 40, 1.99, -1)", 40.0 / cells, cells / 2, cells / 2)
                .random("ground", survey(0.4, 50, 50, (x, y) -> Math.abs(x + y - 20) < 0.1 ? 2 : 0))
                .initial("surface", "if(x + y < 20, 1.99, -1)");
        assertThat(solve(problem, 2, over("polder", "h", Space.MAX, "x + y > 21", Time.MAX))
                        .quantity("polder"))
                .isZero();
    }

    /** A broad-crested weir passes (2/3)^(3/2) √g H^(3/2). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void waterSpillsOverItAsOverAWeir(int order) {
        Problem.Builder problem = diked("survey", 0, 2.3)
                .scheme(Scheme.standard(order))
                .boundaries(given("surface", "2.3"), Boundary.OUTFLOW, WALL, WALL);
        double weir = 100 * Math.pow(2.0 / 3, 1.5) * Math.sqrt(9.81) * Math.pow(0.3, 1.5);
        Solved solved =
                solve(problem, 150, through("q", "h", Time.OUTPUTS, new double[] {50, 0}, new double[] {50, 100}));
        assertThat(solved.quantity("q")).isCloseTo(weir, withinPercentage(12));
    }

    /** The dike is 2 m wide with upright sides, in cells of 10 or 0.25 m. The water on it is from 2/3 of the head to all of it deep. */
    @ParameterizedTest
    @CsvSource({"10,1.3,10", "10,1.6,10", "400,1.1,5", "400,1.6,5"})
    void anyGridGivesTheWeirsLaw(int cells, double level, double percent) {
        Problem.Builder problem = Problem.of(
                        new ShallowWater(Formula.constant(9.81), Formula.parse("abs(x - 51) < 1"), Formula.constant(0)),
                        new Grid(0, 100, cells))
                .initial("surface", "if(x < 50, " + level + ", 0)")
                .initial("hu", "0")
                .boundaries(given("surface", Double.toString(level)), Boundary.OUTFLOW);
        Solved solved = solve(problem, 600, at("q", "hu", Time.OUTPUTS, 20), at("crest", "h", Time.OUTPUTS, 50.9));
        double head = level - 1 + Math.pow(solved.quantity("q") / level, 2) / (2 * 9.81);
        assertThat(solved.quantity("q"))
                .isCloseTo(Math.sqrt(9.81) * Math.pow(2 * head / 3, 1.5), withinPercentage(percent));
        assertThat(solved.quantity("crest")).isBetween(0.6 * head, 1.05 * head);
    }

    @Test
    void aLevelThatIsHeldUpToTheDikeStaysOnItsSide() {
        Boundary river = new Boundary.Switched(Formula.parse("x < 52"), given("surface", "1.9"), WALL);
        assertThat(flooded(diked("survey", 0, 1.9).boundaries(WALL, WALL, river, WALL), 0))
                .isZero();
    }

    @Test
    void aDikeInTheFirstCellHoldsTheSeaBeyondTheSide() {
        Problem.Builder problem =
                basin("2*(abs(x - 2) < 1)", "0", "-1", 10, 6, 4).boundaries(given("surface", "1.9"), WALL, WALL, WALL);
        assertThat(solve(problem, 50).variable(0)).containsOnly(0);
    }

    @Test
    void anInflowAtItsFootStaysOnItsSide() {
        for (Site.Inflow inflow : List.of(
                new Site.Inflow("point", Formula.constant(0), new double[] {50.3, 45}, Formula.constant(5)),
                new Site.Inflow(
                        "area", Formula.parse("50.1 < x < 50.5 && 44 < y < 46"), new double[0], Formula.constant(5)))) {
            Solved solved = solve(
                    diked("survey", 0, -1).site(site("0", "0", WALL, inflow)),
                    100,
                    over("polder", "h", Space.MAX, "x > 53", Time.MAX));
            assertThat(solved.quantity("polder")).isZero();
            assertThat(solved.balance().stored()).isCloseTo(500, within(1e-10));
        }
    }

    @Test
    void aDikeOnALineHoldsToo() {
        DoubleUnaryOperator polder = level -> {
            Problem.Builder line = Problem.of(
                            new ShallowWater(Formula.constant(9.81), Formula.parse("ground"), Formula.constant(0)),
                            new Grid(0, 100, 10))
                    .random(
                            "ground",
                            MeasuredField.certain(new double[] {0, 51, 52, 53, 100}, new double[] {0, 0, 2, 0, 0}))
                    .initial("surface", "if(x < 52, " + level + ", -1)")
                    .initial("hu", "0")
                    .boundaries(WALL, WALL);
            return solve(line, 200, at("polder", "h", Time.MAX, 56)).quantity("polder");
        };
        assertThat(polder.applyAsDouble(1.99)).isZero();
        assertThat(polder.applyAsDouble(2.1)).isGreaterThan(0.01);
    }

    @Test
    void theBedsGreatestHeightIsTheCrest() {
        assertThat(solve(diked("survey", 30, -1), 0, over("top", "bed", Space.MAX, "1", Time.OUTPUTS))
                        .quantity("top"))
                .isEqualTo(2);
    }

    @Test
    void aSmoothSlopeHasNoCrest() {
        Problem problem = basin("ground", "0", "0", 3.3, 9, 9)
                .random("ground", survey(1, 30, 30, (x, y) -> 0.1 * x - 0.03 * y + 0.002 * (y - 14) * (y - 14)))
                .times(0)
                .build();
        assertThat(new Surveyor(problem).at(new double[0]).divided()).isEmpty();
    }
}
