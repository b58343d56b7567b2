package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.ExactRiemann;
import org.shockuq.Examples;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

/** The default schemes on Riemann problems and blasts of systems. */
class StrongWavesTest {
    /** The five tests of chapter 10 of Toro's book, then Sod's tube: both states, the diaphragm, and the time. */
    private static final double[][] TUBES = {
        {1, 0.75, 1, 0.125, 0, 0.1, 0.3, 0.2},
        {1, -2, 0.4, 1, 2, 0.4, 0.5, 0.15},
        {1, 0, 1000, 1, 0, 0.01, 0.5, 0.012},
        {5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095, 0.4, 0.035},
        {1, -19.59745, 1000, 1, -19.59745, 0.01, 0.8, 0.012},
        {1, 0, 1, 0.125, 0, 0.1, 0.5, 0.2}
    };

    private static Problem.Builder jump(Equation equation, int cells, double[] states, double place) {
        Problem.Builder builder = Problem.of(equation, new Grid(0, 1, cells));
        int count = equation.variables().size();
        IntStream.range(0, count)
                .forEach(k -> builder.initial(
                        equation.primitives().get(k),
                        "if(x < " + place + ", " + states[k] + ", " + states[count + k] + ")"));
        return builder;
    }

    /** The relative L1 error in density. */
    private static double error(double[] tube, int order, int cells) {
        Problem problem = jump(new Euler(Formula.constant(1.4)), cells, tube, tube[6])
                .scheme(Scheme.standard(order))
                .times(tube[7])
                .build();
        DoubleUnaryOperator exact = ExactRiemann.density(tube, Arrays.copyOfRange(tube, 3, 6));
        DoubleUnaryOperator density = x -> exact.applyAsDouble((x - tube[6]) / tube[7]);
        return Examples.distance(problem.grid(), Examples.solve(problem), density)
                / Examples.distance(problem.grid(), new double[cells], density);
    }

    @Test
    void sodsTubeIsSharp() {
        assertThat(error(TUBES[5], 2, 400)).isLessThan(2.3e-3);
    }

    /** A contact's error falls as cells^(−order/(order + 1)). */
    @ParameterizedTest
    @CsvSource({"1,0.7", "2,0.55", "5,0.55"})
    void torosTestsConverge(int order, double fall) {
        assertThat(List.of(TUBES))
                .allSatisfy(tube -> assertThat(error(tube, order, 200)).isLessThan(fall * error(tube, order, 50)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void woodwardAndColellasBlastWavesKeepMassAndEnergy(int order) {
        double[] state = Examples.solve(Problem.of(new Euler(Formula.constant(1.4)), new Grid(0, 1, 100))
                .initial("rho", "1")
                .initial("velocity", "0")
                .initial("pressure", "if(x < 0.1, 1000, if(x < 0.9, 0.01, 100))")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .scheme(Scheme.standard(order))
                .times(0.038)
                .build());
        assertThat(Arrays.stream(state, 0, 100).average().orElseThrow()).isCloseTo(1, within(1e-13));
        assertThat(Arrays.stream(state, 200, 300).average().orElseThrow()).isCloseTo(275.02, within(1e-10));
        // The gas has gathered between x = 0.65 and 0.8.
        assertThat(state[72]).isGreaterThan(5 * state[50]).isGreaterThan(5 * state[95]);
    }

    /** Ratios reach 1e8, and the flows part fast enough to leave a vacuum. A solve fails unless every state is physical. */
    @Property(seed = "12", tries = 60)
    void violentJumpsOnARingStayPhysicalAndKeepEverything(@ForAll long seed, @ForAll boolean gas) {
        SplittableRandom random = new SplittableRandom(seed);
        Equation equation = gas ? new Euler(Formula.constant(1.4)) : new ShallowWater(Formula.constant(1));
        int count = equation.variables().size();
        double[] states = Doubles.of(
                2 * count, k -> k % count == 1 ? 10 * random.nextGaussian() : Math.pow(10, random.nextDouble(-6, 2)));
        double fastest = Doubles.sum(
                2,
                side -> Math.abs(states[side * count + 1])
                        + Math.sqrt(gas ? states[3 * side + 2] / states[3 * side] : states[2 * side]));
        Problem problem = jump(equation, 32, states, 0.5)
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .scheme(Scheme.standard(new int[] {1, 2, 5}[random.nextInt(3)]))
                .times(0, 0.5 / fastest)
                .build();
        double[] solution = Examples.solve(problem);
        for (int variable = 0; variable < count; variable++) {
            double[] before = problem.shape().variable(solution, 0, variable);
            assertThat(Arrays.stream(problem.shape().variable(solution, 1, variable))
                            .sum())
                    .isCloseTo(
                            Arrays.stream(before).sum(),
                            within(1e-12
                                    * (1 + fastest)
                                    * Arrays.stream(solution).map(Math::abs).sum()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void aLaneThatFallsBackLeavesTheOthersAlone(int order) {
        Problem problem = Problem.of(new Euler(Formula.constant(1.4)), new Grid(-1, 1, 40))
                .random("v", Examples.uniform(0, 50))
                .initial("rho", "1 + 0.2*x")
                .initial("velocity", "v*sign(x)")
                .initial("pressure", "0.1")
                .scheme(Scheme.standard(order))
                .times(0.05)
                .build();
        double[][] together =
                new FullSolver(problem).solve(problem, new double[] {0.1}, new double[] {20}, new double[] {8});
        assertThat(together[0]).containsExactly(Examples.solve(problem, 0.1));
        assertThat(together[2]).containsExactly(Examples.solve(problem, 8));
    }
}
