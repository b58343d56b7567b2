package org.shockuq.output;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;

/** density.csv: a histogram of the values in the cell of each of {@code output.probes}. */
public final class Density implements Output {
    private static final String FILE = "density.csv";

    private final Set<Integer> cells = new HashSet<>();

    public Density(Case runCase, Section keys) {
        Grid grid = runCase.problem().grid();
        for (double x : keys.numbers("probes", MAX_LISTED)) {
            BadSetting.requireBetween("output.probes", x, grid.left(), grid.right());
            cells.add(grid.cellAt(x));
        }
    }

    @Override
    public boolean covers(Result result) {
        return !cells.isEmpty();
    }

    @Override
    public void write(ResultDraft draft) {
        Layout layout = draft.run.layout();
        Shape shape = draft.run.runCase().shape();
        draft.table(FILE, Layout.COLUMNS + ",from,to,probability,density", csv -> {
            layout.indices().filter(i -> cells.contains(shape.cellOf(i))).forEach(i -> {
                Marginal.Histogram histogram = draft.samples().marginal(i).histogram();
                double[] edges = histogram.edges();
                double[] densities = histogram.densities();
                for (int bin = 0; bin < densities.length; bin++) {
                    double probability = histogram.probabilities()[bin];
                    csv.row(layout.place(i), edges[bin], edges[bin + 1], probability, densities[bin]);
                }
            });
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<String> places = plots.run().rows(plots.runCase().leading(), FILE).distinct("x");
        List<Figure> figures = plots.perVariable(view -> places.stream().map(x -> figure(view, x)));
        return List.of(Page.Part.of(Plots.TAILS, "", figures));
    }

    private static Figure figure(Plots.View view, String x) {
        List<Series> series = view.plots().each(result -> {
            Rows bins = view.rows(result, FILE).where("x", x);
            double[] edges = DoubleStream.concat(
                            Arrays.stream(bins.numbers("from")).limit(1), Arrays.stream(bins.numbers("to")))
                    .toArray();
            return outline(result, edges, bins.numbers("density"));
        });
        return Figure.of(view.titled("Density at x = " + x), view.variable(), "probability density", series);
    }

    /** A histogram's outline; none for a certain value, which has a single bin. */
    static Stream<Series> outline(Result result, double[] edges, double[] densities) {
        return densities.length < 2
                ? Stream.empty()
                : Stream.of(Series.steps(result.label(), Plots.styleOf(result), result.colour(), edges, densities));
    }
}
