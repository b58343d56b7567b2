package org.shockuq.run.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseReader;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.run.cost.Memory;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Catalogue;
import org.shockuq.statistics.Tally;

class UnitTest {
    private static Case riemann(int cells, long samples) {
        List<String> settings = List.of("domain.cells=" + cells, "mc.samples=" + samples);
        return Catalogue.STANDARD
                .read(new CaseReader(new Location("../conf/cases/riemann-2d.conf"), settings, FileSource.DIRECT))
                .runCase();
    }

    @Test
    void dearOrFewSamplesGoOneByOneAndCheapOnesInBlocks() {
        assertThat(Unit.sizeFor(riemann(16, 1_000_000), 60)).isEqualTo(1);
        assertThat(Unit.sizeFor(riemann(16, 64), 1e-4)).isEqualTo(1);
        assertThat(Unit.sizeFor(riemann(16, 1_000_000), 1e-4)).isEqualTo(Tally.BLOCK);
        assertThat(Unit.sizeFor(riemann(1024, 1_000_000), 1e-4)).isEqualTo(1);
    }

    @Property(seed = "3", tries = 200)
    void unitsOfAnEarlierRunAreKeptAndTheGapsFilledWithinBlocks(
            @ForAll @IntRange(max = 8) int earlier,
            @ForAll @IntRange(max = 8) int later,
            @ForAll @IntRange(min = 1, max = 700) int samples,
            @ForAll long seed) {
        Random random = new Random(seed);
        Set<Unit> done = Unit.cover(0, samples, 1 << earlier, Set.of()).stream()
                .filter(unit -> random.nextBoolean())
                .collect(Collectors.toSet());
        List<Unit> units = Unit.cover(0, 777, 1 << later, done);
        assertThat(units.containsAll(done)).isTrue();
        assertThat(units.stream()
                        .flatMapToLong(unit -> LongStream.range(unit.first(), unit.end()))
                        .toArray())
                .isEqualTo(LongStream.range(0, 777).toArray());
        assertThat(units).allMatch(unit -> unit.first() / Tally.BLOCK == (unit.end() - 1) / Tally.BLOCK);
    }

    @Test
    void eulerOnAFineGridNeedsLittleMemoryHoweverManySamplesItHas() {
        Memory memory = Workload.of(Catalogue.STANDARD.read(new CaseReader(
                        new Location("../conf/cases/riemann-2d.conf"),
                        List.of("domain.cells=512", "methods=mc", "mc.samples=1e6"),
                        FileSource.DIRECT)))
                .memory()
                .most();
        assertThat(memory.driver()).isBetween(9 * 8.0 * 4 * 512 * 512, 1e9);
        assertThat(memory.executorCore()).isBetween(8.0 * 4 * 512 * 512, 1.5e9);
    }
}
