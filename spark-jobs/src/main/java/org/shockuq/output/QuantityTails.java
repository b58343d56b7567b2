package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Text;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.FieldFile;

/** quantity-exceedance.csv and quantity-histograms.csv; it also draws the quantities' statistics, which open the report. */
public record QuantityTails(Case runCase) implements Output {
    static final String EXCEEDANCE = "quantity-exceedance.csv";
    static final String HISTOGRAMS = "quantity-histograms.csv";
    /** The normal quantile of a 95% interval. */
    private static final double Z = 1.959963984540054;
    /** A longer series has no histograms, since the driver would hold a distribution for each of its times. */
    private static final int MOST_HISTOGRAMS = 256;

    @Override
    public boolean covers(Result result) {
        return runCase.problem().quantities().size() > 0;
    }

    private static String sumName(int rank) {
        return "quantity-above-" + rank;
    }

    /** Sum number k counts each quantity's k-th threshold. */
    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        int most = runCase.problem().quantities().slots().stream()
                .mapToInt(slot -> slot.quantity().thresholds().length)
                .max()
                .orElse(0);
        return IntStream.range(0, most)
                .boxed()
                .collect(Collectors.toMap(QuantityTails::sumName, rank -> block -> countAbove(block, rank)));
    }

    private double[] countAbove(Block block, int rank) {
        double[][] samples = block.values().values();
        double horizon = runCase.problem().quantities().horizon();
        double[] levels = Doubles.of(
                samples[0].length,
                column -> runCase.quantityAt(block.place().applyAsInt(column))
                        .filter(slot -> rank < slot.quantity().thresholds().length)
                        // A first time that does not come is later than any threshold.
                        .map(slot -> Math.min(
                                slot.quantity().thresholds()[rank],
                                slot.isFirstTime() ? horizon : Double.POSITIVE_INFINITY))
                        .orElse(Double.NaN));
        double[] counts = new double[levels.length];
        for (double[] values : samples) {
            for (int i = block.values().shape().size(); i < counts.length; i++) {
                counts[i] += values[i] > levels[i] ? 1 : 0;
            }
        }
        return counts;
    }

    @Override
    public boolean probes(int index) {
        return runCase.quantityAt(index).filter(QuantityTails::hasHistograms).isPresent();
    }

    private static boolean hasHistograms(Quantities.Slot slot) {
        return !slot.quantity().isMap() && slot.count() <= MOST_HISTOGRAMS;
    }

    static String statistic(double threshold) {
        return "above_" + FieldFile.inName(Text.of(threshold));
    }

    @Override
    public void write(ResultDraft draft) {
        Samples samples = draft.samples();
        double count = (double) samples.count();
        QuantityTables.table(
                draft,
                EXCEEDANCE,
                "threshold,probability,stderr,lower,upper",
                (slot, entry) -> IntStream.range(0, slot.quantity().thresholds().length)
                        .mapToObj(rank -> List.of(
                                slot.quantity().thresholds()[rank],
                                withErrorBars(
                                        samples.total(sumName(rank))[runCase.start(slot) + entry] / count, count))));
        QuantityTables.table(
                draft,
                HISTOGRAMS,
                "from,to,probability,density",
                (slot, entry) -> Optional.of(runCase.start(slot) + entry)
                        .filter(index -> hasHistograms(slot))
                        .flatMap(index -> runCase.existing(index, samples.marginal(index)))
                        .stream()
                        .flatMap(marginal -> bins(marginal.histogram())));
        for (Quantities.Slot slot : QuantityTables.maps(runCase)) {
            double[] thresholds = slot.quantity().thresholds();
            for (int rank = 0; rank < thresholds.length; rank++) {
                double[] chances = Doubles.map(
                        QuantityTables.partOf(runCase, slot, samples.total(sumName(rank))), above -> above / count);
                Map<String, Object> attributes = Map.of("threshold", thresholds[rank], "units", "1");
                String event = " that %s > " + Text.of(thresholds[rank]);
                draft.fields.add(slot, statistic(thresholds[rank]), "Chance" + event, attributes, chances);
                draft.fields.add(
                        slot,
                        statistic(thresholds[rank]) + "_stderr",
                        "Standard error of the chance" + event,
                        attributes,
                        Doubles.map(chances, p -> Math.sqrt(p * (1 - p) / count)));
            }
        }
    }

    /** A share, its standard error, and the 95% interval of Wilson (1927), which holds also where no sample or every one counts. */
    private static List<Double> withErrorBars(double share, double count) {
        double weight = Z * Z / count;
        double variance = share * (1 - share) / count;
        double centre = (share + weight / 2) / (1 + weight);
        double half = Z * Math.sqrt(variance + weight / (4 * count)) / (1 + weight);
        return List.of(share, Math.sqrt(variance), share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
    }

    private static Stream<List<Double>> bins(Marginal.Histogram histogram) {
        double[] densities = histogram.densities();
        return IntStream.range(0, densities.length)
                .mapToObj(bin -> List.of(
                        histogram.edges()[bin],
                        histogram.edges()[bin + 1],
                        histogram.probabilities()[bin],
                        densities[bin]));
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(
                Page.Part.of(
                        Plots.QUANTITIES,
                        String.join(" ", QuantityDigest.sentences(plots.run(), runCase)),
                        List.of(),
                        QuantityDigest.table(plots.run(), runCase)),
                Page.Part.of(Plots.DISTRIBUTIONS, "", new QuantityFigures(plots).figures()));
    }

    @Override
    public List<Atlas.Source> maps(Maps maps) {
        return new QuantityFigures(maps.plots()).maps();
    }
}
