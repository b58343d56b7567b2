package org.shockuq.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static double value(Formula formula, double x) {
        Program program = new Program(List.of(formula), List.of("x"));
        double[] registers = program.newRegisters();
        registers[0] = x;
        program.evaluate(registers);
        return program.result(registers, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2|-9",
                "2^x^2|512",
                "2^-1|0.5",
                "1 - 2 - x|-4",
                "12/x/2|2",
                "2 + x*4|14",
                "if(x < 3, 1, 2)|2",
                "if(x <= 3, 1, 2)|1",
                "max(1, min(12, x*x))|9",
                "cos(pi)|-1",
                "1.0D-3*x|0.003",
                "(x > 1) + (x == 3)|2",
                "abs(-x) + sqrt(x + 1)|5",
                "SIN(0)|0"
            })
    void followsTheUsualPrecedence(String text, double atThree) {
        assertThat(value(Formula.parse(text), 3)).isCloseTo(atThree, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1 +",
                "(x",
                "x)",
                "2 x",
                "sin()",
                "sin(1, 2)",
                "exec(1)",
                "x; 1",
                "Runtime.getRuntime()",
                "1..2",
                "`id`"
            })
    void refusesWhatIsNotArithmetic(String text) {
        assertThatThrownBy(() -> Formula.parse(text)).isInstanceOf(FormulaException.class);
    }

    @Test
    void refusesFormulasBeyondItsLimitsAndTakesALongSum() {
        assertThatThrownBy(() -> Formula.parse("(".repeat(500) + "x" + ")".repeat(500)))
                .isInstanceOf(FormulaException.class);
        assertThatThrownBy(() -> Formula.parse("x+".repeat(Formula.MAX_LENGTH) + "x"))
                .isInstanceOf(FormulaException.class);
        assertThat(value(Formula.parse("x+".repeat(1900) + "x").derivative("x"), 3))
                .isEqualTo(1901);
    }

    @Provide
    Arbitrary<String> soups() {
        return Arbitraries.of(
                        "x", "1", ".", "e", "2.5", "(", ")", ",", "+", "-", "*", "/", "^", "<", "=", "!", "&", " ",
                        "if", "sin", "max", "pi", "é", "1e999", "\"")
                .list()
                .ofMaxSize(14)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "2", tries = 20_000)
    void anyTextIsParsedOrRefusedWithAMessage(@ForAll("soups") String text) {
        try {
            Formula formula = Formula.parse(text);
            assertThat(formula.names()).containsAll(formula.derivative("x").names());
        } catch (FormulaException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    @Provide
    Arbitrary<String> smooth() {
        return Arbitraries.recursive(
                () -> Arbitraries.of("x", "0.7", "(x + 1)", "2"),
                inner -> Combinators.combine(
                                inner,
                                inner,
                                Arbitraries.of(
                                        "(A + B)",
                                        "(A - B)",
                                        "A*B",
                                        "A/(2 + B^2)",
                                        "sin(A)*B",
                                        "atan(A) - B",
                                        "tanh(A)^3",
                                        "exp(-(A)^2)",
                                        "log(3 + cos(A))",
                                        "sqrt(1 + (A)^2)",
                                        "(2 + sin(A))^(cos(B))"))
                        .as((a, b, form) -> "(" + form.replace("A", a).replace("B", b) + ")"),
                3);
    }

    @Property(seed = "3", tries = 300)
    void derivativesMatchDifferencesAndArraysMatchScalars(
            @ForAll("smooth") String text, @ForAll @DoubleRange(min = -1, max = 1) double x) {
        Formula formula = Formula.parse(text);
        double difference = (value(formula, x + 1e-6) - value(formula, x - 1e-6)) / 2e-6;
        assertThat(value(formula.derivative("x"), x)).isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
        ArrayEvaluator evaluator = new ArrayEvaluator(new Program(List.of(formula), List.of("x")), 16);
        Arrays.fill(evaluator.edit(0), x);
        evaluator.evaluate();
        assertThat(evaluator.result(0)[11]).isEqualTo(value(formula, x));
    }
}
