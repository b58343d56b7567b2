package org.shockuq.benchmarks;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.shockuq.casefile.Case;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.statistics.Moments;

/** Kelvin-Helmholtz on finer and finer grids, at the same inputs (Fjordholm, Käppeli, Mishra and Tadmor, 2017). */
final class Convergence {
    private static final int[] GRIDS = {16, 32, 64, 128, 256};
    private static final int SAMPLES = 512;

    /** Viridis, from its least value. */
    private static final int[] COLOURS = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

    private static final int MAP = 168;
    private static final int GAP = 6;
    private static final int LABELS = 80;

    private Convergence() {}

    static void report() throws IOException {
        List<double[][]> densities =
                Arrays.stream(GRIDS).mapToObj(Convergence::densities).toList();
        List<String> names = List.of(
                "realisations", "mean", "variance", "sampling noise in the mean", "sampling noise in the variance");
        double[][] differences = new double[GRIDS.length - 1][];
        Benchmarks.row("cells", String.join(" | ", names));
        for (int grid = 0; grid < differences.length; grid++) {
            differences[grid] = differences(densities.get(grid), densities.get(grid + 1), GRIDS[grid]);
            Benchmarks.row(Stream.concat(
                            Stream.of(GRIDS[grid] + " and " + GRIDS[grid + 1]),
                            Arrays.stream(differences[grid]).boxed())
                    .toArray());
        }
        XYChart chart = Charts.of("Change in density from the grid before", "cells along an axis");
        chart.setYAxisTitle("mean absolute change");
        chart.getStyler().setXAxisLogarithmic(false).setYAxisMin(1e-3);
        chart.setCustomXAxisTickLabelsFormatter(
                place -> place % 1 == 0 ? Integer.toString(GRIDS[place.intValue()]) : " ");
        int[] colours = {0, 4, 6, 3, 2};
        for (int k = 0; k < names.size(); k++) {
            int column = k;
            Charts.add(
                    chart,
                    colours[k],
                    names.get(k),
                    Doubles.of(differences.length, grid -> grid + 1),
                    Doubles.of(differences.length, grid -> differences[grid][column]));
        }
        draw(densities, BitmapEncoder.getBufferedImage(chart));
    }

    private static double[][] densities(int cells) {
        Case runCase = Problems.example("kelvin-helmholtz", "domain.cells=" + cells);
        Problem problem = runCase.problem();
        double[][] densities = new double[SAMPLES][];
        Cores.forEach(
                SAMPLES,
                sample -> densities[sample] = problem.shape()
                        .variable(
                                new FullSolver(problem)
                                        .solve(problem, runCase.sampler().point(sample))[0],
                                problem.shape().times() - 1,
                                0));
        return densities;
    }

    /** A change between grids is its true size plus noise. Half the gap between two halves' changes is that noise alone. */
    private static double[] differences(double[][] coarse, double[][] fine, int cells) {
        double[][] first = changes(coarse, fine, 0, SAMPLES / 2, cells);
        double[][] second = changes(coarse, fine, SAMPLES / 2, SAMPLES, cells);
        double[][] all = changes(coarse, fine, 0, SAMPLES, cells);
        double single = Doubles.mean(SAMPLES, sample -> size(change(coarse[sample], fine[sample], cells)));
        IntToDoubleFunction noise = k -> size(Doubles.of(cells * cells, i -> (first[k][i] - second[k][i]) / 2));
        return new double[] {single, size(all[0]), size(all[1]), noise.applyAsDouble(0), noise.applyAsDouble(1)};
    }

    private static double[][] changes(double[][] coarse, double[][] fine, int from, int to, int cells) {
        double[][] before = statistics(Arrays.copyOfRange(coarse, from, to));
        double[][] after = statistics(Arrays.copyOfRange(fine, from, to));
        return new double[][] {change(before[0], after[0], cells), change(before[1], after[1], cells)};
    }

    private static double[][] statistics(double[][] samples) {
        Moments moments = Moments.of(samples);
        return new double[][] {moments.mean(), Doubles.of(samples[0].length, moments::variance)};
    }

    private static double[] change(double[] coarse, double[] fine, int cells) {
        return Doubles.of(coarse.length, cell -> {
            int corner = cell / cells * 4 * cells + cell % cells * 2;
            return (fine[corner] + fine[corner + 1] + fine[corner + 2 * cells] + fine[corner + 2 * cells + 1]) / 4
                    - coarse[cell];
        });
    }

    private static double size(double[] values) {
        return Doubles.mean(values.length, i -> Math.abs(values[i]));
    }

    private static void draw(List<double[][]> densities, BufferedImage chart) throws IOException {
        int left = LABELS + 3 * (MAP + GAP);
        BufferedImage image = new BufferedImage(left + chart.getWidth(), chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.drawImage(chart, left, 0, null);
        pen.setColor(Color.BLACK);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        for (int column = 0; column < 3; column++) {
            int grid = GRIDS.length - 3 + column;
            double[][] statistics = statistics(densities.get(grid));
            List<double[]> maps = List.of(
                    Doubles.map(densities.get(grid)[0], rho -> rho - 1),
                    Doubles.map(statistics[0], rho -> rho - 1),
                    Doubles.map(statistics[1], variance -> 4 * variance));
            pen.drawString(GRIDS[grid] + " × " + GRIDS[grid], LABELS + column * (MAP + GAP) + MAP / 3, 20);
            for (int row = 0; row < 3; row++) {
                pen.drawImage(
                        map(maps.get(row), GRIDS[grid]),
                        LABELS + column * (MAP + GAP),
                        28 + row * (MAP + GAP),
                        MAP,
                        MAP,
                        null);
            }
        }
        IntStream.range(0, 3)
                .forEach(row -> pen.drawString(
                        List.of("sample 0", "mean", "variance").get(row), 6, 28 + row * (MAP + GAP) + MAP / 2));
        ImageIO.write(image, "png", new File("docs/images/convergence.png"));
    }

    /** Values from 0 to 1. */
    private static BufferedImage map(double[] values, int cells) {
        BufferedImage map = new BufferedImage(cells, cells, BufferedImage.TYPE_INT_RGB);
        for (int cell = 0; cell < values.length; cell++) {
            double place = Numbers.clamp(values[cell], 0, 0.999) * (COLOURS.length - 1);
            int colour = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                int below = COLOURS[(int) place] >> shift & 255;
                colour |= (int) (below + place % 1 * ((COLOURS[(int) place + 1] >> shift & 255) - below)) << shift;
            }
            map.setRGB(cell % cells, cells - 1 - cell / cells, colour);
        }
        return map;
    }
}
