package org.shockuq.run.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shockuq.statistics.Tally;

class WaveSizesTest {
    @Test
    void aWaveHasTheAskedWorkForEachCoreOrAsMuchAsItsSavingTakes() {
        WaveSizes sizes = new WaveSizes(10, 1);
        sizes.measured(1000, 2, 0.5);
        assertThat(sizes.items(100)).isEqualTo(100 * 10 * 500);
        sizes.measured(1000, 2, 30);
        assertThat(sizes.items(100)).isEqualTo(100 * 30 * 500);
    }

    @Property(seed = "3", tries = 300)
    void wavesCoverTheSamplesInWholeBlocksAndNearTheirSize(
            @ForAll @IntRange(max = 5000) int blocksDone,
            @ForAll @IntRange(min = 1, max = 20_000_000) int more,
            @ForAll @IntRange(min = 1, max = 300) int cores,
            @ForAll @IntRange(min = 1, max = 16) int tasksPerCore,
            @ForAll @IntRange(min = 1, max = 100_000) int samplesPerSecond) {
        WaveSizes sizes = new WaveSizes(1, 1);
        sizes.measured(samplesPerSecond, 1, 0);
        double wanted = (double) cores * Math.max(samplesPerSecond, Tally.BLOCK);
        long first = (long) blocksDone * Tally.BLOCK;
        long goal = first + more;
        List<Long> bounds = sizes.bounds(first, goal, cores, cores * tasksPerCore);
        long end = bounds.get(bounds.size() - 1);
        assertThat(bounds).startsWith(first).isSorted().doesNotHaveDuplicates();
        assertThat(bounds).allMatch(bound -> bound == goal || (bound < goal && bound % Tally.BLOCK == 0));
        assertThat((double) (end - first)).isLessThanOrEqualTo(2 * wanted);
        if (end < goal) {
            List<Long> next = sizes.bounds(end, Long.MAX_VALUE, cores, cores * tasksPerCore);
            long size = next.get(1) - end;
            assertThat(Long.bitCount(size)).isOne();
            assertThat(next).allMatch(bound -> bound % size == 0);
            assertThat((double) (next.get(next.size() - 1) - end)).isGreaterThanOrEqualTo(0.7 * wanted);
        }
    }
}
