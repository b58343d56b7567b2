package org.shockuq.benchmarks;

import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;

/** The manual's plots of error against cost. */
final class Charts {
    private static final int[] COLOURS = {0x000000, 0x7f7f7f, 0xcc79a7, 0x56b4e9, 0x0072b2, 0x009e73, 0xd55e00};

    private Charts() {}

    static XYChart of(String title, String cost) {
        XYChart chart = new XYChart(520, 560, Styler.ChartTheme.Matlab);
        chart.setTitle(title);
        chart.setXAxisTitle(cost);
        chart.setYAxisTitle("relative L1 error");
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setLegendPosition(Styler.LegendPosition.InsideSW);
        return chart;
    }

    /** Adds the curve that is number {@code index} in all charts of one picture. */
    static void add(XYChart chart, int index, String name, double[] costs, double[] errors) {
        Color colour = new Color(COLOURS[index]);
        chart.addSeries(name, costs, errors).setMarkerColor(colour).setLineColor(colour);
    }

    /** Writes the charts side by side into the manual's images. */
    static void save(List<XYChart> charts, String name) throws IOException {
        BitmapEncoder.saveBitmap(
                new ArrayList<>(charts), 1, charts.size(), "docs/images/" + name, BitmapEncoder.BitmapFormat.PNG);
    }
}
