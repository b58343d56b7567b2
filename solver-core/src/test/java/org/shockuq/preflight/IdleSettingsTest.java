package org.shockuq.preflight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;

/** A place that lies outside the domain is refused or warned of, and one that is merely tiny is not. */
class IdleSettingsTest {
    private static Problem.Builder site(String inlet, String region) {
        Boundary side = new Boundary.Switched(
                Formula.parse(inlet), new Boundary.Given(Map.of("hu", Formula.constant(1))), Boundary.WALL);
        return Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(0, 200, 8), new Grid(1000, 1100, 4))
                .random("a", Examples.uniform(0, 10))
                .initial("h", "0")
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(side, Boundary.WALL, Boundary.WALL, Boundary.WALL)
                .quantities(
                        List.of(new Quantity(
                                "town",
                                Formula.parse(region),
                                Quantity.Place.of(Quantity.Space.MAX),
                                Quantity.Time.MAX,
                                0)),
                        1)
                .times(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "abs(y - 50) < 10; h; boundary.left.where",
                "t > 0.5 && x > 1; h; boundary.left.where",
                "y > 1050; h*(x > 300); quantities.town.of",
                "y > 1050; h*(x > 100)*a*(x < 99); quantities.town.of",
                "y > 1050; if(y < 100, h, 0); quantities.town.of"
            })
    void anOpeningOrAQuantityThatLiesNowhere(String inlet, String region, String key) {
        assertThatThrownBy(() -> Preflight.check(site(inlet, region).build()))
                .isInstanceOf(BadSetting.class)
                .hasMessageStartingWith(key + ": has no effect");
    }

    @Test
    void aSourceOrAnUncertainPlaceThatDoes() {
        Problem problem = site("y < 500 + a", "h")
                .source("h", Formula.parse("t*(x < -5)"))
                .build();
        assertThat(IdleSettings.warnings(problem))
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("boundary.left.where has no effect"),
                        warning -> assertThat(warning).startsWith("equation.source.h has no effect"));
    }

    @Test
    void aSourceOrAnOpeningThatBeginsAfterTheEnd() {
        Problem late = site("t > 2 && y > 1050", "h*(t >= 1)")
                .source("h", Formula.parse("a*(x < 50)*(t > 3600)"))
                .build();
        assertThat(IdleSettings.warnings(late))
                .hasSize(2)
                .allMatch(warning -> warning.contains("0 until the run ends at t = 1"));
        assertThat(IdleSettings.warnings(site("y > 1050", "h")
                        .source("h", Formula.parse("0.5 < t < 0.5001"))
                        .build()))
                .isEmpty();
    }

    @Test
    void aTinyOrARarePlaceIsNoFault() {
        Problem problem = site("y > 1109 - a", "h*(abs(x - 33) < 0.001)*(abs(y - 1007) < 0.001)")
                .build();
        assertThat(Preflight.check(problem)).isPositive();
        assertThat(IdleSettings.warnings(problem)).isEmpty();
    }
}
