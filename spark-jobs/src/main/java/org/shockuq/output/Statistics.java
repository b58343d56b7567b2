package org.shockuq.output;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Replicates;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** statistics.csv and statistics.nc, with the moments, the 90% band and the mean's standard error; and quantiles.csv. */
public record Statistics(Case runCase, double[] levels) implements Output {
    /** The name of the mean's standard error, as a column and as a total. */
    public static final String MEAN_ERROR = "mean_stderr";

    static final String VARIANCE_ERROR = "variance_stderr";

    /** The probabilities of the columns q05, q50 and q95. */
    private static final double[] BAND = {0.05, 0.5, 0.95};

    private static final String FILE = RunFolder.STATISTICS;
    private static final String QUANTILES = "quantiles.csv";
    static final List<String> COLUMNS =
            List.of("mean", "variance", "skewness", "kurtosis", "q05", "q50", "q95", MEAN_ERROR);

    public Statistics(Case runCase, Section keys) {
        this(runCase, keys.numbers("quantiles", MAX_LISTED));
        if (Arrays.stream(levels).anyMatch(probability -> probability <= 0 || probability >= 1)) {
            throw new BadSetting(
                    "output.quantiles",
                    "holds a value that is not between 0 and 1. Write the 99th percentile as 0.99.");
        }
    }

    @Override
    public int sketchRows() {
        return Sketch.rowsFor(levels, runCase.problem().budgets().sketchRows());
    }

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>();
        IntStream.range(0, designs())
                .forEach(k -> sums.put(
                        "design-" + k, block -> Replicates.sum(block.values().values(), k)));
        return sums;
    }

    private int designs() {
        return runCase.sampling().sampler() == Sampler.Kind.RANDOM ? 0 : Sampler.REPLICATES;
    }

    /** The standard error of each mean: √(variance/n), or for stratified samples the spread of their designs. */
    private double[] meanErrors(Tally tally) {
        long count = tally.count();
        double[] variances = Doubles.of(tally.columns(), tally.moments()::variance);
        if (designs() == 0 || count < 2L * designs()) {
            return Doubles.map(variances, variance -> Math.sqrt(variance / count));
        }
        double[] errors = Replicates.meanErrors(design -> tally.sum("design-" + design), count);
        Arrays.setAll(errors, i -> variances[i] == 0 ? 0 : errors[i]);
        return errors;
    }

    @Override
    public Map<String, double[]> totals(Result result, Tally tally, IntUnaryOperator place) {
        Moments moments = tally.moments();
        int columns = tally.columns();
        Map<String, double[]> totals = new HashMap<>();
        totals.put("mean", moments.mean());
        totals.put("variance", Doubles.of(columns, moments::variance));
        totals.put("skewness", Doubles.of(columns, moments::skewness));
        totals.put("kurtosis", Doubles.of(columns, moments::kurtosis));
        totals.put(MEAN_ERROR, meanErrors(tally));
        double[] probabilities = probabilities();
        double[][] quantiles = new double[probabilities.length][columns];
        for (int column = 0; column < columns; column++) {
            Optional<Marginal> marginal = runCase.existing(place.applyAsInt(column), tally.marginal(column));
            for (int level = 0; level < probabilities.length; level++) {
                quantiles[level][column] = quantile(marginal, probabilities[level]);
            }
        }
        IntStream.range(0, probabilities.length)
                .forEach(level -> totals.put(name(probabilities[level]), quantiles[level]));
        return totals;
    }

    private static double quantile(Optional<Marginal> marginal, double probability) {
        return marginal.isPresent()
                        && (Arrays.binarySearch(BAND, probability) >= 0
                                || supports(marginal.get().total(), probability))
                ? marginal.get().quantile(probability)
                : Double.NaN;
    }

    /** A sketch of all the samples holds few of a number that seldom exists. So its quantiles come from the kept samples, where those are more. */
    private double[] quantiles(Findings findings, double level) {
        double[] all = findings.samples().total(name(level)).clone();
        double count = (double) findings.samples().count();
        for (Quantities.Slot slot : runCase.problem().quantities().numbers()) {
            for (int entry = 0; slot.mayBeAbsent() && count > sketchRows() && entry < slot.count(); entry++) {
                int index = runCase.start(slot) + entry;
                Optional<Marginal> kept = QuantitySamples.of(findings, slot, entry)
                        .filter(values -> values.length > sketchRows())
                        .flatMap(values -> runCase.existing(index, Marginal.of(values)));
                all[index] = kept.isPresent() ? quantile(kept, level) : all[index];
            }
        }
        return all;
    }

    /** Whether one of so many samples can be expected beyond a quantile. */
    static boolean supports(double samples, double probability) {
        return samples * Math.min(probability, 1 - probability) > 1 - 1e-9;
    }

    /** The band is kept, since even a few samples show a spread. Its ends are interpolated, so it holds 0.9 (n − 1)/(n + 1). */
    private void noteUnsupported(Findings findings, ResultWriter files) {
        long count = findings.samples().count();
        Arrays.stream(levels)
                .filter(level -> !supports((double) count, level) && Arrays.binarySearch(BAND, level) < 0)
                .forEach(level -> files.warn("output.quantiles: " + count + " samples cannot support the "
                        + percent(level) + "% quantile, so it is left empty. It needs at least "
                        + (long) Math.ceil((1 - 1e-9) / Math.min(level, 1 - level)) + "; raise mc.samples."));
        if (count > 1 && !supports((double) count, BAND[0])) {
            files.note("mc.samples: " + count
                    + " samples cannot support the 5% and 95% quantiles. The bands in the files and the report hold only about "
                    + Numbers.percent(0.9 * (count - 1) / (count + 1)) + ".");
        }
    }

    private double[] probabilities() {
        return Doubles.distinct(DoubleStream.concat(Arrays.stream(BAND), Arrays.stream(levels)));
    }

    private static String percent(double probability) {
        return BigDecimal.valueOf(probability)
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Such as q05 or q99p9. */
    static String name(double probability) {
        return (probability < 0.1 ? "q0" : "q") + FieldFile.inName(percent(probability));
    }

    static String description(double probability) {
        return percent(probability) + "% quantile of %s";
    }

    /** That of a column of statistics.csv or quantities.csv. */
    static String description(String column) {
        return switch (column) {
            case MEAN_ERROR -> "Standard error of the mean of %s";
            case VARIANCE_ERROR -> "Standard error of the variance of %s";
            case "probability" -> "Chance that %s exists";
            case "q05", "q50", "q95" -> Integer.parseInt(column.substring(1)) + "% quantile of %s";
            default -> Character.toUpperCase(column.charAt(0)) + column.substring(1) + " of %s";
        };
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Samples samples = findings.samples();
        Map<String, double[]> columns = new HashMap<>(findings.statistics);
        Arrays.stream(probabilities()).forEach(level -> columns.put(name(level), quantiles(findings, level)));
        writeColumns(findings, files);
        for (double level : levels) {
            files.fields.add(name(level), description(level), Map.of(), samples.total(name(level)));
        }
        QuantityTables.writeStatistics(findings, files, columns, levels);
        if (findings.result.equals(runCase.leading())) {
            noteUnsupported(findings, files);
        }
        Layout layout = findings.run.layout();
        if (levels.length > 0) {
            files.fieldTable(QUANTILES, layout.columns() + ",probability,value", csv -> {
                for (double level : levels) {
                    double[] values = samples.total(name(level));
                    layout.indices().forEach(i -> csv.row(layout.place(i), level, layout.shown(i, values[i])));
                }
            });
        }
    }

    static Map<String, double[]> columnsOf(Samples samples) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        COLUMNS.forEach(column -> columns.put(column, samples.total(column)));
        return columns;
    }

    /** Those that were not estimated are NaN. The variance's error, if it is known, is a last column. */
    static Map<String, double[]> columnsOf(MethodResult.Estimated estimated) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        double[] unknown = Doubles.map(estimated.variance(), value -> Double.NaN);
        COLUMNS.forEach(column -> columns.put(column, unknown));
        columns.put("mean", estimated.mean().values());
        columns.put("variance", estimated.variance());
        columns.put(MEAN_ERROR, estimated.mean().errors());
        Optional.ofNullable(estimated.varianceError()).ifPresent(errors -> columns.put(VARIANCE_ERROR, errors));
        return columns;
    }

    @Override
    public void writeEstimated(Findings findings, MethodResult.Estimated estimated, ResultWriter files) {
        writeColumns(findings, files);
        QuantityTables.writeStatistics(findings, files, findings.statistics, new double[0]);
        Optional.ofNullable(estimated.varianceError())
                .ifPresent(errors -> files.fields.add(VARIANCE_ERROR, description(VARIANCE_ERROR), Map.of(), errors));
        Optional.ofNullable(estimated.replaced()).ifPresent(replaced -> {
            double[] marks = new double[runCase.size()];
            Arrays.stream(replaced).forEach(index -> marks[index] = 1);
            String description = "1 where the variance of %s comes from the regression estimator";
            files.fields.add("variance_replaced", description, Map.of("units", "1"), marks);
        });
    }

    private static void writeColumns(Findings findings, ResultWriter files) {
        COLUMNS.forEach(column -> files.fields.add(column, description(column), Map.of(), findings.statistic(column)));
        Layout layout = findings.run.layout();
        IntFunction<List<Double>> row = i -> findings.statistics.values().stream()
                .map(column -> layout.shown(i, column[i]))
                .toList();
        files.fieldTable(FILE, layout.columns() + "," + String.join(",", findings.statistics.keySet()), csv -> {
            layout.indices().forEach(i -> csv.row(layout.place(i), row.apply(i)));
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> moments = plots.alongX(view -> Stream.of("Variance", "Skewness", "Kurtosis")
                .map(title -> {
                    String column = title.toLowerCase(Locale.ROOT);
                    return view.curves(title, column + " of " + view.variable(), FILE, rows -> rows, column);
                }));
        List<Figure> errors = plots.alongX(view -> {
            String label = "standard error of mean " + view.variable();
            return Stream.of(view.curves("Sampling error of the mean", label, FILE, rows -> rows, MEAN_ERROR));
        });
        String note =
                "Kurtosis is 3 for a normal law. Where the variance is tiny, a surrogate's skewness and kurtosis mostly show its error.";
        return List.of(
                Page.Part.of(Plots.ANSWER, "", plots.alongX(Statistics::band)),
                Page.Part.of("Moments", note, moments),
                Page.Part.of(Plots.TAILS, "", plots.alongX(this::quantiles)),
                Page.Part.of(Plots.ERRORS, "", errors));
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        Stream<Atlas.MapSource> quantiles = Arrays.stream(probabilities())
                .boxed()
                .flatMap(level -> maps.ofStatistic(Plots.TAILS, description(level), Atlas.Scale.VALUE, name(level)));
        return Stream.of(
                        maps.ofStatistic(Plots.ANSWER, "Mean of %s", Atlas.Scale.VALUE, "mean"),
                        maps.ofStatistic(Plots.ANSWER, "Standard deviation of %s", Atlas.Scale.DEVIATION, "variance"),
                        quantiles,
                        maps.ofStatistic(Plots.ERRORS, "Sampling error of mean %s", Atlas.Scale.ERROR, MEAN_ERROR))
                .flatMap(some -> some)
                .toList();
    }

    private Stream<Figure> quantiles(Plots.View view) {
        return Arrays.stream(levels).mapToObj(Text::of).map(level -> {
            UnaryOperator<Rows> operator = rows -> rows.where("probability", level);
            return view.curves("Quantile " + level, view.variable(), QUANTILES, operator, "value");
        });
    }

    private static Stream<Figure> band(Plots.View view) {
        List<Series> series = view.plots().each(result -> {
            Rows rows = view.rows(result, FILE);
            return Plots.band(result, rows.numbers("x"), rows::numbers, view.points());
        });
        return Stream.of(Figure.of(view.titled("Mean and 90% band of " + view.variable()), "x", view.variable(), series)
                .widened());
    }
}
