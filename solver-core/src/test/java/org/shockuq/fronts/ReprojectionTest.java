package org.shockuq.fronts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.shockuq.equation.Burgers;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.Polynomials;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.scheme.Grid;
import org.shockuq.verify.Discrepancy;

class ReprojectionTest {
    @Test
    void restoringASystemsMassLeavesTheVelocityAcrossAContact() {
        double[] density = Doubles.of(100, cell -> cell < 20 ? 1 : cell < 50 ? 4 : cell < 80 ? 8 : 2);
        double[] state = Doubles.of(200, i -> i < 100 ? density[i] : 3 * density[i - 100]);
        new MassBalance(100, false).restoreTogether(state, new double[] {4.21, 12.6});
        assertThat(Arrays.stream(state, 0, 100).sum()).isCloseTo(421, within(1e-10));
        assertThat(Arrays.stream(state, 100, 200).sum()).isCloseTo(1260, within(1e-10));
        assertThat(Doubles.of(100, cell -> state[100 + cell] / state[cell]))
                .containsExactly(Doubles.of(100, cell -> 3), within(0.015));
    }

    private static final Grid GRID = new Grid(0, 1, 200);

    /** The partial Fourier sum of exp(x) on [−1, 1], which jumps at the ends. */
    private static double fourierSum(int modes, double x) {
        return Math.sinh(1)
                * (1
                        + 2
                                * IntStream.rangeClosed(1, modes)
                                        .mapToDouble(k -> (k % 2 == 0 ? 1 : -1)
                                                * (Math.cos(k * Math.PI * x) - k * Math.PI * Math.sin(k * Math.PI * x))
                                                / (1 + k * k * Math.PI * Math.PI))
                                        .sum());
    }

    @Test
    void gegenbauerSeriesRecoverAFunctionFromItsFourierSumSpectrally() {
        double[] errors = IntStream.of(12, 24, 36, 48)
                .mapToDouble(modes -> {
                    Gegenbauer basis = new Gegenbauer(modes / 4.0, modes / 4 + 1, 300);
                    Polynomials.Recurrence polynomials =
                            Polynomials.gegenbauer(modes / 4.0).first(modes / 4 + 1);
                    double[] series = basis.project(x -> fourierSum(modes, x), -1, 1);
                    return IntStream.rangeClosed(-50, 50)
                            .mapToDouble(i -> Math.abs(
                                    polynomials.at(new double[] {i / 50.0}).dot(0, Matrix.ofRow(series), 0)
                                            - Math.exp(i / 50.0)))
                            .max()
                            .orElseThrow();
                })
                .toArray();
        // Equal steps in the modes gain a steady factor, right up to the jump, where the Fourier sum is off by 1.
        IntStream.range(1, 4).forEach(step -> assertThat(errors[step]).isLessThan(errors[step - 1] / 8));
        assertThat(errors[3]).isLessThan(1e-5);
    }

    private static List<Front> fronts(String formula, boolean periodic) {
        double[] values = new double[GRID.cells()];
        new InitialState(
                        Problem.of(new Burgers(), GRID)
                                .initial("u", formula)
                                .times(0)
                                .build(),
                        GRID)
                .average(new double[0], values);
        Profile profile = new Profile(GRID.faces(), values, periodic);
        return EdgeDetector.find(profile, Profile.scales(List.of(profile))).stream()
                .filter(Front::sharp)
                .toList();
    }

    @Test
    void smoothProfilesHaveNoJump() {
        assertThat(Stream.of("3", "x", "sin(6*pi*x)", "tanh(20*(x - 0.5))", "abs(x - 0.4)"))
                .allSatisfy(formula -> assertThat(fronts(formula, false)).isEmpty());
    }

    @Test
    void jumpsAreFoundInsideTheirCellsThoughTheyNeverCrossZero() {
        List<Front> fronts = fronts("5 + x + 2*(x < 0.3012) - 0.5*(x < 0.7777)", false);
        assertThat(fronts.stream().mapToDouble(Front::position).toArray())
                .containsExactly(new double[] {0.3012, 0.7777}, within(1e-9));
        assertThat(fronts.stream().mapToDouble(front -> front.jump()[0]).toArray())
                .containsExactly(new double[] {-2, 0.5}, within(1e-9));
    }

    @Test
    void aPeriodicDomainsEndsCanHoldAJump() {
        assertThat(fronts("x", true))
                .singleElement()
                .satisfies(front ->
                        assertThat(Math.IEEEremainder(front.position(), 1)).isCloseTo(0, within(1e-9)));
    }

    @Test
    void ripplesGoAndTrueExtremaStay() {
        double[] values = {1, 1.04, 0.98, 1.02, 0, 0.02, -0.02, 3, 0};
        new Ripples(9).remove(values, 0, 0.1);
        assertThat(values).containsExactly(new double[] {1.02, 1.02, 1, 1, 0.01, 0.01, -0.02, 3, 0}, within(1e-14));
    }

    @Property(seed = "7", tries = 300)
    void cleaningKeepsMassAndAddsNoVariation(@ForAll long seed, @ForAll @DoubleRange(max = 1) double height) {
        double[] before = new SplittableRandom(seed).doubles(30).toArray();
        double[] after = before.clone();
        new Ripples(30).remove(after, 0, height);
        assertThat(Arrays.stream(after).sum()).isCloseTo(Arrays.stream(before).sum(), within(1e-12));
        assertThat(Discrepancy.of(Solutions.ofProfile(after), Solutions.ofProfile(before))
                        .variation())
                .isLessThanOrEqualTo(1 + 1e-12);
    }

    @Test
    void missingMassMovesTheFront() {
        double[] values = {2, 2, 1, 0, 0};
        new MassBalance(5, false).restore(values, 0, 1.1);
        assertThat(values).containsExactly(new double[] {2, 2, 1.25, 0.25, 0}, within(1e-14));
    }
}
