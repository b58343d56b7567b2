package org.shockuq.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.scheme.Grid;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;

class ReferenceTest {
    private static List<Shock> shocks(Problem problem) {
        return Examples.shocks(
                problem,
                Examples.reference(problem, Seeds.Use.CHECK),
                new FullSolver(problem),
                Examples.fresh(problem, 200));
    }

    /** The wave is smooth at the first time, and has a shock at the second. */
    @ParameterizedTest
    @CsvSource({"0.3,2", "0.3,4", "1.5,2", "1.5,4"})
    void theGridsErrorIsFoundInRealisationsAndInTheVariance(double time, int refinement) {
        Problem problem = Examples.sine(60).times(time).build();
        Reference reference = Reference.of(
                new FullSolves(),
                problem,
                Workers.local(problem),
                new Reference.Settings(64, refinement, List.of("u")),
                1,
                Seeds.Use.CHECK);
        Solutions exact =
                Solutions.of(new HopfLax(problem), problem, reference.solves().points(), "exact", 0);
        Comparison estimated = Comparison.of(problem, reference, reference.solves());
        Moments solved = Moments.of(reference.solves().values());
        Moments truth = Moments.of(exact.values());
        double slack = refinement == 4 ? 1.2 : 2;
        assertThat(reference.relativeError(estimated.sums())
                        / Discrepancy.of(reference.solves(), exact).l1())
                .isBetween(1 / slack, slack);
        assertThat(estimated.varianceErrors().get(0).grid()
                        / Doubles.sum(60, cell -> Math.abs(solved.variance(cell) - truth.variance(cell))))
                .isBetween(1 / slack, slack);
        assertThat(estimated.varianceErrors().get(0).surrogate()).isZero();
        assertThat(reference.cost()).isCloseTo(64 * (refinement == 4 ? 21 : 5), withinPercentage(25));
    }

    @Test
    void aPlaneIsRefinedAlongBothAxes() {
        Problem problem = Problem.of(
                        ScalarLaw.inPlane(
                                Formula.parse("u"), Formula.parse("2*u"), Formula.constant(0), Formula.constant(0)),
                        new Grid(0, 1, 24),
                        new Grid(0, 1, 16))
                .random("a", Examples.uniform(1, 2))
                .initial("u", "a*sin(2*pi*(x + y))")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC)
                .times(0, 1)
                .build();
        Reference reference = Reference.of(
                new FullSolves(),
                problem,
                Workers.local(problem),
                new Reference.Settings(2, 2, List.of("u")),
                1,
                Seeds.Use.CHECK);
        // After one period the exact solution is the initial state.
        double error = Discrepancy.of(
                        reference.solves().at(1), reference.solves().at(0))
                .l1();
        assertThat(Discrepancy.of(reference.truth().at(0), reference.solves().at(0))
                        .l1())
                .isLessThan(1e-6);
        assertThat(Discrepancy.of(reference.solves().at(1), reference.truth().at(1))
                                .l1()
                        / error)
                .isBetween(0.5, 2.0);
    }

    @Test
    void aSoundPulseThatFewCellsCoverIsNoShock() {
        assertThat(shocks(Examples.gas(1.4, new Grid(0, 10, 100), "1.2", "0", "101325 + p*exp(-4*(x - c)^2)")
                        .random("p", Examples.uniform(10, 30))
                        .random("c", Examples.uniform(4, 6))
                        .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                        .times(0.01)
                        .build()))
                .isEmpty();
    }

    @Test
    void aYoungFanIsNoShock() {
        assertThat(shocks(Examples.burgers(-1, 1, 100)
                        .random("a", Examples.uniform(1, 2))
                        .initial("u", "if(x < 0, -a, a)")
                        .times(0.002)
                        .build()))
                .isEmpty();
    }

    @Test
    void ripplesBehindABoreAreNoBores() {
        List<Shock> bores = shocks(Problem.of(new ShallowWater(Formula.constant(9.81)), new Grid(0, 100, 200))
                .random("a", Examples.uniform(4, 6))
                .random("b", Examples.uniform(0.8, 1.2))
                .initial("h", "if(x < 50, a, b)")
                .initial("hu", "0")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .times(12)
                .build());
        assertThat(bores).singleElement().satisfies(bore -> {
            assertThat(bore.probability()).isEqualTo(1);
            assertThat(Arrays.stream(bore.positions()).average().orElseThrow()).isCloseTo(80.7, within(1.0));
        });
    }

    /** Dressler's dam break. Over a wet bed the wave does end in a bore. */
    @ParameterizedTest
    @CsvSource({"0,0", "0.1,1"})
    void theSteepTipOfAWaveOnDryLandIsNoBore(double ahead, int bores) {
        assertThat(shocks(Problem.of(
                                new ShallowWater(Formula.constant(9.81), Formula.constant(0), Formula.constant(0.03)),
                                new Grid(0, 2000, 200))
                        .random("a", Examples.uniform(5, 7))
                        .initial("h", "if(x < 1000, a, " + ahead + ")")
                        .initial("hu", "0")
                        .times(40)
                        .build()))
                .hasSize(bores);
    }

    /** Strong shocks leave the collision at (γ − 1)/2 times the flows' speed. */
    @Test
    void theSchemesHeatingWhereFlowsCollideIsNoContact() {
        List<Shock> shocks = shocks(Examples.gas(1.4, new Grid(-1, 1, 100), "1", "-v*sign(x)", "1")
                .random("v", Examples.uniform(60, 80))
                .times(0.05)
                .build());
        assertThat(shocks.stream()
                        .mapToDouble(shock ->
                                Arrays.stream(shock.positions()).average().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {-0.7, 0.7}, within(0.01));
    }

    /** Noh's problem: the shocks leave at a third of the flows' speed. */
    @Test
    void aDipThatNarrowsWithTheCellsHasNoContacts() {
        assertThat(shocks(Examples.gas(5.0 / 3, new Grid(-0.5, 0.5, 100), "1", "-v*sign(x)", "1e-6")
                                .random("v", Examples.uniform(0.9, 1.1))
                                .times(1)
                                .build())
                        .stream()
                        .mapToDouble(shock ->
                                Arrays.stream(shock.positions()).average().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {-1.0 / 3, 1.0 / 3}, within(0.01));
    }

    /** Quirk's slow shock moves at 0.11, and the density falls by 2.86 across it. */
    @Test
    void theSpikeInASlowShockDoesNotSplitIt() {
        Problem problem = Examples.gas(
                        1.4,
                        new Grid(-0.5, 0.5, 200),
                        "if(x < a, 3.86, 1)",
                        "if(x < a, -0.81, -3.44)",
                        "if(x < a, 10.33, 1)")
                .random("a", Examples.uniform(-0.02, 0.02))
                .times(0.15)
                .build();
        assertThat(shocks(problem)).singleElement().satisfies(shock -> {
            assertThat(shock.probability()).isEqualTo(1);
            assertThat(Arrays.stream(shock.strengths()).average().orElseThrow()).isCloseTo(2.86, within(0.15));
        });
    }

    @Test
    void theHeightsDatumChangesNeitherTheTruthNorTheBore() {
        List<Reference> references = Stream.of(5, -1, -10)
                .map(datum -> Problem.of(
                                new ShallowWater(
                                        Formula.constant(9.81), Formula.parse(datum + " + x/100"), Formula.constant(0)),
                                new Grid(0, 10, 50))
                        .random("a", Examples.uniform(2, 3))
                        .initial("h", "if(x < 5, a, 1)")
                        .initial("hu", "0")
                        .times(0.5)
                        .build())
                .map(problem -> Examples.reference(problem, Seeds.Use.CHECK))
                .toList();
        assertThat(references).allSatisfy(reference -> {
            assertThat(reference.jumps().rows()).hasSize(64);
            assertThat(Discrepancy.of(reference.truth(), references.get(0).truth())
                            .l1())
                    .isLessThan(1e-6);
        });
    }

    @Test
    void aShockKeepsItsNumberBesideARareNeighbour() {
        assertThat(shocks(Examples.paper(7).build()).stream()
                        .mapToDouble(Shock::probability)
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.95);
    }
}
