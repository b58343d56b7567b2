package org.shockuq.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shockuq.casefile.Case;
import org.shockuq.output.Realisations;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;

/** The sampling checkpoint of format 1, which kept its sums by position. The names here are those of its JSON. */
record Format1Sampling(long samples, long milestone, List<Part> strands) {
    /** The sums that came first; those of the thresholds followed, and then those of the designs. */
    private static final List<String> LEADING_SUMS = List.of("steps", "magnitudes", "from-mc", "from-exact");

    record Part(
            int index,
            long first,
            Tree tally,
            Fronts sightings,
            List<double[]> examples,
            double seconds,
            List<String> files,
            Set<String> kernels) {}

    record Tree(int sketchRows, List<Branch> branches) {}

    record Branch(long first, Moments moments, Sketch sketch, double[][] sums) {}

    record Fronts(double[] values) {}

    MergedSampling.Drawn migrated(Case runCase) {
        int designs = runCase.sampling().sampler() == Sampler.Kind.RANDOM ? 0 : Sampler.REPLICATES;
        List<Chunk> chunks = new ArrayList<>();
        for (Part part : strands) {
            List<Tally.Branch> branches = part.tally.branches.stream()
                    .map(old -> new Tally.Branch(old.first, old.moments, old.sketch, named(old.sums, designs)))
                    .toList();
            SampleRows shocks = new SampleRows(3 + runCase.problem().variables(), part.sightings.values);
            Map<String, SampleRows> rows =
                    Map.of("shocks", shocks, "realisations", Realisations.numbered(runCase.shape(), 0, part.examples));
            chunks.add(new Chunk(
                    new Tally(part.tally.sketchRows, branches), rows, part.seconds, part.files, part.kernels));
        }
        return new MergedSampling.Drawn(samples, milestone, chunks);
    }

    private static Map<String, double[]> named(double[][] sums, int designs) {
        Map<String, double[]> named = new HashMap<>();
        for (int row = 0; row < sums.length; row++) {
            int threshold = row - LEADING_SUMS.size();
            int design = row - (sums.length - designs);
            named.put(
                    threshold < 0 ? LEADING_SUMS.get(row) : design < 0 ? "above-" + threshold : "design-" + design,
                    sums[row]);
        }
        named.values().removeIf(sum -> sum.length == 0);
        return named;
    }
}
