package org.shockuq.scheme.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.formula.Formula;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.line.Strip;
import org.shockuq.scheme.reconstruction.Reconstruction;

class FiniteVolumeTest {
    /** The linear reconstruction of order 5, whose stencil is wider than any that the product has. */
    private record FifthOrder() implements Reconstruction {
        private static final double[] WEIGHTS = {2.0 / 60, -13.0 / 60, 47.0 / 60, 27.0 / 60, -3.0 / 60};

        @Override
        public int ghostDepth() {
            return 3;
        }

        @Override
        public void fill(Strip strip, double[][] u) {
            for (int i = 0; i < strip.length + 2 * LANES; i++) {
                int cell = strip.start - LANES + i;
                strip.east.conserved()[0][i] = IntStream.range(0, 5)
                        .mapToDouble(k -> WEIGHTS[k] * u[0][cell + (k - 2) * LANES])
                        .sum();
                strip.west.conserved()[0][i] = IntStream.range(0, 5)
                        .mapToDouble(k -> WEIGHTS[k] * u[0][cell - (k - 2) * LANES])
                        .sum();
            }
        }
    }

    /** The greatest error in the rate of u_t + (speed u)_x = 0 at u = sin x, on a ring of several strips. */
    private static double error(int cells, int speed) {
        Grid grid = new Grid(0, 2 * Math.PI, cells);
        Reconstruction reconstruction = new FifthOrder();
        Line line = new Line(grid, reconstruction.ghostDepth(), Ghosts.WRAPPED, Ghosts.WRAPPED);
        FiniteVolume operator = new FiniteVolume(
                new ScalarLaw(Formula.parse(speed + "*u")),
                line,
                reconstruction,
                strip -> NumericalFlux.of(Scheme.Flux.KT, strip),
                List.of());
        double[] averages = IntStream.range(0, cells)
                .mapToDouble(cell -> (Math.cos(grid.face(cell)) - Math.cos(grid.face(cell + 1))) / grid.width())
                .toArray();
        double[][] state = operator.newBatch();
        double[][] rate = operator.newBatch();
        line.load(new Shape(1, 1, cells), averages, state, 0);
        Lanes lanes = new Lanes(new double[0][], new double[LANES], new double[0][], new double[2][1][LANES]);
        operator.rate(state, lanes, new double[LANES], null, rate, new double[LANES]);
        return IntStream.range(0, cells)
                .mapToDouble(cell -> Math.abs(rate[0][line.index(cell)]
                        + speed * (Math.sin(grid.face(cell + 1)) - Math.sin(grid.face(cell))) / grid.width()))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aWiderReconstructionGetsItsGhostsAndShowsItsOrder(int speed) {
        assertThat(Math.log(error(60, speed) / error(120, speed)) / Math.log(2)).isCloseTo(5, within(0.05));
    }
}
