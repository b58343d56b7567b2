package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.Layout;

/** realisations.csv: the first few samples, whole. */
public final class Realisations implements Output {
    public static final String FILE = "realisations.csv";

    public static final int KEPT = 6;
    static final String ROWS = "realisations";
    static final int DRAWN = 3;

    /** The columns of a table of realisations. */
    public static String header(Layout layout) {
        return "sample," + layout.columns() + ",value";
    }

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return Map.of(ROWS, draw -> draw.leading(KEPT, draw.values().shape().size(), values -> values));
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        SampleRows rows = findings.samples().rows(ROWS);
        Layout layout = findings.run.layout();
        files.fieldTable(
                FILE,
                header(layout),
                csv -> rows.rows()
                        .forEach(row -> layout.indices()
                                .forEach(i -> csv.row((long) row[0], layout.place(i), layout.shown(i, row[1 + i])))));
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> figures = plots.alongX(view -> IntStream.range(0, DRAWN)
                .mapToObj(Integer::toString)
                .map(sample -> view.curves(
                        "Sample " + sample, view.variable(), FILE, rows -> rows.where("sample", sample), "value")));
        return List.of(Page.Part.of(
                Plots.REALISATIONS,
                figures.isEmpty() ? "" : "Each plot shows every method at the same inputs.",
                figures));
    }
}
