package org.shockuq.page;

import java.util.List;

/**
 * One plot.
 *
 * @param time the output time at which it is shown, or empty for all
 * @param variable the variable for which it is shown, or empty for all
 * @param wide whether it takes the page's whole width
 */
public record Figure(
        String title, PlotAxis x, PlotAxis y, List<Series> series, String time, String variable, boolean wide) {
    /**
     * An axis.
     *
     * @param categories if there are any, a coordinate is an index into them
     * @param range the ends of the first view, or empty to show everything
     */
    public record PlotAxis(String label, boolean logarithmic, List<String> categories, double[] range) {
        public static PlotAxis linear(String label) {
            return new PlotAxis(label, false, List.of(), new double[0]);
        }

        public static PlotAxis log(String label) {
            return new PlotAxis(label, true, List.of(), new double[0]);
        }

        public static PlotAxis of(String label, List<?> categories) {
            return new PlotAxis(
                    label, false, categories.stream().map(String::valueOf).toList(), new double[0]);
        }

        public PlotAxis between(double from, double to) {
            return new PlotAxis(label, logarithmic, categories, new double[] {from, to});
        }
    }

    public static Figure of(String title, PlotAxis x, PlotAxis y, List<Series> series) {
        return new Figure(
                title, x, y, series.stream().filter(one -> one.x().length > 0).toList(), "", "", false);
    }

    /** A plot with two linear axes. */
    public static Figure of(String title, String x, String y, List<Series> series) {
        return of(title, PlotAxis.linear(x), PlotAxis.linear(y), series);
    }

    public Figure shownAt(String chosenTime, String chosenVariable) {
        return new Figure(title, x, y, series, chosenTime, chosenVariable, wide);
    }

    public Figure widened() {
        return new Figure(title, x, y, series, time, variable, true);
    }
}
