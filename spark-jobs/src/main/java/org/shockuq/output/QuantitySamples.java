package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.casefile.Text;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.surrogate.ChaosSeries;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.Rows;

/**
 * quantity-samples.csv, with the inputs and the numbers of each of the first samples; and quantity-sobol.csv. Its indices are
 * those of a chaos series that is fitted to these samples, so they cost no solve.
 */
public final class QuantitySamples implements Output {
    private static final String FILE = "quantity-samples.csv";
    private static final String SOBOL = "quantity-sobol.csv";
    private static final String ROWS = "quantities";
    /** By default, the most rows and the most cells of the table. */
    private static final int MOST_ROWS = 100_000;

    private static final int MOST_CELLS = 2_000_000;
    /** The samples of the fit. The last quarter of them is kept back to test it. */
    private static final int FITTED = 2048;

    private static final int FEWEST = 32;
    /** Random samples leave gaps at the inputs' ends, where a fit is held this near to the range that they show. */
    private static final double BEYOND = 0.25;
    /** Indices are warned of if the fit misses this share of the variance. */
    private static final double POOR = 0.1;

    private final Case runCase;
    private final List<Quantities.Slot> numbers;
    private final int width;
    private final long kept;
    private final boolean sobol;

    public QuantitySamples(Case runCase, Section keys) {
        this.runCase = runCase;
        this.numbers = runCase.problem().quantities().numbers();
        this.width = 1 + numbers.stream().mapToInt(Quantities.Slot::count).sum();
        int asked = keys.countOrAuto("quantity-samples", 1, Integer.MAX_VALUE / 16 / width);
        this.kept = asked > 0
                ? asked
                : Numbers.clamp(MOST_CELLS / (width + runCase.problem().inputs().dimension()), FEWEST, MOST_ROWS);
        this.sobol = keys.is("sobol", Section.AUTO) || keys.flag("sobol");
    }

    @Override
    public boolean covers(Result result) {
        return !numbers.isEmpty() && runCase.answers().contains(result);
    }

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return Map.of(ROWS, draw -> {
            DoubleStream.Builder rows = DoubleStream.builder();
            double[][] values = draw.values().values();
            for (int sample = 0; sample < Math.min(values.length, kept - draw.first()); sample++) {
                rows.add((double) (draw.first() + sample));
                for (Quantities.Slot slot : numbers) {
                    Arrays.stream(QuantityTables.partOf(runCase, slot, values[sample]))
                            .forEach(rows);
                }
            }
            return new SampleRows(width, rows.build().toArray());
        });
    }

    /** Where a quantity begins in a row. */
    private int column(Quantities.Slot slot) {
        return 1
                + numbers.subList(0, numbers.indexOf(slot)).stream()
                        .mapToInt(Quantities.Slot::count)
                        .sum();
    }

    @Override
    public void write(ResultDraft draft) {
        double[][] rows = draft.samples().rows(ROWS).rows().toArray(double[][]::new);
        double[][] points = runCase.sampler().points(0, rows.length);
        Stream<String> own = numbers.stream()
                .flatMap(slot -> Arrays.stream(slot.times())
                        .mapToObj(time -> slot.quantity().name() + (slot.count() == 1 ? "" : "@" + Text.of(time))));
        int[] firstTimes = numbers.stream()
                .filter(Quantities.Slot::isFirstTime)
                .mapToInt(this::column)
                .toArray();
        String header = Stream.of(Stream.of("sample"), runCase.problem().inputs().columns().stream(), own)
                .flatMap(names -> names)
                .collect(Collectors.joining(","));
        draft.table(FILE, header, csv -> {
            for (int sample = 0; sample < rows.length; sample++) {
                double[] row = rows[sample].clone();
                Arrays.stream(firstTimes)
                        .filter(column ->
                                row[column] == runCase.problem().quantities().never())
                        .forEach(column -> row[column] = Double.NaN);
                csv.row(
                        sample,
                        Arrays.stream(points[sample]).boxed().toList(),
                        Arrays.stream(row, 1, width).boxed().toList());
            }
        });
        if (rows.length < draft.samples().count()) {
            draft.notes.add(draft.result.label() + ": " + FILE + " holds the first " + rows.length
                    + " samples. Raise output.quantity-samples for more.");
        }
        InputSpace inputs = runCase.problem().inputs();
        if (sobol
                && !SobolIndices.groups(inputs).isEmpty()
                && rows.length >= Math.max(FEWEST, 3 * inputs.varying().length)) {
            writeIndices(draft, points, Arrays.copyOf(rows, Math.min(FITTED, rows.length)));
        }
    }

    private void writeIndices(ResultDraft draft, double[][] points, double[][] rows) {
        InputSpace inputs = runCase.problem().inputs();
        int count = rows.length * 3 / 4;
        Nodes nodes = new Nodes(Arrays.copyOf(points, count), Doubles.of(count, node -> 1.0 / count));
        Map<Quantities.Slot, List<List<List<Object>>>> tables = new HashMap<>();
        for (Quantities.Slot slot : numbers) {
            int first = column(slot);
            double[][] values = Arrays.stream(rows)
                    .map(row -> Arrays.copyOfRange(row, first, first + slot.count()))
                    .toArray(double[][]::new);
            UnaryOperator<double[]> fit = ChaosSeries.fit(inputs, nodes, Arrays.copyOf(values, count), BEYOND)
                    .evaluator(inputs);
            double[][] tested =
                    Arrays.stream(points, count, rows.length).map(fit).toArray(double[][]::new);
            SobolIndices indices = SobolIndices.of(inputs, fit, runCase.seed());
            Moments moments = Moments.of(values);
            double[] missed = Doubles.of(
                    slot.count(),
                    entry -> Doubles.mean(tested.length, k -> Math.pow(tested[k][entry] - values[count + k][entry], 2))
                            / moments.variance(entry));
            tables.put(
                    slot,
                    IntStream.range(0, slot.count())
                            .mapToObj(entry -> IntStream.range(
                                            0, indices.inputs().size())
                                    .filter(input -> moments.variance(entry)
                                                    > 1e-24 * moments.mean()[entry] * moments.mean()[entry]
                                            && indices.variance()[entry] > 0)
                                    .mapToObj(input -> List.<Object>of(
                                            indices.inputs().get(input),
                                            Numbers.clamp(
                                                    indices.firstOrder()[input][entry] / indices.variance()[entry],
                                                    0,
                                                    1),
                                            Numbers.clamp(
                                                    indices.total()[input][entry] / indices.variance()[entry], 0, 1),
                                            Math.min(1, missed[entry])))
                                    .toList())
                            .toList());
            int last = slot.count() - 1;
            if (indices.inputs().size() > 1
                    && missed[last] > POOR
                    && !Objects.requireNonNull(tables.get(slot)).get(last).isEmpty()) {
                draft.notes.add(draft.result.label() + ": the Sobol indices of "
                        + slot.quantity().name() + " are rough, since the fit behind them misses "
                        + Numbers.brief(100 * Math.min(1, missed[last]), 2) + "% of its variance.");
            }
        }
        QuantityTables.table(
                draft,
                SOBOL,
                "input,first_order,total,unexplained",
                (slot, entry) -> Objects.requireNonNull(tables.get(slot)).get(entry).stream());
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        Rows all = plots.run().rows(runCase.leading(), SOBOL);
        List<List<String>> lines = new ArrayList<>();
        for (Quantities.Slot slot : all.distinct("input").size() > 1 ? numbers : List.<Quantities.Slot>of()) {
            Rows rows = all.where("quantity", slot.quantity().name()).where("time", QuantityDigest.lastTime(slot));
            double[] totals = rows.numbers("total");
            String shares = Arrays.stream(Doubles.order(totals.length, input -> -totals[input]))
                    .limit(5)
                    .mapToObj(
                            input -> rows.rows().get(input).get("input") + " " + Math.round(100 * totals[input]) + "%")
                    .collect(Collectors.joining(", "));
            if (totals.length > 0) {
                lines.add(List.of(
                        QuantityDigest.label(slot), shares, Math.round(100 * rows.numbers("unexplained")[0]) + "%"));
            }
        }
        return List.of(Page.Part.of(
                Plots.QUANTITIES,
                "",
                List.of(),
                new TextTable(
                        "quantity|share of its variance in which each input takes part|not explained by the fit",
                        lines)));
    }
}
