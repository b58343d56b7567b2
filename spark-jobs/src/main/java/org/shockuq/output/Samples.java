package org.shockuq.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;
import org.shockuq.store.SamplesParquet;

/** All that the driver keeps of one result's samples: what the outputs write from. */
public final class Samples {

    /**
     * What consecutive samples have accumulated: a tally of some of the values, or the rest, or both.
     *
     * @param seconds CPU time
     * @param files the Parquet files that hold these samples
     * @param kernels the kernels that the executors used
     */
    public record Chunk(
            Tally tally, Map<String, SampleRows> rows, double seconds, List<String> files, Set<String> kernels) {
        /** The same, with more CPU time spent on it. */
        public Chunk after(double more) {
            return new Chunk(tally, rows, seconds + more, files, kernels);
        }

        /** These samples, then the next. */
        public Chunk then(Chunk later) {
            Map<String, SampleRows> both = new TreeMap<>(rows);
            later.rows.forEach((name, more) -> both.merge(name, more, SampleRows::then));
            List<String> allFiles =
                    Stream.concat(files.stream(), later.files.stream()).toList();
            Set<String> allKernels = new TreeSet<>(kernels);
            allKernels.addAll(later.kernels);
            return new Chunk(tally.then(later.tally), both, seconds + later.seconds, allFiles, allKernels);
        }

        /** Place by place; the earlier may be none. */
        public static List<Chunk> joined(List<Chunk> earlier, List<Chunk> later) {
            return earlier.isEmpty()
                    ? later
                    : IntStream.range(0, later.size())
                            .mapToObj(k -> earlier.get(k).then(later.get(k)))
                            .toList();
        }

        /** Without a short last block, given that there are {@code samples} in all. */
        public Chunk wholeBlocks(long samples) {
            long whole = samples - samples % Tally.BLOCK;
            Map<String, SampleRows> kept = new TreeMap<>(rows);
            kept.replaceAll((name, all) -> all.before(whole));
            List<String> wholeFiles = new ArrayList<>(files);
            wholeFiles.remove(SamplesParquet.path(whole, samples));
            return new Chunk(tally.wholeBlocks(), kept, seconds, wholeFiles, kernels);
        }
    }

    /** The {@link Output#totals} of one tally, and the distributions in its probed columns. */
    public record Digest(Map<String, double[]> totals, Map<Integer, Marginal> marginals) {}

    private final int size;
    private final long count;
    private final Chunk rest;
    private final Map<String, double[]> totals = new HashMap<>();
    private final Map<Integer, Marginal> marginals = new HashMap<>();

    /** Samples whose digests are still to be put in. */
    public Samples(Case runCase, long count, Chunk rest) {
        this.size = runCase.size();
        this.count = count;
        this.rest = new Chunk(new Tally(0, List.of()), rest.rows, rest.seconds, rest.files, rest.kernels);
    }

    /** Takes in a digest; {@code place} gives each column's index among the reported values, or −1 to leave it out. */
    public void put(Digest digest, IntUnaryOperator place) {
        digest.totals.forEach((name, columns) -> {
            double[] all = totals.computeIfAbsent(name, unused -> new double[size]);
            for (int column = 0; column < columns.length; column++) {
                int index = place.applyAsInt(column);
                if (index >= 0) {
                    all[index] = columns[column];
                }
            }
        });
        digest.marginals.forEach((column, marginal) -> marginals.put(place.applyAsInt(column), marginal));
    }

    /** The rows, the CPU time, the files and the kernels. */
    public Chunk rest() {
        return rest;
    }

    public long count() {
        return count;
    }

    /** One of the {@link Output#totals}, for every reported value. */
    public double[] total(String name) {
        return Objects.requireNonNull(totals.get(name), name);
    }

    /** One of the {@link Output#rows}, from all the samples. */
    public SampleRows rows(String name) {
        return Objects.requireNonNull(rest.rows.get(name), name);
    }

    /** The distribution of a value that an output {@link Output#probes}. */
    public Marginal marginal(int index) {
        return Objects.requireNonNull(marginals.get(index));
    }
}
