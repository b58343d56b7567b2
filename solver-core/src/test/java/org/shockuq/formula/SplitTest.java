package org.shockuq.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polyline;

class SplitTest {
    private static double value(Formula formula, Map<String, Double> values) {
        List<String> names = List.copyOf(values.keySet());
        Program program = new Program(List.of(formula), names);
        double[] registers = program.newRegisters();
        names.forEach(name -> registers[names.indexOf(name)] = values.get(name));
        program.evaluate(registers);
        return program.result(registers, 0);
    }

    private static Split split(String... formulas) {
        return Split.of(Arrays.stream(formulas).map(Formula::parse).toList(), "u"::equals, "x"::equals, "c");
    }

    @Test
    void equalPartsBecomeOneCoefficient() {
        Split split = split("(1 + x^2)*u", "u/(1 + x^2) + a");
        assertThat(split.names()).containsExactly("c0");
        assertThat(value(split.coefficients().get(0).value(), Map.of("x", 3.0))).isEqualTo(10);
        assertThat(value(split.formulas().get(1), Map.of("c0", 10.0, "u", 5.0, "a", 1.0)))
                .isEqualTo(1.5);
    }

    @Test
    void aConditionBlendsItsBranchesAndHidesOneWithNoShare() {
        Formula blended = split("if(x < 0, sqrt(u), 8*u)").formulas().get(0);
        assertThat(value(blended, Map.of("c0", 0.25, "u", 4.0))).isEqualTo(24.5);
        assertThat(value(blended, Map.of("c0", 0.0, "u", -1.0))).isEqualTo(-8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a > 2;1",
                "a < 2;-1",
                "a > 2 && a < 3.5;0.5",
                "a < 1 || a > 2.75;0.25",
                "1 < a < 2.5;-0.5",
                "a;1",
                "a - 3;-1"
            })
    void aMarginIsTheDistanceFromTheSwitch(String condition, double atThree) {
        assertThat(value(Formula.parse(condition).margin(), Map.of("a", 3.0))).isEqualTo(atThree);
    }

    @Test
    void aMeasuredSeriesIsLinearBetweenItsTimesAndEndsStepsAtThem() {
        Formula series = Formula.measured(new Polyline(new double[] {0, 2, 2, 6}, new double[] {1, 5, 0, 2}), "t");
        assertThat(Doubles.map(new double[] {-1, 1, 2, 4, 9}, t -> value(series, Map.of("t", t))))
                .containsExactly(1, 3, 0, 1, 2);
        assertThat(Doubles.map(new double[] {1, 4, 9}, t -> value(series.derivative("t"), Map.of("t", t))))
                .containsExactly(2, 0.5, 0);
        assertThat(new Breaks(List.of(series), List.of("t"), Breaks.FOR_STEPS).first(0.5, 7))
                .isCloseTo(2, within(1e-12));
    }
}
