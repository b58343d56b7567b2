package org.shockuq.scheme.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shockuq.equation.ShallowWater;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.moving.Remap;

class FluxKernelsTest {
    private static final Line LINE = new Line(new Grid(0, 0.4, 40), 2, Ghosts.COPIED, Ghosts.COPIED);
    private static final int CAPACITY = Strip.capacity(2);

    private static double[] run(FluxKernels kernels, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<double[]> noise = () -> random.doubles(CAPACITY, -2, 2).toArray();
        Strip strip = new Strip(new ShallowWater(Formula.constant(1)), LINE, false);
        for (States side : List.of(strip.east, strip.west)) {
            for (double[] values : List.of(side.conserved()[0], side.flux()[0], side.fastest(), side.slowest())) {
                System.arraycopy(noise.get(), 0, values, 0, values.length);
            }
        }
        strip.velocity = noise.get();
        strip.start = LINE.index(0);
        strip.length = 40 * LANES;
        double[][] results = new double[7][CAPACITY];
        kernels.faceSpeeds(strip);
        kernels.centralRate(strip, 0, results[0]);
        kernels.scalarRate(strip, results[1]);
        System.arraycopy(strip.fastest, 0, results[3], 0, LANES);
        kernels.quadraticRate(strip, noise.get(), noise.get(), noise.get(), results[2]);
        kernels.reconstruct(noise.get(), LANES, results[4], results[5], strip.length);
        kernels.laneAffine(noise.get(), noise.get(), noise.get(), results[6], 0, CAPACITY);
        kernels.addLaneMultiple(results[6], noise.get(), noise.get(), results[6], CAPACITY);
        IntStream.range(0, 3).forEach(rates -> Arrays.fill(results[rates], 0, LINE.index(0), 0));
        return DoubleStream.concat(Arrays.stream(results).flatMapToDouble(Arrays::stream), Arrays.stream(strip.fastest))
                .toArray();
    }

    @Property(seed = "4", tries = 20)
    void thePlainKernelsGiveTheVectorKernelsBits(@ForAll long seed) {
        assertThat(FluxKernels.BEST).isInstanceOf(VectorFluxKernels.class);
        assertThat(run(FluxKernels.BEST, seed)).containsExactly(run(new PlainFluxKernels(), seed));
    }

    @Property(seed = "5", tries = 200)
    void aRemapKeepsMassAndBounds(@ForAll long seed, @ForAll boolean periodic) {
        SplittableRandom random = new SplittableRandom(seed);
        double shift = periodic ? random.nextDouble(-3, 3) : 0;
        double[] source = random.doubles(12).toArray();
        double[] faces = DoubleStream.concat(DoubleStream.of(0, 1), random.doubles(11))
                .sorted()
                .map(x -> x + shift)
                .toArray();
        double[] target = new double[17];
        Remap.between(faces, source, 0, new Grid(0, 1, 17).faces(), target, 0, periodic);
        assertThat(Arrays.stream(target).sum() / 17)
                .isCloseTo(
                        IntStream.range(0, 12)
                                .mapToDouble(cell -> source[cell] * (faces[cell + 1] - faces[cell]))
                                .sum(),
                        within(1e-13));
        assertThat(Arrays.stream(target).max().orElseThrow())
                .isLessThanOrEqualTo(Arrays.stream(source).max().orElseThrow() + 1e-14);
    }
}
