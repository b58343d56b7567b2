package org.shockuq.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.math.Doubles;

class WarpTest {
    private static Raster raster(int width, int height, boolean periodic) {
        return new Raster(new Axis(width, periodic), new Axis(height, periodic));
    }

    /** At the centres of the cells of the unit square. */
    private static double[] picture(Raster raster, DoubleBinaryOperator function) {
        int width = raster.x().count();
        return Doubles.of(
                raster.size(),
                i -> function.applyAsDouble(
                        (i % width + 0.5) / width,
                        (i / width + 0.5) / raster.y().count()));
    }

    private static double distance(double[] a, double[] b) {
        return Doubles.mean(a.length, i -> Math.abs(a[i] - b[i]));
    }

    private static double tent(double x) {
        return 1 - Math.abs(2 * x - 1);
    }

    @Test
    void pullingReadsTheDisplacedPlaceAndPushingUndoesItAtSecondOrder() {
        DoubleBinaryOperator wave = (x, y) -> Math.cos(2 * Math.PI * x) * Math.cos(Math.PI * y);
        ControlLattice lattice = new ControlLattice(new Axis(3, false), new Axis(3, false));
        double[] displacement = new double[lattice.size()];
        displacement[4] = 0.1;
        displacement[lattice.knots() + 4] = -0.15;
        double[][] errors = new double[2][2];
        for (int level = 0; level < 2; level++) {
            Raster raster = raster(40 << level, 30 << level, false);
            double[] moved = picture(
                    raster, (x, y) -> wave.applyAsDouble(x + 0.1 * tent(x) * tent(y), y - 0.15 * tent(x) * tent(y)));
            Warp warp = new Warp(raster, lattice, 1).by(displacement);
            double[] result = new double[raster.size()];
            warp.pull(picture(raster, wave), result);
            errors[0][level] = distance(result, moved);
            warp.push(moved, result);
            errors[1][level] = distance(result, picture(raster, wave));
        }
        for (double[] error : errors) {
            assertThat(error[0]).isLessThan(2e-3).isGreaterThan(3.4 * error[1]);
        }
    }

    @Test
    void aShiftByWholeCellsGoesRoundPeriodicSidesInEveryLayer() {
        Raster raster = raster(10, 8, true);
        ControlLattice lattice = ControlLattice.over(raster, 4);
        double[] source = new SplittableRandom(1).doubles(2 * 80).toArray();
        Warp warp = new Warp(raster, lattice, 2).by(Doubles.of(lattice.size(), i -> i < lattice.knots() ? 0.3 : -0.25));
        double[] result = new double[source.length];
        warp.pull(source, result);
        assertThat(result)
                .containsExactly(
                        Doubles.of(160, i -> source[i / 80 * 80 + (i / 10 + 6) % 8 * 10 + (i + 3) % 10]),
                        within(1e-12));
        warp.push(result, result);
        assertThat(result).containsExactly(source, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyDisplacementIsUnfoldedToOneThatKeepsTheOrderOfCellsAndMakesNoExtreme(boolean periodic) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 40; trial++) {
            Raster raster = raster(4 + random.nextInt(40), 4 + random.nextInt(40), periodic);
            ControlLattice lattice = ControlLattice.over(raster, 5);
            double[] displacement = Doubles.of(
                    lattice.size(),
                    i -> lattice.isPinned(i / lattice.knots(), i % lattice.knots()) ? 0 : random.nextDouble(-0.4, 0.4));
            lattice.unfold(displacement);
            Warp warp = new Warp(raster, lattice, 1).by(displacement);
            double[] result = new double[raster.size()];
            warp.push(Doubles.of(raster.size(), i -> 1 + random.nextInt(2)), result);
            assertThat(Arrays.stream(result)).allMatch(value -> Math.abs(value - 1.5) <= 0.5 + 1e-14);
            if (!periodic) {
                warp.pull(picture(raster, (x, y) -> x), result);
                assertThat(Arrays.copyOf(result, raster.x().count())).isSorted();
            }
        }
    }

    @Test
    void registrationFindsTheShiftOfADisc() {
        Raster raster = raster(48, 48, true);
        ControlLattice lattice = ControlLattice.over(raster, 6);
        DoubleBinaryOperator disc = (x, y) -> Math.tanh(30 * (0.2 - Math.hypot(x - 0.5, y - 0.5)));
        double[] shifted = picture(raster, (x, y) -> disc.applyAsDouble(x - 0.04, y + 0.03));
        double[] displacement = new double[lattice.size()];
        double[] pulled = new double[raster.size()];
        for (int step = 0; step < 20; step++) {
            new Warp(raster, lattice, 1).by(displacement).pull(shifted, pulled);
            displacement = Registration.step(raster, lattice, pulled, picture(raster, disc), displacement);
        }
        int centre = lattice.knot(4, 4);
        assertThat(new double[] {displacement[centre], displacement[lattice.knots() + centre]})
                .containsExactly(new double[] {0.04, -0.03}, within(0.002));
    }
}
