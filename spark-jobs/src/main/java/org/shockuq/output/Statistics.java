package org.shockuq.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.casefile.Text;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.Replicates;
import org.shockuq.statistics.Sketch;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** statistics.csv, with the moments, the 90% band and the mean's standard error; and quantiles.csv. */
public record Statistics(Case runCase, double[] levels) implements Output {
    /** The probabilities of the columns q05, q50 and q95. */
    private static final double[] BAND = {0.05, 0.5, 0.95};

    private static final String FILE = RunFolder.STATISTICS;
    private static final String QUANTILES = "quantiles.csv";
    private static final List<String> COLUMNS =
            List.of("mean", "variance", "skewness", "kurtosis", "q05", "q50", "q95", "mean_stderr");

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
        return Sketch.rowsFor(levels);
    }

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>();
        IntStream.range(0, designs(runCase))
                .forEach(k -> sums.put(
                        "design-" + k, block -> Replicates.sum(block.values().values(), k)));
        return sums;
    }

    private static int designs(Case runCase) {
        return runCase.sampling().sampler() == Sampler.Kind.RANDOM ? 0 : Sampler.REPLICATES;
    }

    /** The standard error of each mean: √(variance/n), or for stratified samples the spread of their designs. */
    public static double[] meanErrors(Case runCase, Samples samples) {
        long count = samples.count();
        double[] variances = samples.each(Moments::variance);
        if (designs(runCase) == 0 || count < 2L * designs(runCase)) {
            return Doubles.map(variances, variance -> Math.sqrt(variance / count));
        }
        double[] errors = Replicates.meanErrors(design -> samples.sum("design-" + design), count);
        Arrays.setAll(errors, i -> variances[i] == 0 ? 0 : errors[i]);
        return errors;
    }

    @Override
    public void write(ResultDraft draft) {
        Samples samples = draft.samples();
        double[] probabilities =
                DoubleStream.concat(Arrays.stream(BAND), Arrays.stream(levels)).toArray();
        double[][] quantiles = new double[probabilities.length][runCase.shape().size()];
        Cores.forEach(quantiles[0].length, i -> {
            Marginal marginal = samples.marginal(i);
            for (int level = 0; level < probabilities.length; level++) {
                quantiles[level][i] = marginal.quantile(probabilities[level]);
            }
        });
        Layout layout = draft.run.layout();
        if (levels.length > 0) {
            draft.table(QUANTILES, Layout.COLUMNS + ",probability,value", csv -> {
                IntStream.range(BAND.length, probabilities.length)
                        .forEach(level -> layout.indices()
                                .forEach(i -> csv.row(layout.place(i), probabilities[level], quantiles[level][i])));
            });
        }
        draft.statistics.put("mean", samples.each((moments, i) -> moments.mean()[i]));
        draft.statistics.put("variance", samples.each(Moments::variance));
        draft.statistics.put("skewness", samples.each(Moments::skewness));
        draft.statistics.put("kurtosis", samples.each(Moments::kurtosis));
        IntStream.range(0, BAND.length).forEach(k -> draft.statistics.put(COLUMNS.get(4 + k), quantiles[k]));
        draft.statistics.put("mean_stderr", meanErrors(runCase, samples));
        writeColumns(draft);
    }

    /** Writes statistics.csv for a method that estimates only these three. */
    public static void write(ResultDraft draft, double[] mean, double[] variance, double[] meanError) {
        double[] unknown = Doubles.map(mean, value -> Double.NaN);
        COLUMNS.forEach(column -> draft.statistics.put(column, unknown));
        draft.statistics.putAll(Map.of("mean", mean, "variance", variance, "mean_stderr", meanError));
        writeColumns(draft);
    }

    private static void writeColumns(ResultDraft draft) {
        Layout layout = draft.run.layout();
        IntFunction<List<Double>> row =
                i -> draft.statistics.values().stream().map(column -> column[i]).toList();
        draft.table(FILE, Layout.COLUMNS + "," + String.join(",", COLUMNS), csv -> {
            layout.indices().forEach(i -> csv.row(layout.place(i), row.apply(i)));
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> moments = plots.perVariable(view -> Stream.of("Variance", "Skewness", "Kurtosis")
                .map(title -> {
                    String column = title.toLowerCase(Locale.ROOT);
                    return view.curves(title, column + " of " + view.variable(), FILE, rows -> rows, column);
                }));
        List<Figure> errors = plots.perVariable(view -> {
            String label = "standard error of mean " + view.variable();
            return Stream.of(view.curves("Sampling error of the mean", label, FILE, rows -> rows, "mean_stderr"));
        });
        String note =
                "Kurtosis is 3 for a normal law. Where the variance is tiny, a surrogate's skewness and kurtosis mostly show its error.";
        return List.of(
                Page.Part.of(Plots.ANSWER, "", plots.perVariable(Statistics::band)),
                Page.Part.of("Moments", note, moments),
                Page.Part.of(Plots.TAILS, "", plots.perVariable(this::quantiles)),
                Page.Part.of(Plots.ERRORS, "", errors));
    }

    private Stream<Figure> quantiles(Plots.View view) {
        return Arrays.stream(levels).mapToObj(Text::of).map(level -> {
            UnaryOperator<Rows> own = rows -> rows.where("probability", level);
            return view.curves("Quantile " + level, view.variable(), QUANTILES, own, "value");
        });
    }

    private static Stream<Figure> band(Plots.View view) {
        List<Series> series = view.plots().each(result -> {
            Rows rows = view.rows(result, FILE);
            return Stream.of(
                    Series.band(result.label() + " 5% to 95%", result.colour(), rows, view.points()),
                    view.curve(result, " mean", rows, "mean"));
        });
        return Stream.of(Figure.of(view.titled("Mean and 90% band of " + view.variable()), "x", view.variable(), series)
                .widened());
    }
}
