package org.shockuq.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.casefile.Text;
import org.shockuq.math.Numbers;
import org.shockuq.page.Page;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.SampleRows;

/** quantity-samples.csv, with the inputs and the numbers of each of the first samples; and the {@link QuantityIndices} of those. */
public final class QuantitySamples implements Output {
    private static final String FILE = "quantity-samples.csv";

    private static final String ROWS = "quantities";
    /** By default, the most rows and the most cells of the table. */
    private static final int MOST_ROWS = 100_000;

    private static final int MOST_CELLS = 2_000_000;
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
                : Numbers.clamp(
                        MOST_CELLS / (width + runCase.problem().inputs().dimension()),
                        QuantityIndices.FEWEST,
                        MOST_ROWS);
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
        if (sobol) {
            QuantityIndices.write(
                    draft,
                    points,
                    (slot, sample) -> Arrays.copyOfRange(rows[sample], column(slot), column(slot) + slot.count()));
        }
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return QuantityIndices.draw(plots);
    }
}
