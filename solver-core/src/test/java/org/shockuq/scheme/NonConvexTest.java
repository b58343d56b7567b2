package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.ExactRiemann;
import org.shockuq.Examples;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

/** Riemann problems of non-convex fluxes, against the solution that the flux's hull gives. */
class NonConvexTest {
    /** Any polynomial of degree 7; its coefficients are inputs, so that all share one kernel. */
    private static final String POLYNOMIAL = "u*(c1 + u*(c2 + u*(c3 + u*(c4 + u*(c5 + u*(c6 + u*c7))))))";

    private static final Map<String, Scheme> SCHEMES = Map.of(
            "first", Scheme.standard(1),
            "second", Scheme.standard(2),
            "fifth", Scheme.standard(5),
            "released", new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0),
            "godunov", new Scheme(2, Scheme.Flux.GODUNOV, Integrator.SSP2, 0.45, 0));

    private static double polynomial(double[] coefficients, double u) {
        double value = 0;
        for (int k = 6; k >= 0; k--) {
            value = u * (coefficients[k] + value);
        }
        return value;
    }

    /** The coefficients of a flux with speeds up to 1 between the two states, and then those states. */
    private static double[] randomProblem(SplittableRandom random) {
        double[] point = new double[9];
        for (int degree = random.nextInt(3, 8); degree > 0; degree--) {
            double weight = random.nextGaussian();
            double[] chebyshev =
                    PolynomialsUtils.createChebyshevPolynomial(degree).getCoefficients();
            for (int power = 1; power < chebyshev.length; power++) {
                point[power - 1] += weight * chebyshev[power];
            }
        }
        point[7] = random.nextDouble(0.2, 1) * (random.nextBoolean() ? 1 : -1);
        point[8] = -Math.signum(point[7]) * random.nextDouble(0.2, 1);
        double step = (point[8] - point[7]) / 500;
        double fastest = IntStream.range(0, 500)
                .mapToDouble(k -> Math.abs(
                        (polynomial(point, point[7] + (k + 1) * step) - polynomial(point, point[7] + k * step)) / step))
                .max()
                .orElseThrow();
        IntStream.range(0, 7).forEach(k -> point[k] /= fastest);
        return point;
    }

    /** Each problem's L1 error, in units of its jump times a cell's width. */
    private static double[] errorsInCells(Scheme scheme, int cells, double[][] points) {
        Problem.Builder builder = Examples.scalar(POLYNOMIAL, "0", "0", new Grid(-1, 1, cells));
        Stream.of("c1", "c2", "c3", "c4", "c5", "c6", "c7", "left", "right")
                .forEach(name -> builder.random(name, Examples.uniform(-1, 1)));
        Problem problem = builder.initial("u", "if(x < 0, left, right)")
                .scheme(scheme)
                .times(0.9)
                .build();
        double[][] solved = new FullSolver(problem).solve(problem, points);
        return Doubles.of(points.length, k -> {
            double[] point = points[k];
            DoubleUnaryOperator exact = ExactRiemann.scalar(u -> polynomial(point, u), point[7], point[8]);
            return cells
                    * Examples.distance(problem.grid(), solved[k], x -> exact.applyAsDouble(x / 0.9))
                    / Math.abs(point[8] - point[7]);
        });
    }

    /** A wrong shock's error would grow fourfold in these units, where the right one's grows with log(cells) at most. */
    @ParameterizedTest
    @ValueSource(strings = {"first", "second", "fifth", "released", "godunov"})
    void randomProblemsConvergeToTheHullsSolution(String scheme) {
        SplittableRandom random = new SplittableRandom(11);
        double[][] points =
                Stream.generate(() -> randomProblem(random)).limit(16).toArray(double[][]::new);
        double[] coarse = errorsInCells(SCHEMES.get(scheme), 60, points);
        double[] fine = errorsInCells(SCHEMES.get(scheme), 240, points);
        assertThat(IntStream.range(0, points.length))
                .allSatisfy(k ->
                        assertThat(fine[k]).isLessThan(0.3 + 1.7 * coarse[k]).isLessThan(2.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"second", "released"})
    void theCubicFluxHasItsSonicShock(String scheme) {
        Problem problem = Examples.scalar("u^3", "0", "0", new Grid(-0.5, 1.5, 1600))
                .initial("u", "if(x < 0, 1, -1)")
                .scheme(SCHEMES.get(scheme))
                .times(0.3)
                .build();
        DoubleUnaryOperator exact = x -> x < 0.225 ? 1 : -Math.min(1, Math.sqrt(x / 0.9));
        assertThat(2 * Examples.distance(problem.grid(), Examples.solve(problem), exact))
                .isLessThan(3e-3);
    }

    /** The shortest waves have so many large jumps that their points are evaluated in several rounds. */
    @ParameterizedTest
    @ValueSource(strings = {"second", "fifth", "released"})
    void aSolveDependsNeitherOnOtherLanesNorOnEarlierSolves(String scheme) {
        Problem problem = Examples.scalar("u^3 - c*u", "0", "0", new Grid(0, 1, 60))
                .random("c", Examples.uniform(0, 1))
                .random("waves", Examples.uniform(1, 13))
                .initial("u", "sin(2*pi*waves*x)")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .scheme(SCHEMES.get(scheme))
                .times(0.05)
                .build();
        double[][] points = IntStream.range(0, 12)
                .mapToObj(k -> new double[] {k / 12.0, 1 + 5 * k % 12})
                .toArray(double[][]::new);
        double[][] together = new FullSolver(problem).solve(problem, points);
        assertThat(IntStream.range(0, points.length))
                .allSatisfy(k -> assertThat(together[k]).containsExactly(Examples.solve(problem, points[k])));
    }

    /** Both states lie on rising parts of sin u, so only a search between them finds the extreme that flows through. */
    @ParameterizedTest
    @CsvSource({"1,7,-1", "7,1,1"})
    void aLargeJumpPassesTheExtremeFluxBetweenItsStates(double left, double right, double extreme) {
        Problem problem = Examples.scalar("sin(u)", "0", "0", new Grid(-1, 1, 20))
                .initial("u", "if(x < 0, " + left + ", " + right + ")")
                .times(0.01)
                .build();
        double gained = 0.1 * Arrays.stream(Examples.solve(problem), 10, 20).sum() - right;
        assertThat(gained / 0.01 + Math.sin(right)).isCloseTo(extreme, within(1e-4));
    }

    /** At a kink the samples misplace the sonic point, and a parabola over the whole jump would be far too low. */
    @ParameterizedTest
    @ValueSource(strings = {"second", "godunov"})
    void nothingFlowsThroughAFanAtAKink(String scheme) {
        Problem problem = Examples.scalar("max(-u, c*u)", "0", "0", new Grid(-1, 1, 20))
                .random("c", Examples.uniform(1, 3))
                .random("foot", Examples.uniform(-0.03, 0))
                .initial("u", "if(x < 0, foot + 0.1*max(x, -0.2), 1)")
                .scheme(SCHEMES.get(scheme))
                .times(0.01)
                .build();
        double[][] points = IntStream.range(0, 96)
                .mapToObj(k -> new double[] {1 + k % 3, -1e-4 * k})
                .toArray(double[][]::new);
        double[][] solved = new FullSolver(problem).solve(problem, points);
        // The right half loses c t at its far end. The flux at the kink is known to one step of the samples.
        assertThat(IntStream.range(0, points.length))
                .allSatisfy(k -> assertThat(
                                0.1 * Arrays.stream(solved[k], 10, 20).sum() - 1 + 0.01 * points[k][0])
                        .isCloseTo(0, within(0.01 * points[k][0] / 64)));
    }

    /** Between the ends of the first two the flux turns many times; the last has no value below 0. */
    @ParameterizedTest
    @CsvSource({
        "sin(u),0.05,12.5,0.9",
        "cos(20*u),0,1.57,0.045",
        "abs(abs(u) - 0.5),1,-1.2,0.9",
        "u^2.5/(u^2.5 + (1 - u)^2.5),1,0,0.3"
    })
    void awkwardFluxesGiveTheHullsSolution(String flux, double left, double right, double end) {
        Problem problem = Examples.scalar(flux, "0", "0", new Grid(-1, 1, 200))
                .initial("u", "if(x < 0, " + left + ", " + right + ")")
                .times(end)
                .build();
        Program program = new Program(List.of(Formula.parse(flux)), List.of("u"));
        double[] registers = program.newRegisters();
        DoubleUnaryOperator exact = ExactRiemann.scalar(
                u -> {
                    registers[0] = u;
                    program.evaluate(registers);
                    return program.result(registers, 0);
                },
                left,
                right);
        assertThat(Examples.distance(problem.grid(), Examples.solve(problem), x -> exact.applyAsDouble(x / end)))
                .isLessThan(0.01 * Math.abs(right - left));
    }
}
