package org.shockuq.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Observations;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.page.TextTable;
import org.shockuq.quantity.Quantities;
import org.shockuq.store.Csv;
import org.shockuq.store.Json;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** observations.csv, which sets each measurement beside the run's band; and a verdict on how many of them the bands hold. */
public record Observed(Case runCase) implements Output {
    private static final String FILE = "observations.csv";

    /** The share that a band should hold, and the standard deviations to either side that hold as much of a normal error. */
    private static final double BAND = 0.9;

    private static final double HALF_BAND = 1.6448536269514722;

    /** The palette's vermilion. */
    private static final int COLOUR = 4;

    /** The most points that are named along an axis. */
    private static final int MOST_NAMED = 40;

    /** Its part of summary.json. */
    record ObservedDetail(Map<String, Agreement> observations) implements Summary.Detail {}

    /**
     * How one quantity agrees with its measurements.
     *
     * @param held those inside the 90% band; null if there is no band
     * @param absent those for which no sample has a value, as at a point that stays dry
     * @param rootMeanSquareError of the mean, over the others
     * @param bias by how much the mean is too high on average
     */
    record Agreement(
            int measurements,
            @Nullable Integer held,
            int absent,
            @Nullable Double rootMeanSquareError,
            @Nullable Double bias) {
        /** More are missed than two standard deviations of the binomial law allow. */
        boolean misses() {
            return held != null && held < BAND * measurements - 2 * Math.sqrt(BAND * (1 - BAND) * measurements);
        }

        String words(String name) {
            String all = measurements + (measurements == 1 ? " measurement" : " measurements") + " of " + name;
            return (held == null
                            ? "There is no band to hold the " + all + "."
                            : "The 90% bands hold " + held + " of the " + all + ".")
                    + (absent == 0
                            ? ""
                            : " At " + absent
                                    + " of them no sample has a value: the place stays dry, or the event never comes.")
                    + (rootMeanSquareError == null || bias == null
                            ? ""
                            : " The mean is " + Numbers.brief(Math.abs(bias), 2) + (bias > 0 ? " too high" : " too low")
                                    + (measurements - absent > 1
                                            ? " on average, with a root mean square error of "
                                                    + Numbers.brief(rootMeanSquareError, 2)
                                            : "")
                                    + ".");
        }
    }

    static void writeTable(Findings findings, ResultWriter files, Estimates estimates) {
        Case runCase = findings.runCase;
        if (runCase.observations().isEmpty()) {
            return;
        }
        Map<String, Agreement> agreements = new LinkedHashMap<>();
        files.table(FILE, "quantity,time,observed,mean,q05,q50,q95,probability", csv -> {
            for (Observations observed : runCase.observations()) {
                agreements.put(observed.quantity(), compare(estimates, observed, csv));
            }
        });
        files.detail(new ObservedDetail(agreements));
        StringJoiner missed = new StringJoiner(", ");
        agreements.forEach((name, agreement) -> {
            if (agreement.misses()) {
                missed.add(agreement.held + " of " + agreement.measurements + " of " + name);
            }
        });
        if (missed.length() > 0) {
            files.warn(
                    findings.result.label() + "'s 90% bands miss the measurements: they hold " + missed
                            + ". The inputs' spreads do not account for the difference, so the bands understate the uncertainty. Check the grid, the datum and the inputs.");
        }
    }

    private static Quantities.Slot slotOf(Case runCase, Observations observed) {
        return runCase.problem().quantities().named(observed.quantity()).orElseThrow();
    }

    private static Agreement compare(Estimates estimates, Observations observed, Csv csv) {
        Quantities.Slot slot = slotOf(estimates.runCase(), observed);

        int[] entries = Doubles.where(slot.count(), entry -> !Double.isNaN(observed.values()[entry]));
        DoubleStream.Builder differences = DoubleStream.builder();
        int held = 0;
        for (int entry : entries) {
            double value = observed.values()[entry];
            Estimates.Estimate estimate = estimates.of(slot, entry);
            double low = estimates.total("q05", slot, entry);
            double median = estimates.total("q50", slot, entry);
            double high = estimates.total("q95", slot, entry);
            csv.row(
                    slot.label(entry),
                    slot.time(entry),
                    value,
                    estimate.mean(),
                    low,
                    median,
                    high,
                    estimate.probability());
            // A measurement's own error widens the band, as independent errors add.
            double reach = Math.hypot(value < median ? median - low : high - median, HALF_BAND * observed.error());
            held += Math.abs(value - median) <= reach ? 1 : 0;
            differences.add(estimate.mean() - value);
        }
        double[] known = differences.build().filter(Double::isFinite).toArray();
        return new Agreement(
                entries.length,
                estimates.count() > 1 ? Integer.valueOf(held) : null,
                entries.length - known.length,
                Json.finite(Math.sqrt(Doubles.mean(known.length, k -> known[k] * known[k]))),
                Json.finite(Doubles.mean(known.length, k -> known[k])));
    }

    /** How the leading method agrees with each quantity's measurements. */
    public static List<String> sentences(RunFolder run, Case runCase) {
        if (runCase.observations().isEmpty()) {
            return List.of();
        }
        ObservedDetail detail = run.summary().of(runCase.leading()).details().as(ObservedDetail.class);
        return detail.observations.entrySet().stream()
                .map(byName -> byName.getValue().words(byName.getKey()))
                .toList();
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> figures = runCase.observations().stream()
                .map(observed -> slotOf(runCase, observed))
                .map(slot -> slot.times().length > 1 ? inTime(plots, slot) : byPoint(plots, slot))
                .toList();
        return List.of(Page.Part.of(
                Plots.MEASUREMENTS, String.join(" ", sentences(plots.run(), runCase)), figures, table(plots)));
    }

    private static Rows rows(Plots plots, Result result, Quantities.Slot slot) {
        String name = slot.quantity().name();
        return new Rows(plots.run().rows(result, FILE).rows().stream()
                .filter(row ->
                        row.get("quantity").equals(name) || row.get("quantity").startsWith(name + "."))
                .toList());
    }

    private Figure inTime(Plots plots, Quantities.Slot slot) {
        String name = slot.quantity().name();
        Rows measured = rows(plots, runCase.leading(), slot);
        List<Series> series = new ArrayList<>(plots.bands(name, slot.times()));
        series.add(Series.curve(
                "measured",
                measured.rows().size() > MOST_NAMED ? Series.Style.LINE : Series.Style.POINTS,
                COLOUR,
                measured.numbers("time"),
                measured.numbers("observed"),
                Series.POINTS));
        return Figure.of(name + " against its measurements", "t", name, series);
    }

    /** Marks lie metres apart in height, and their bands are centimetres wide. So each is drawn about its own measurement. */
    private Figure byPoint(Plots plots, Quantities.Slot slot) {
        String name = slot.quantity().name();
        Rows measured = rows(plots, runCase.leading(), slot);
        int count = measured.rows().size();
        double[] places = Doubles.of(count, k -> count > MOST_NAMED ? k + 1 : k);
        double[] origins = Doubles.map(measured.numbers("observed"), value -> count > 1 ? value : 0);
        List<Series> series = new ArrayList<>(plots.each(result -> {
            Function<String, double[]> column = statistic -> {
                double[] values = rows(plots, result, slot).numbers(statistic);
                return Doubles.of(count, k -> values[k] - origins[k]);
            };
            double[][] ends = {column.apply("q05"), column.apply("q95")};
            double[] x = Doubles.of(3 * count, k -> places[k / 3]);
            double[] y = Doubles.of(3 * count, k -> k % 3 == 2 ? Double.NaN : ends[k % 3][k / 3]);
            double[] means = column.apply("mean");
            return Stream.of(
                    Series.exactly(result.label() + " 5% to 95%", Series.Style.LINE, result.colour(), x, y),
                    Series.exactly(result.label() + " mean", Series.Style.POINTS, result.colour(), places, means));
        }));
        double[] observed = measured.numbers("observed");
        series.add(Series.exactly(
                "measured", Series.Style.POINTS, COLOUR, places, Doubles.of(count, k -> observed[k] - origins[k])));
        return Figure.of(
                name + " against its measurements",
                count > MOST_NAMED
                        ? Figure.PlotAxis.linear("measured point, in the file's order")
                        : Figure.PlotAxis.of("", measured.distinct("quantity")),
                Figure.PlotAxis.linear(count > 1 ? name + " less the measurement" : name),
                series);
    }

    /** The single values, up to {@link #MOST_NAMED} of each quantity. */
    private TextTable table(Plots plots) {
        List<List<String>> lines = new ArrayList<>();
        for (Observations observed : runCase.observations()) {
            Quantities.Slot slot = slotOf(runCase, observed);
            Rows rows = rows(plots, runCase.leading(), slot);
            rows.rows().stream().limit(slot.times().length > 1 ? 0 : MOST_NAMED).forEach(row -> {
                List<String> line = new ArrayList<>(List.of(row.get("quantity")));
                for (String column : List.of("observed", "mean", "q05", "q95")) {
                    line.add(row.get(column).isEmpty() ? "-" : Numbers.brief(Double.parseDouble(row.get(column)), 5));
                }
                lines.add(line);
            });
        }
        return new TextTable("quantity|measured|mean|5%|95%", lines);
    }
}
