package org.shockuq.scheme.moving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shockuq.scheme.Grid;

class RemapTest {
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
        Remap.between(faces, source, 0, new Grid(0, 1, 17).faces(), target, 0, periodic, 1);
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
