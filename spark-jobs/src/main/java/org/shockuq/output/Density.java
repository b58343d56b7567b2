package org.shockuq.output;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Notation;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;

/** density.csv: a histogram of the values in the cell of each of {@code output.probes}. */
public final class Density implements Output {
    static final String BIN_COLUMNS = "from,to,probability,density";
    private static final String FILE = "density.csv";

    private final Shape shape;
    private final Set<Integer> cells = new HashSet<>();

    public Density(Case runCase, Section keys) {
        this.shape = runCase.shape();
        Domain domain = runCase.problem().domain();
        for (double[] point : Notation.of(domain).points(keys, "probes", MAX_LISTED)) {
            domain.requireInside("output.probes", point);
            cells.add(domain.cellAt(point));
        }
    }

    @Override
    public boolean probes(int index) {
        return index < shape.size() && cells.contains(shape.cellOf(index));
    }

    @Override
    public boolean covers(Result result) {
        return !cells.isEmpty();
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Layout layout = findings.run.layout();

        files.table(FILE, layout.columns() + "," + BIN_COLUMNS, csv -> {
            layout.indices().filter(i -> cells.contains(shape.cellOf(i))).forEach(i -> {
                bins(findings.samples().marginal(i)).forEach(bin -> csv.row(layout.place(i), bin));
            });
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        Rows all = plots.run().rows(plots.runCase().leading(), FILE);
        List<String> coordinates = plots.runCase().problem().domain().coordinates();
        List<List<String>> places = all.rows().stream()
                .map(row -> coordinates.stream().map(row::get).toList())
                .distinct()
                .toList();
        List<Figure> figures = plots.perVariable(view -> places.stream().map(place -> figure(view, place)));
        return List.of(Page.Part.of(Plots.TAILS, "", figures));
    }

    private static Figure figure(Plots.View view, List<String> place) {
        List<Series> series = view.plots().each(result -> {
            Rows column = view.rows(result, FILE).where("x", place.get(0));
            return outline(result, place.size() > 1 ? column.where("y", place.get(1)) : column);
        });
        return Figure.of(
                view.titled("Density at x = " + String.join(", y = ", place)),
                view.variable(),
                "probability density",
                series);
    }

    /** The rows of a histogram, in the {@link #BIN_COLUMNS}. */
    static Stream<List<Double>> bins(Marginal marginal) {
        Marginal.Histogram histogram = marginal.histogram();
        double[] edges = histogram.edges();
        double[] densities = histogram.densities();
        return IntStream.range(0, densities.length)
                .mapToObj(bin -> List.of(edges[bin], edges[bin + 1], histogram.probabilities()[bin], densities[bin]));
    }

    static Stream<Series> outline(Result result, Rows bins) {
        DoubleStream edges =
                DoubleStream.concat(Arrays.stream(bins.numbers("from")).limit(1), Arrays.stream(bins.numbers("to")));
        return outline(result, edges.toArray(), bins.numbers("density"));
    }

    /** A histogram's outline; none for a certain value, which has a single bin. */
    static Stream<Series> outline(Result result, double[] edges, double[] densities) {
        return densities.length < 2
                ? Stream.empty()
                : Stream.of(Series.steps(result.label(), Plots.styleOf(result), result.colour(), edges, densities));
    }
}
