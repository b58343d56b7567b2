package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shockuq.casefile.Result;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Layout;

/** realisations.csv, and in two dimensions realisations.nc: the first few samples, whole. */
public final class Realisations implements Output {
    public static final String FILE = "realisations.csv";

    public static final int KEPT = 6;
    private static final int DRAWN = 3;

    /** A row for each of the solutions that is among the first samples: its sample, then its values. */
    public static SampleRows numbered(Shape shape, long first, List<double[]> solutions) {
        int width = 1 + shape.size();
        double[] rows = new double[(int) Math.max(0, Math.min(KEPT - first, solutions.size())) * width];
        for (int row = 0; row * width < rows.length; row++) {
            rows[row * width] = (double) (first + row);
            System.arraycopy(solutions.get(row), 0, rows, row * width + 1, shape.size());
        }
        return new SampleRows(width, rows);
    }

    /** The columns of a table of realisations. */
    public static String header(Layout layout) {
        return "sample," + layout.columns() + ",value";
    }

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return Map.of(
                "realisations",
                draw -> numbered(
                        draw.values().shape(),
                        draw.first(),
                        List.of(draw.values().values())));
    }

    @Override
    public void write(ResultDraft draft) {
        SampleRows rows = draft.samples().rows("realisations");
        Layout layout = draft.run.layout();
        draft.fieldTable(
                FILE,
                header(layout),
                csv -> rows.rows()
                        .forEach(row -> layout.indices()
                                .forEach(i -> csv.row((long) row[0], layout.place(i), layout.shown(i, row[1 + i])))));
        if (draft.run.runCase().problem().domain().isPlane()) {
            FieldFile file = new FieldFile(draft.run.runCase(), layout, draft.result);
            file.add(rows);
            draft.stage(FieldFile.REALISATIONS, file);
        }
    }

    @Override
    public List<Atlas.Source> maps(Maps maps) {
        return LongStream.range(0, Math.min(DRAWN, maps.plots().run().summary().samples()))
                .boxed()
                .flatMap(sample -> maps.ofSample(sample.intValue()))
                .toList();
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
