package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.Wilson;
import org.shockuq.statistics.WithErrors;

/** quantity-exceedance.csv and quantity-histograms.csv; it also draws the quantities' statistics, which open the report. */
public record QuantityTails(Case runCase) implements Output {
    static final String EXCEEDANCE = "quantity-exceedance.csv";
    static final String HISTOGRAMS = "quantity-histograms.csv";
    private static final double Z = Numbers.NORMAL_95;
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

        double[] levels = Doubles.of(
                samples[0].length,
                column -> runCase.quantityAt(block.place().applyAsInt(column))
                        .filter(slot -> rank < slot.quantity().thresholds().length)
                        .map(slot -> event(slot, rank).level())
                        .orElse(Double.NaN));
        double[] counts = new double[levels.length];
        for (double[] values : samples) {
            for (int i = block.values().shape().size(); i < counts.length; i++) {
                counts[i] += values[i] > levels[i] ? 1 : 0;
            }
        }
        return counts;
    }

    /** A first time that does not come is later than any threshold. */
    private Event event(Quantities.Slot slot, int rank) {
        double latest = slot.isFirstTime() ? runCase.problem().quantities().horizon() : Double.POSITIVE_INFINITY;
        return new Event(
                runCase.start(slot),
                runCase.start(slot) + slot.count(),
                Math.min(Exceedance.counted(runCase, slot.quantity().thresholds()[rank]), latest));
    }

    @Override
    public List<Event> events() {
        return runCase.problem().quantities().slots().stream()
                .flatMap(slot ->
                        IntStream.range(0, slot.quantity().thresholds().length).mapToObj(rank -> event(slot, rank)))
                .toList();
    }

    @Override
    public boolean probes(int index) {
        return runCase.quantityAt(index).filter(QuantityTails::hasHistograms).isPresent();
    }

    private static boolean hasHistograms(Quantities.Slot slot) {
        return !slot.quantity().isMap() && slot.count() <= MOST_HISTOGRAMS;
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Samples samples = findings.samples();
        double count = (double) samples.count();
        writeChances(
                findings,
                files,
                (slot, rank) -> {
                    double[] shares = Doubles.map(
                            QuantityTables.partOf(runCase, slot, samples.total(sumName(rank))), above -> above / count);
                    return new WithErrors(shares, Doubles.map(shares, p -> Math.sqrt(p * (1 - p) / count)));
                },
                (share, error) -> Wilson.of(share, count));
        QuantityTables.table(findings, files, HISTOGRAMS, Density.BIN_COLUMNS, slot -> entry -> {
            int index = runCase.start(slot) + entry;
            return hasHistograms(slot)
                    ? runCase.existing(index, samples.marginal(index)).stream().flatMap(Density::bins)
                    : Stream.empty();
        });
    }

    @Override
    public void writeEstimated(Findings findings, MethodResult.Estimated estimated, ResultWriter files) {
        Map<Event, WithErrors> chances = estimated.chances();
        if (chances == null) {
            return;
        }
        writeChances(
                findings,
                files,
                (slot, rank) -> Objects.requireNonNull(chances.get(event(slot, rank))),
                // Where nothing was seen to happen, or everything, only the full solves bound what was missed.
                (share, error) -> share == 0 || share == 1
                        ? Wilson.of(share, (double) findings.solves())
                        : new Wilson(Math.max(0, share - Z * error), Math.min(1, share + Z * error)));
    }

    /** {@code interval} gives the ends of the 95% interval of a chance with its standard error. */
    private void writeChances(
            Findings findings,
            ResultWriter files,
            BiFunction<Quantities.Slot, Integer, WithErrors> chances,
            BiFunction<Double, Double, Wilson> interval) {
        String header = "threshold,probability,stderr,lower,upper,total_lower,total_upper";
        QuantityTables.table(findings, files, EXCEEDANCE, header, slot -> {
            double[] thresholds = slot.quantity().thresholds();
            List<WithErrors> byRank = IntStream.range(0, thresholds.length)
                    .mapToObj(rank -> chances.apply(slot, rank))
                    .toList();
            return entry -> IntStream.range(0, thresholds.length).mapToObj(rank -> {
                double share = byRank.get(rank).values()[entry];
                double error = byRank.get(rank).errors()[entry];
                Wilson sampled = interval.apply(share, error);
                List<Double> total = findings.totalErrors()
                        .ofChance(slot, entry, event(slot, rank).level(), share, other -> interval.apply(other, error));
                return List.of(thresholds[rank], share, error, sampled.lower(), sampled.upper(), total);
            });
        });
        for (Quantities.Slot slot : QuantityTables.maps(runCase)) {
            double[] thresholds = slot.quantity().thresholds();
            for (int rank = 0; rank < thresholds.length; rank++) {
                WithErrors errors = chances.apply(slot, rank);
                Map<String, Object> attributes = Map.of("threshold", thresholds[rank], "units", "1");
                String name = Exceedance.statistic(thresholds[rank]);
                String event = " that %s > " + Text.of(thresholds[rank]);
                files.fields.add(slot, name, "Chance" + event, attributes, errors.values());
                files.fields.add(
                        slot, name + "_stderr", "Standard error of the chance" + event, attributes, errors.errors());
            }
        }
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        QuantityDigest digest = new QuantityDigest(plots.run(), runCase);
        return List.of(
                Page.Part.of(Plots.QUANTITIES, String.join(" ", digest.sentences()), List.of(), digest.table()),
                Page.Part.of(Plots.DISTRIBUTIONS, "", new QuantityFigures(plots).figures()));
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return new QuantityFigures(maps.plots()).maps();
    }
}
