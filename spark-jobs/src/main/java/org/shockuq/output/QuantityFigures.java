package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Series;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Rows;

/** The quantities' histograms, series and maps. */
record QuantityFigures(Plots plots) {
    /** What a map shows: a statistic of statistics.nc. */
    private record Shown(String statistic, String title, Atlas.Scale scale) {}

    List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        for (Quantities.Slot slot : plots.runCase().problem().quantities().numbers()) {
            boolean series = slot.quantity().time() == Quantity.Time.SERIES || slot.times().length > 3;
            Headline.of(slot).forEach(shown -> figures.add(series ? series(shown) : histogram(shown)));
        }
        QuantityTables.maps(plots.runCase()).forEach(slot -> figures.addAll(plots.ofLine(() -> alongX(slot))));
        return figures;
    }

    private static String label(Quantities.Slot map) {
        return Headline.of(map).findFirst().orElseThrow().title();
    }

    private Figure histogram(Headline shown) {
        return Figure.of("Distribution of " + shown.title(), shown.name(), "probability density", plots.each(result -> {
            Rows bins = shown.in(plots.run().rows(result, QuantityTails.HISTOGRAMS));
            double[] edges = DoubleStream.concat(
                            Arrays.stream(bins.numbers("from")).limit(1), Arrays.stream(bins.numbers("to")))
                    .toArray();
            return Density.outline(result, edges, bins.numbers("density"));
        }));
    }

    private Figure series(Headline shown) {
        return Figure.of(
                "Mean and 90% band of " + shown.name(),
                "t",
                shown.name(),
                plots.each(result -> band(
                        result,
                        shown.slot().times(),
                        plots.run().rows(result, QuantityTables.FILE).where("quantity", shown.name())::numbers)));
    }

    static Stream<Series> band(Result result, double[] x, Function<String, double[]> column) {
        return Stream.of(
                Series.band(
                        result.label() + " 5% to 95%",
                        result.colour(),
                        x,
                        column.apply("q05"),
                        column.apply("q95"),
                        Series.POINTS),
                Series.curve(
                        result.label() + " mean",
                        Plots.styleOf(result),
                        result.colour(),
                        x,
                        column.apply("mean"),
                        Series.POINTS));
    }

    /** A map's statistic at its last time. */
    private double[] field(Result result, Quantities.Slot slot, String statistic) {
        return plots.run()
                .field(
                        result,
                        FieldFile.STATISTICS,
                        slot.quantity().name() + "_" + statistic,
                        slot.times().length - 1,
                        slot.width());
    }

    private boolean has(Result result, Quantities.Slot slot, Shown shown) {
        return plots.run()
                .hasField(result, FieldFile.STATISTICS, slot.quantity().name() + "_" + shown.statistic);
    }

    private static List<Shown> chances(Quantities.Slot slot) {
        String label = label(slot);
        return Stream.concat(
                        Stream.of(new Shown("probability", "Chance that " + label + " comes", Atlas.Scale.CHANCE))
                                .filter(shown -> slot.isFirstTime()),
                        Arrays.stream(slot.quantity().thresholds())
                                .mapToObj(level -> new Shown(
                                        QuantityTails.statistic(level),
                                        "Chance that " + label + " > " + Text.of(level),
                                        Atlas.Scale.CHANCE)))
                .toList();
    }

    private List<Figure> alongX(Quantities.Slot slot) {
        Grid grid = plots.runCase().problem().grid();
        double[] x = Doubles.of(grid.cells(), grid::centre);
        Figure band = Figure.of(
                "Mean and 90% band of " + label(slot),
                "x",
                slot.quantity().name(),
                plots.each(result -> band(result, x, statistic -> field(result, slot, statistic))));
        Stream<Figure> chances = chances(slot).stream()
                .map(shown -> Figure.of(
                        shown.title,
                        "x",
                        "probability",
                        plots.each(result -> Stream.of(shown)
                                .filter(kind -> has(result, slot, kind))
                                .map(kind -> Series.curve(
                                        result.label(),
                                        Plots.styleOf(result),
                                        result.colour(),
                                        x,
                                        field(result, slot, kind.statistic),
                                        Series.POINTS)))));
        return Stream.concat(Stream.of(band), chances).toList();
    }

    List<Atlas.MapSource> maps() {
        List<Atlas.MapSource> sources = new ArrayList<>();
        for (Quantities.Slot slot : QuantityTables.maps(plots.runCase())) {
            String label = label(slot);
            // A cautious planner looks at an early arrival, but at a great depth.
            String cautious = slot.isFirstTime() || slot.quantity().time() == Quantity.Time.MIN ? "05" : "95";
            List<Shown> all = new ArrayList<>(chances(slot));
            all.add(new Shown("mean", "Mean of " + label, Atlas.Scale.VALUE));
            all.add(new Shown(
                    "q" + cautious, Integer.parseInt(cautious) + "% quantile of " + label, Atlas.Scale.VALUE));
            for (Result result : plots.runCase().results()) {
                all.stream()
                        .filter(shown -> has(result, slot, shown))
                        .forEach(shown -> sources.add(new Atlas.MapSource(
                                new Atlas.Label(
                                        Plots.DISTRIBUTIONS,
                                        shown.title,
                                        "quantity",
                                        shown.scale,
                                        result.label(),
                                        result.colour(),
                                        "",
                                        slot.quantity().name()),
                                () -> field(result, slot, shown.statistic))));
            }
        }
        return sources;
    }
}
