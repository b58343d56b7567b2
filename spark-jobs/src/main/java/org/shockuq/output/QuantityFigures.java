package org.shockuq.output;

import java.util.ArrayList;
import java.util.List;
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
        List<Series> outlines = plots.each(result ->
                Density.outline(result, shown.in(plots.run().rows(result, QuantityTails.HISTOGRAMS))));
        return Figure.of("Distribution of " + shown.title(), shown.name(), "probability density", outlines);
    }

    private Figure series(Headline shown) {
        String name = shown.name();
        return Figure.of(
                "Mean and 90% band of " + name,
                "t",
                name,
                plots.bands(name, shown.slot().times()));
    }

    /** A map's statistic at its last time. */
    private double[] field(Result result, Quantities.Slot slot, String statistic) {
        String name = slot.quantity().name() + "_" + statistic;
        return plots.run().field(result, FieldFile.STATISTICS, name, slot.times().length - 1, slot.width());
    }

    private boolean has(Result result, Quantities.Slot slot, Shown shown) {
        return plots.run()
                .hasField(result, FieldFile.STATISTICS, slot.quantity().name() + "_" + shown.statistic);
    }

    private static List<Shown> chances(Quantities.Slot slot) {
        String that = "Chance that " + label(slot);
        List<Shown> chances = new ArrayList<>();
        if (slot.isFirstTime()) {
            chances.add(new Shown("probability", that + " comes", Atlas.Scale.CHANCE));
        }
        for (double level : slot.quantity().thresholds()) {
            chances.add(new Shown(Exceedance.statistic(level), that + " > " + Text.of(level), Atlas.Scale.CHANCE));
        }
        return chances;
    }

    private List<Figure> alongX(Quantities.Slot slot) {
        Grid grid = plots.runCase().problem().grid();
        double[] x = Doubles.of(grid.cells(), grid::centre);
        List<Figure> figures = new ArrayList<>();
        List<Series> bands =
                plots.each(result -> Plots.band(result, x, statistic -> field(result, slot, statistic), Series.POINTS));
        figures.add(Figure.of(
                "Mean and 90% band of " + label(slot), "x", slot.quantity().name(), bands));
        for (Shown shown : chances(slot)) {
            List<Series> curves = plots.each(result -> has(result, slot, shown)
                    ? Stream.of(Plots.curve(result, "", x, field(result, slot, shown.statistic), Series.POINTS))
                    : Stream.empty());
            figures.add(Figure.of(shown.title, "x", "probability", curves));
        }
        return figures;
    }

    List<Atlas.MapSource> maps() {
        List<Atlas.MapSource> sources = new ArrayList<>();
        for (Quantities.Slot slot : QuantityTables.maps(plots.runCase())) {
            String label = label(slot);
            // A cautious planner looks at an early arrival, but at a great depth.
            String cautious = slot.isFirstTime() || slot.quantity().time() == Quantity.Time.MIN ? "05" : "95";
            List<Shown> all = chances(slot);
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
