package org.shockuq.output;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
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
        UnaryOperator<double[]> row = values -> numbers.stream()
                .flatMapToDouble(slot -> Arrays.stream(QuantityTables.partOf(runCase, slot, values)))
                .toArray();
        return Map.of(ROWS, draw -> draw.leading(kept, width - 1, row));
    }

    /** One value of a number in the first samples, if a result keeps those. */
    static Optional<double[]> of(Findings findings, Quantities.Slot slot, int entry) {
        int column = column(findings.runCase, slot) + entry;
        return Optional.of(findings)
                .filter(any -> any.result.isSampled())
                .map(sampled -> sampled.samples().rest().rows().get(ROWS))
                .map(rows -> Doubles.of(
                        rows.values().length / rows.width(), row -> rows.values()[row * rows.width() + column]));
    }

    /** Where a quantity begins in a row. */
    static int column(Case runCase, Quantities.Slot slot) {
        List<Quantities.Slot> numbers = runCase.problem().quantities().numbers();
        List<Quantities.Slot> before = numbers.subList(0, numbers.indexOf(slot));
        return 1 + before.stream().mapToInt(Quantities.Slot::count).sum();
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        double[][] rows = findings.samples().rows(ROWS).rows().toArray(double[][]::new);
        double[][] points = runCase.sampler().points(0, rows.length);
        Stream<String> columns = numbers.stream()
                .flatMap(slot -> IntStream.range(0, slot.count())
                        .mapToObj(entry ->
                                slot.label(entry) + (slot.times().length == 1 ? "" : "@" + Text.of(slot.time(entry)))));
        Quantities.Slot[] slots = numbers.stream()
                .flatMap(slot -> Collections.nCopies(slot.count(), slot).stream())
                .toArray(Quantities.Slot[]::new);
        files.table(FILE, "", csv -> {
            csv.row("sample", runCase.problem().inputs().columns(), columns.toList());
            for (int sample = 0; sample < rows.length; sample++) {
                double[] row = rows[sample];
                csv.row(
                        sample,
                        Arrays.stream(points[sample]).boxed().toList(),
                        IntStream.range(1, width)
                                .mapToObj(column -> slots[column - 1].existing(row[column]))
                                .toList());
            }
        });
        if (rows.length < findings.samples().count()) {
            files.note(findings.result.label() + ": " + FILE + " holds the first " + rows.length
                    + " samples. Raise output.quantity-samples for more.");
        }
        if (sobol) {
            QuantityIndices.write(findings, files, points, rows);
        }
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return QuantityIndices.draw(plots);
    }
}
