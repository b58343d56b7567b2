package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.Sites.WALL;
import static org.shockuq.Sites.basin;
import static org.shockuq.Sites.given;
import static org.shockuq.Sites.over;
import static org.shockuq.Sites.site;
import static org.shockuq.Sites.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Sites.Solved;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Polyline;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.quantity.Quantity.Space;
import org.shockuq.quantity.Quantity.Time;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;

class InflowTest {
    /** It carries 300 m³ by t = 60. */
    private static final Formula HYDROGRAPH =
            Formula.measured(new Polyline(new double[] {0, 7, 60}, new double[] {0, 10, 0}), "t");

    private static Problem.Builder valley() {
        return basin("0.1*abs(y - 20) - 0.01*x", "0.03", "-9", 2, 30, 20)
                .site(site("(x - 12)^2 + (y - 22)^2 < 9 || x + y < 20", "0", WALL));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aPointAnAreaAndASideEachGiveTheirWholeVolume(int order) {
        Boundary inlet = new Boundary.Given(Map.of("discharge", HYDROGRAPH));
        Boundary part = new Boundary.Switched(Formula.parse("30.3 < x < 41"), inlet, WALL);
        Site.Inflow point = new Site.Inflow("a", Formula.constant(0), new double[] {30, 30}, HYDROGRAPH);
        Site.Inflow area =
                new Site.Inflow("b", Formula.parse("(x - 14)^2 + (y - 20)^2 < 20"), new double[0], HYDROGRAPH);
        for (Problem.Builder problem : List.of(
                valley().site(site("0", "0", WALL, point)),
                valley().site(site("(x - 12)^2 + (y - 22)^2 < 9", "0", WALL, area)),
                valley().boundaries(inlet, WALL, WALL, WALL),
                valley().boundaries(WALL, inlet, WALL, WALL),
                valley().boundaries(WALL, WALL, WALL, part))) {
            Solved solved = solve(problem.scheme(Scheme.standard(order)), 60);
            assertThat(4 * Arrays.stream(solved.variable(0)).sum()).isCloseTo(300, within(1e-9));
            assertThat(solved.balance().in()).isCloseTo(300, within(1e-9));
        }
    }

    @Test
    void aSidesDischargeEntersAValleyAlongItsBottom() {
        Solved solved = solve(
                basin("0.2*abs(y - 20) - 0.01*x", "0.03", "-9", 2, 30, 20)
                        .boundaries(given("discharge", "3"), Boundary.OUTFLOW, WALL, WALL),
                100,
                over("hillside", "h", Space.MAX, "abs(y - 20) > 8", Time.MAX));
        assertThat(solved.quantity("hillside")).isZero();
    }

    /** Radial flow from a source is critical near it, so a sudden start must not heap up a whole step's water. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void anInflowThatStartsLateHeapsUpNoMoreThanOneThatRunsFromTheStart(int order) {
        double[] peaks = Stream.of("20*min(1, t/30)", "20*(t > 3000)")
                .mapToDouble(discharge -> solve(
                                basin("0", "0.03", "-1", 10, 20, 20)
                                        .boundaries(
                                                Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.OUTFLOW)
                                        .scheme(Scheme.standard(order))
                                        .site(site(
                                                "0",
                                                "0",
                                                WALL,
                                                new Site.Inflow(
                                                        "a",
                                                        Formula.constant(0),
                                                        new double[] {95, 95},
                                                        Formula.parse(discharge)))),
                                discharge.contains("min") ? 60 : 3060,
                                over("peak", "h", Space.MAX, "1", Time.MAX))
                        .quantity("peak"))
                .toArray();
        assertThat(peaks[1]).isLessThan(2 * peaks[0]);
    }

    @Test
    void aSinkTakesOnlyWhatIsThereAndTheBalanceKnows() {
        Problem.Builder line = Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(0, 10, 20))
                .initial("h", "0.1")
                .initial("hu", "0")
                .source("h", Formula.constant(-0.1))
                .boundaries(WALL, WALL)
                .site(site("0", "0", WALL));
        assertThat(solve(line, 5).balance().values()).containsExactly(new double[] {1, 0, 1, 0}, within(1e-10));
    }
}
