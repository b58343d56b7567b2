package org.shockuq.job;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.method.analysis.Sightings;
import org.shockuq.statistics.Tally;
import org.shockuq.store.SamplesParquet;

/**
 * What is known of one chunk of one method's values, over a run of samples. Only a method's first chunk carries
 * more than a tally.
 *
 * @param index the method's place among those sampled, times the chunks per method, plus the chunk
 * @param first the run's first sample
 * @param examples the first few realisations
 * @param seconds CPU time
 * @param files the Parquet files that hold these samples
 * @param kernels the kernels that the executors used
 */
record Strand(
        int index,
        long first,
        Tally tally,
        Sightings sightings,
        List<double[]> examples,
        double seconds,
        List<String> files,
        List<String> kernels) {
    /** This run of samples, then the next. */
    Strand then(Strand later) {
        return new Strand(
                index,
                first,
                tally.then(later.tally),
                sightings.then(later.sightings),
                examples.isEmpty() ? later.examples : examples,
                seconds + later.seconds,
                Stream.concat(files.stream(), later.files.stream()).toList(),
                Stream.concat(kernels.stream(), later.kernels.stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    /** Without a short last block, given that there are {@code samples} in all. */
    Strand wholeBlocks(long samples, int variables) {
        long whole = samples - samples % Tally.BLOCK;
        return new Strand(
                index,
                first,
                tally.wholeBlocks(),
                sightings.before(whole, variables),
                whole == 0 ? List.of() : examples,
                seconds,
                files.stream()
                        .filter(file -> !file.equals(SamplesParquet.path(whole, samples)))
                        .toList(),
                kernels);
    }

    /** Joins the strands of each index in the order of their samples. */
    static List<Strand> joined(Stream<Strand> strands) {
        return List.copyOf(strands.sorted(Comparator.comparingLong(Strand::first))
                .collect(Collectors.toMap(Strand::index, strand -> strand, Strand::then, TreeMap::new))
                .values());
    }
}
