package org.shockuq.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PolynomialsTest {
    static Stream<Arguments> families() {
        // With each family, E[x²] of its law.
        return Stream.of(
                Arguments.of(Polynomials.hermite(), 1.0),
                Arguments.of(Polynomials.legendre(), 1 / 3.0),
                Arguments.of(Polynomials.gegenbauer(7), 1 / 16.0),
                Arguments.of(Polynomials.laguerre(2.5), 2.5 * 3.5),
                Arguments.of(Polynomials.jacobi(-0.5, -0.5), 0.5));
    }

    @ParameterizedTest
    @MethodSource("families")
    void aLongGaussRuleHasUnitMassAndTheLawsSecondMoment(Polynomials family, double secondMoment) {
        Quadrature rule = family.gauss(128);
        assertThat(Arrays.stream(rule.weights()).sum()).isCloseTo(1, within(1e-12));
        assertThat(IntStream.range(0, 128)
                        .mapToDouble(i -> rule.weights()[i] * rule.nodes()[i] * rule.nodes()[i])
                        .sum())
                .isCloseTo(secondMoment, within(1e-11));
    }

    @Test
    void valuesMatchTheClosedForms() {
        double[] values = new double[4];
        Polynomials.hermite().first(4).evaluate(0.7, values);
        assertThat(values[3]).isCloseTo((0.343 - 2.1) / Math.sqrt(6), within(1e-14));
        Polynomials.legendre().first(4).evaluate(0.7, values);
        assertThat(values[3]).isCloseTo(Math.sqrt(7) * (5 * 0.343 - 2.1) / 2, within(1e-14));
    }
}
