package org.shockuq.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.Csv;
import org.shockuq.store.Layout;

/** realisations.csv: the first few samples, whole. */
public final class Realisations implements Output {
    public static final String FILE = "realisations.csv";
    public static final String HEADER = "sample," + Layout.COLUMNS + ",value";

    private static final int KEPT = 6;
    private static final int DRAWN = 3;

    /** A row for each solution: its sample, counted from {@code first}, then its values. */
    public static SampleRows numbered(long first, Shape shape, List<double[]> solutions) {
        return new SampleRows(
                1 + shape.size(),
                IntStream.range(0, solutions.size())
                        .boxed()
                        .flatMapToDouble(k -> DoubleStream.concat(
                                DoubleStream.of((double) (first + k)), Arrays.stream(solutions.get(k))))
                        .toArray());
    }

    /** Adds the rows of one sample, in the columns of {@link #HEADER}. */
    public static void add(Csv csv, Layout layout, long sample, double[] values) {
        layout.indices().forEach(i -> csv.row(sample, layout.place(i), values[i]));
    }

    @Override
    public Map<String, Function<Block, SampleRows>> rows(Result result) {
        return Map.of(
                "realisations",
                block -> numbered(
                        block.first(),
                        block.values().shape(),
                        Arrays.stream(block.values().values())
                                .limit(block.first() == 0 ? KEPT : 0)
                                .toList()));
    }

    @Override
    public void write(ResultDraft draft) {
        draft.table(FILE, HEADER, csv -> {
            draft.samples()
                    .rows("realisations")
                    .rows()
                    .forEach(
                            row -> add(csv, draft.run.layout(), (long) row[0], Arrays.copyOfRange(row, 1, row.length)));
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> figures = plots.perVariable(view -> IntStream.range(0, DRAWN)
                .mapToObj(Integer::toString)
                .map(sample -> view.curves(
                        "Sample " + sample, view.variable(), FILE, rows -> rows.where("sample", sample), "value")));
        return List.of(Page.Part.of("Realisations", "Each plot shows every method at the same inputs.", figures));
    }
}
