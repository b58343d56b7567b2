package org.shockuq.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.math.Doubles;

class BreaksTest {
    private static final List<String> FORMULAS = List.of(
            "if(x < 0.3 && x >= -0.7, x^3, 1/(x - 3))",
            "min(x, -2*x) - max(x^2, 0.5)",
            "abs(x)^1.5 + sign(x) - floor(3*x)",
            "sin(4*x)*cos(7*x)",
            "tan(x)",
            "exp(-x^2) + log(3 + x)",
            "sqrt(2 + x) - cbrt(x)",
            "tanh(x)/cosh(3*x) + sinh(x)",
            "x^9 + x^-2 + 2^x",
            "atan(x) + erf(x) + asin(x/2) - acos(x/2)",
            "atan2(x, x - 1)",
            "(x != 1) + (x <= 0)");

    @Property(seed = "6", tries = 600)
    void intervalsHoldEveryValue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Program program =
                new Program(List.of(Formula.parse(FORMULAS.get(random.nextInt(FORMULAS.size())))), List.of("x"));
        double from = random.nextDouble(-2, 1);
        double to = from + Math.pow(random.nextDouble(), 3);
        Intervals intervals = new Intervals(program, Breaks.FOR_GAUSS, false);
        intervals.flagsOn(from, to);
        double[] registers = program.newRegisters();
        for (int k = 0; k < 20; k++) {
            registers[0] = random.nextDouble(from, Math.nextUp(to));
            program.evaluate(registers);
            assertThat(program.result(registers, 0))
                    .isBetween(intervals.least(0) - 1e-12, intervals.greatest(0) + 1e-12);
        }
    }

    @Property(seed = "7", tries = 40)
    void aKernelsTermsHaveTheFormulasValues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Formula formula = Formula.parse(FORMULAS.get(random.nextInt(FORMULAS.size())));
        Field x = Field.ofCells()
                .bind(DoubleStream.concat(DoubleStream.of(Double.NaN, 1, 1), random.doubles(18, -2, 2))
                        .toArray());
        Field result = Field.ofCells().bind(new double[x.values().length]);
        Kernel.ofCells(Map.of(result, formula.toTerm(name -> x.here()))).run(0, x.values().length);
        Program program = new Program(List.of(formula), List.of("x"));
        double[] registers = program.newRegisters();
        assertThat(Arrays.toString(result.values())).isEqualTo(Arrays.toString(Doubles.map(x.values(), value -> {
            registers[0] = value;
            program.evaluate(registers);
            return program.result(registers, 0);
        })));
    }

    private static double[] breaks(String formula) {
        return new Breaks(List.of(Formula.parse(formula)), List.of("x"), Breaks.FOR_GAUSS).all(0, 1, 0.01);
    }

    @Test
    void itFindsTheEdgesOfAFeatureThatNoSampleWouldHit() {
        assertThat(breaks("if(abs(x - 0.3) < 1e-9, 1, 0)"))
                .containsExactly(new double[] {0.3 - 1e-9, 0.3 + 1e-9}, within(2e-14));
    }

    @Test
    void aGuardAgainstDividingByZeroHidesNoJump() {
        assertThat(breaks("1/max(1e-30, (x - 2)*(x - 3) + (x > 0.3))"))
                .containsExactly(new double[] {0.3}, within(2e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/cosh((x - 0.5)/1e-4)^2", "3/(1 + exp((x - 0.5)/1e-4))"})
    void aTailThatIsLostInRoundOffIsNotResolved(String formula) {
        assertThat(Arrays.stream(breaks(formula)).filter(place -> Math.abs(place - 0.5) < 1e-3))
                .hasSizeGreaterThan(10);
        assertThat(Arrays.stream(breaks(formula)).filter(place -> Math.abs(place - 0.5) > 5e-3))
                .hasSizeLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sin(5*x) + exp(-20*x^2)", "if(x < 2, x, exp(-1e9*(x - 0.5)^2))", "abs(x) - x < 0"})
    void whatTheCellsResolveIsNotCut(String formula) {
        assertThat(breaks(formula)).isEmpty();
    }
}
