package org.shockuq.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Result;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.problem.Solutions;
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

    /** A row for each of the first solutions: its sample, then its values. */
    public static SampleRows numbered(Shape shape, List<double[]> solutions) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int sample = 0; sample < Math.min(KEPT, solutions.size()); sample++) {
            Arrays.stream(solutions.get(sample)).forEach(values.add(sample));
        }
        return new SampleRows(1 + shape.size(), values.build().toArray());
    }

    /** Adds the rows of one sample, in the columns of {@link #HEADER}. */
    public static void add(Csv csv, Layout layout, long sample, double[] values) {
        layout.indices().forEach(i -> csv.row(sample, layout.place(i), values[i]));
    }

    @Override
    public Map<String, Function<Block, SampleRows>> rows(Result result) {
        return Map.of("realisations", block -> {
            Solutions solutions = block.values();
            return numbered(solutions.shape(), block.first() == 0 ? List.of(solutions.values()) : List.of());
        });
    }

    @Override
    public void write(ResultDraft draft) {
        Stream<double[]> rows = draft.samples().rows("realisations").rows();
        draft.table(FILE, HEADER, csv -> {
            rows.forEach(row -> add(csv, draft.run.layout(), (long) row[0], Arrays.copyOfRange(row, 1, row.length)));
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
