package org.shockuq.method.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.Examples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.solve.FullSolves;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.plane.FieldFitter;
import org.shockuq.verify.Discrepancy;
import org.shockuq.verify.Reference;

/** Surrogates in two dimensions, at inputs that they have not seen. */
class PlaneSurrogateTest {
    private static final Equation DRIFT =
            ScalarLaw.inPlane(Formula.parse("u"), Formula.parse("u/2"), Formula.constant(0), Formula.constant(0));

    private static Problem.Builder square(Equation equation, int cells, Boundary sides) {
        return Problem.of(equation, new Grid(0, 1, cells), new Grid(0, 1, cells))
                .boundaries(sides, sides, sides, sides);
    }

    /** Its shock has been reflected by a wall. */
    private static Problem blast() {
        return square(new Euler(Formula.constant(1.4)), 40, Boundary.WALL)
                .random("c", uniform(0.25, 0.4))
                .random("p", uniform(4, 6))
                .initial("rho", "1")
                .initial("velocity_x", "0")
                .initial("velocity_y", "0")
                .initial("pressure", "if((x - c)^2 + (y - 0.5)^2 < 0.15^2, p, 1)")
                .times(0.15)
                .build();
    }

    /** Its first nodes give a poor surrogate, and more of them a better one. */
    private static Problem ripples() {
        return square(DRIFT, 24, Boundary.PERIODIC)
                .random("a", uniform(0, 1))
                .random("b", uniform(0, 1))
                .initial("u", "sin(2*pi*x)*sin(7*a + 3*b) + sin(2*pi*y)*cos(9*a*b)")
                .times(0.01)
                .build();
    }

    private static Refiner.Outcome collocated(Problem problem) {
        return collocated(problem, UnaryOperator.identity());
    }

    private static Refiner.Outcome collocated(Problem problem, UnaryOperator<Attempt> seen) {

        Collocation collocation = new Collocation(0, 0);
        return Examples.refiner(
                        problem,
                        SurrogateSettings.automatic("own"),
                        collocation.freedom(problem),
                        Reference.Settings.standard(problem))
                .run((effort, finish) ->
                        seen.apply(finish.apply(collocation.solve(new FullSolves(), problem, 1, effort))));
    }

    private static Discrepancy againstSolves(Problem problem, Surrogate surrogate) {
        double[][] points = Examples.fresh(problem, 16);
        return Discrepancy.of(
                Solutions.of(surrogate.ensemble(problem), problem, points, "own", 0),
                Solutions.of(new FullSolver(problem), problem, points, "mc", 0),
                problem.domain().axis(0).cells());
    }

    private static double mean(Problem problem, double[] solution, int variable) {
        return Arrays.stream(problem.shape().variable(solution, 0, variable))
                .average()
                .orElseThrow();
    }

    @Test
    void aBlockThatCrossesPeriodicSidesStaysSharpAndKeepsItsMass() {
        Problem problem = square(DRIFT, 48, Boundary.PERIODIC)
                .random("a", uniform(0.3, 0.5))
                .random("b", uniform(0.4, 0.6))
                .initial("u", "if(abs(x - a) < 0.2 && abs(y - b) < 0.25, 1, 0)")
                .times(0.5)
                .build();
        Attempt best = collocated(problem).best();
        Discrepancy aligned = againstSolves(problem, best.last());
        assertThat(aligned.l1()).isLessThan(againstSolves(problem, best.raw()).l1() / 2);
        assertThat(aligned.variation()).isBetween(0.98, 1.01);
        for (double[] drawn : best.last().ensemble(problem).solve(problem, Examples.fresh(problem, 50))) {
            assertThat(mean(problem, drawn, 0)).isCloseTo(0.4 * 0.5, within(1e-9));
            assertThat(Arrays.stream(drawn)).allMatch(u -> u > -1e-3 && u < 1.001);
        }
    }

    @Test
    void aReflectedBlastIsPhysicalAndConservesByBothMethods() {
        Problem problem = blast();
        Attempt best = collocated(problem).best();
        double fixed = againstSolves(problem, best.raw()).l1();
        double[][] points = Examples.fresh(problem, 50);
        for (Surrogate surrogate : List.of(best.last(), Surrogates.dbfe(problem, 1))) {
            double error = againstSolves(problem, surrogate).l1();
            assertThat(error).isLessThan(Math.min(0.01, 1.1 * fixed));
            assertThat(Surrogates.check(problem, surrogate, 1).l1() / error).isBetween(0.5, 2.0);
            double[][] drawn = surrogate.ensemble(problem).solve(problem, points);
            double[] cell = new double[4];
            for (int k = 0; k < points.length; k++) {
                assertThat(mean(problem, drawn[k], 0)).isCloseTo(1, within(1e-9));
                assertThat(mean(problem, drawn[k], 3))
                        .isCloseTo((1 + (points[k][1] - 1) * Math.PI * 0.15 * 0.15) / 0.4, within(1e-3));
                double[] realisation = drawn[k];
                assertThat(Doubles.where(problem.shape().cells(), i -> {
                            problem.shape().gather(realisation, 0, i, cell);
                            return !problem.equation().isAdmissible(cell);
                        }))
                        .isEmpty();
            }
        }
    }

    @Test
    void aFloodLeavesDryLandDryAndKeepsItsVolume() {
        Equation water = new ShallowWater(Formula.constant(1), Formula.parse("0.3*x*y"), Formula.constant(0));
        Problem problem = square(water, 32, Boundary.WALL)
                .random("level", uniform(0.5, 1))
                .initial("h", "if(x < 0.25, level, 0)")
                .initial("hu", "0")
                .initial("hv", "0")
                .times(0.2)
                .build();
        Surrogate surrogate = Surrogates.collocation(problem, 1);
        assertThat(againstSolves(problem, surrogate).l1()).isLessThan(0.01);
        double[][] points = Examples.fresh(problem, 50);
        double[][] drawn = surrogate.ensemble(problem).solve(problem, points);
        for (int k = 0; k < points.length; k++) {
            double[] depth = problem.shape().variable(drawn[k], 0, 0);
            assertThat(mean(problem, drawn[k], 0)).isCloseTo(points[k][0] / 4, within(1e-5));
            assertThat(Arrays.stream(depth)).allMatch(h -> h >= 0);
            // No front is faster than 2√(gh), which leaves the last tenth dry.
            assertThat(Doubles.of(32, row -> depth[32 * row + 30])).containsOnly(0);
        }
    }

    @Test
    void aSmoothWaveIsNotAlignedAndGalerkinFollowsItsExactSolution() {
        Problem problem = square(DRIFT, 40, Boundary.PERIODIC)
                .random("a", uniform(0.5, 1))
                .initial("u", "a^2*sin(2*pi*(x + y))")
                .times(0.25)
                .build();
        Surrogate collocation = collocated(problem).best().last();
        assertThat(((PlaneSurrogate) collocation).fields().get(0).motion()).isNull();
        NodeSolution galerkin = new Gpc(2, 0, 0).solve(problem, 1, (time, steps) -> {});
        Effort.Freedom given = new Effort.Freedom(galerkin.nodes().count(), 1, false, false, false, false);
        Surrogate chaos = Examples.refiner(
                        problem,
                        new SurrogateSettings("gpc", null, FieldFitter.Aligning.NEVER, 0, 0, Optional.empty()),
                        given,
                        Reference.Settings.standard(problem))
                .run((effort, finish) -> finish.apply(galerkin))
                .best()
                .last();
        for (Surrogate surrogate : List.of(collocation, chaos)) {
            double[] drawn = surrogate.ensemble(problem).solve(problem, new double[] {0.9})[0];
            assertThat(Doubles.mean(
                            1600,
                            i -> Math.abs(drawn[i]
                                    - 0.81 * Math.sin(2 * Math.PI * ((i % 40 + i / 40 + 1) / 40.0 - 0.375)))))
                    .isLessThan(0.005);
        }
    }

    @Test
    void aCaseThatNoSurrogateCanFollowIsGivenUpAfterItsFirstNodes() {
        Problem problem = square(DRIFT, 16, Boundary.PERIODIC)
                .random("a", uniform(0, 1))
                .random("b", uniform(0, 1))
                .initial("u", "sin(2*pi*x + 5000*a*b) + sin(2*pi*y + 7000*a)")
                .times(0.01)
                .build();
        Refiner.Outcome outcome = collocated(problem);
        assertThat(outcome.ending()).isEqualTo(Ending.HOPELESS);
        assertThat(outcome.best().effort())
                .isEqualTo(new Collocation(0, 0).freedom(problem).first());
    }

    @Test
    void aPoorSurrogateGetsMoreNodesEvenIfTheyAreForecastToGainNothing() {
        Problem problem = ripples();
        List<Attempt> attempts = new ArrayList<>();
        Refiner.Outcome outcome = collocated(problem, attempt -> {
            attempts.add(attempt);
            return new Attempt(
                    attempt.effort(),
                    attempt.nodes(),
                    false,
                    attempt.raw(),
                    attempt.last(),
                    List.of(),
                    attempt.seen(),
                    1,
                    0);
        });
        assertThat(againstSolves(problem, outcome.best().last()).l1())
                .isLessThan(againstSolves(problem, attempts.get(0).last()).l1() / 2);
    }

    @Test
    void aFailureAmongFurtherNodesLeavesTheSurrogateThatThereIs() {
        Problem problem = ripples();
        Effort first = new Collocation(0, 0).freedom(problem).first();
        Refiner.Outcome outcome = collocated(problem, attempt -> {
            if (!attempt.effort().equals(first)) {
                throw new SolveFailure(0, 0.005, "a far node blew up");
            }
            return attempt;
        });
        assertThat(outcome.best().effort()).isEqualTo(first);
        assertThat(outcome.ending()).isEqualTo(Ending.UNTRIED);
        assertThat(outcome.setback()).contains("a far node blew up");
    }

    @Test
    void dbfeGoesOnFromACheckpointToTheSameBitsOnOneCore() {
        Problem problem = blast();
        DbfeSettings automatic = DbfeSettings.automatic();
        DbfeSettings settings = automatic.with(automatic.freedom(problem, 1).first());
        List<Dbfe.Checkpoint> saved = new ArrayList<>();
        Dbfe.Evolution whole =
                Dbfe.solve(problem, settings, 1, null, (time, checkpoint) -> saved.add(checkpoint.get()));
        assertThat(saved).hasSizeGreaterThan(1);
        Dbfe.Evolution resumed =
                Cores.confined(() -> Dbfe.solve(problem, settings, 1, saved.get(0), (time, supplier) -> {}));
        assertThat(resumed.solution().expansions().get(0).states())
                .isDeepEqualTo(whole.solution().expansions().get(0).states());
    }
}
