package org.shockuq.run.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shockuq.casefile.Case;
import org.shockuq.math.Numbers;
import org.shockuq.output.Outputs;
import org.shockuq.statistics.Tally;

/** Samples [first, end) within one block: the work that is solved, saved and, after a kill, lost together. */
public record Unit(long first, long end) implements Serializable {
    private static final Pattern FILE = Pattern.compile("samples-(\\d{1,16})-(\\d{1,16})");

    /** A unit this long hides the cost of its file. */
    private static final double SECONDS = 0.5;

    private static final double BYTES = 32e6;

    /** The units that a run has at least, if it has the samples. */
    private static final int FEWEST = 64;

    /** A wave has at least this many units per core and this many bytes, so that its folding costs little. */
    private static final int UNITS_PER_CORE = 4;

    private static final double WAVE_BYTES = 512e6;

    /** Folding reads and writes all the tallies, so a wave is as large as so many sketches, up to so many bytes. */
    private static final int SKETCHES = 8;

    private static final double MOST_WAVE_BYTES = 4e9;

    /** The samples of a wave of units on so many cores: whole blocks. */
    public static long waveFor(Outputs outputs, int size, int cores) {
        double bytes = outputs.runCase().sampleBytes();
        double samples = Math.max(
                (double) UNITS_PER_CORE * cores * size,
                Numbers.clamp(SKETCHES * outputs.sketchRows() * bytes, WAVE_BYTES, MOST_WAVE_BYTES) / bytes);
        return Tally.BLOCK * (long) Math.ceil(samples / Tally.BLOCK);
    }

    /** The samples of a unit: a power of two that follows from the case alone. */
    public static int sizeFor(Case runCase, double secondsPerSample) {
        double bytes = (double) Double.BYTES
                * runCase.sampled().size()
                * Math.max(runCase.size(), runCase.problem().solutionSize());
        double most = Math.min(
                Math.min(SECONDS / secondsPerSample, BYTES / bytes),
                (double) runCase.sampling().samples() / FEWEST);
        return Integer.highestOneBit(
                (int) Numbers.clamp(most, runCase.problem().domain().batch(), Tally.BLOCK));
    }

    static Optional<Unit> ofFile(String name) {
        Matcher match = FILE.matcher(name);
        return match.matches()
                ? Optional.of(new Unit(Long.parseLong(match.group(1)), Long.parseLong(match.group(2))))
                        .filter(unit -> unit.samples() > 0)
                : Optional.empty();
    }

    /** Covers samples [first, end) with the units that are done, which may be of other sizes, and new ones between them. */
    public static List<Unit> cover(long first, long end, int size, Set<Unit> done) {
        TreeMap<Long, Unit> byFirst = new TreeMap<>();
        done.stream()
                .filter(unit -> unit.end <= end)
                .sorted(Comparator.comparingLong(Unit::end))
                .forEach(unit -> byFirst.put(unit.first, unit));
        List<Unit> units = new ArrayList<>();
        for (long at = first; at < end; at = units.get(units.size() - 1).end) {
            long nextDone = Objects.requireNonNullElse(byFirst.higherKey(at), end);
            units.add(byFirst.getOrDefault(at, new Unit(at, Math.min(nextDone, at - at % size + size))));
        }
        return units;
    }

    int samples() {
        return (int) (end - first);
    }

    public String file() {
        return "samples-" + first + "-" + end;
    }
}
