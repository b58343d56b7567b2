package org.shockuq.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/**
 * The maps of a report, which maps.js draws. All have the same pixels: the cells, or averages of a few if the page would
 * be too large.
 *
 * @param extent the left, right, bottom and top of the domain
 */
public record Atlas(double[] extent, int columns, int rows, List<Sheet> sheets) {
    /** No maps. */
    public static final Atlas EMPTY = new Atlas(new double[0], 0, 0, List.of());

    /** The most characters of all the maps together. */
    private static final int BUDGET = 15_000_000;

    /** The most pixels along an axis, and the fewest to which averaging goes. */
    private static final int MOST_PIXELS = 1024;

    private static final int FEWEST_PIXELS = 16;

    /** The steps from a map's least value to its greatest. One level more stands for no value. */
    private static final int LEVELS = 4095;

    /** Maps of one variable on one scale have the same colours. */
    public enum Scale {
        VALUE,
        DEVIATION,
        ERROR,
        CHANCE
    }

    /** What a map shows, and under which heading. One with no time is a quantity, and is shown whatever the reader chooses. */
    public record Label(
            String heading,
            String title,
            String statistic,
            Scale scale,
            String method,
            int colour,
            String time,
            String variable) {}

    /** A map whose cells are read when they are needed. */
    public record MapSource(Label label, Supplier<double[]> cells) {}

    /**
     * One map.
     *
     * @param pixels each pixel's level less the last one's, with the sign in the lowest bit: all the low bytes and then all
     *     the high ones, deflated, in Base64
     */
    public record Sheet(Label label, double least, double step, double greatest, String pixels) {}

    /** The finest atlas that fits. A map that has no value at all is left out. */
    public static Atlas of(Domain domain, List<MapSource> sources) {
        Grid x = domain.axis(0);
        Grid y = domain.axis(1);
        for (int factor = (Math.max(x.cells(), y.cells()) - 1) / MOST_PIXELS + 1; ; factor += 1 + factor / 4) {
            Atlas atlas = new Atlas(
                    new double[] {x.left(), x.right(), y.left(), y.right()},
                    pixels(x, factor),
                    pixels(y, factor),
                    new ArrayList<>());
            long characters = 0;
            for (int k = 0; k < sources.size() && (characters <= BUDGET || atlas.isCoarsest()); k++) {
                double[] values = atlas.averaged(domain, sources.get(k).cells.get());
                if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                    Sheet sheet = encoded(sources.get(k).label, values);
                    atlas.sheets.add(sheet);
                    characters += sheet.pixels.length();
                }
            }
            if (characters <= BUDGET || atlas.isCoarsest()) {
                return atlas;
            }
        }
    }

    private static int pixels(Grid grid, int factor) {
        return Math.max(Math.min(grid.cells(), FEWEST_PIXELS), (grid.cells() - 1) / factor + 1);
    }

    private boolean isCoarsest() {
        return Math.max(columns, rows) <= FEWEST_PIXELS;
    }

    /** Each cell counts for the pixel that holds its centre. */
    private double[] averaged(Domain domain, double[] cells) {
        int width = domain.axis(0).cells();
        int height = domain.axis(1).cells();
        double[] sums = new double[columns * rows];
        int[] counts = new int[sums.length];
        for (int row = 0; row < height; row++) {
            int first = (2 * row + 1) * rows / (2 * height) * columns;
            for (int column = 0; column < width; column++) {
                int pixel = first + (2 * column + 1) * columns / (2 * width);
                if (!Double.isNaN(cells[row * width + column])) {
                    sums[pixel] += cells[row * width + column];
                    counts[pixel]++;
                }
            }
        }
        return Doubles.of(sums.length, pixel -> sums[pixel] / counts[pixel]);
    }

    private static Sheet encoded(Label label, double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double step = (range.getMax() - range.getMin()) / LEVELS;
        byte[] planes = new byte[2 * values.length];
        for (int pixel = 0, last = 0; pixel < values.length; pixel++) {
            int level = Double.isNaN(values[pixel])
                    ? LEVELS + 1
                    : step > 0 ? (int) Math.rint((values[pixel] - range.getMin()) / step) : 0;
            int change = (level - last) << 1 ^ (level - last) >> 31;
            planes[pixel] = (byte) change;
            planes[values.length + pixel] = (byte) (change >> 8);
            last = level;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(planes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Sheet(
                label, range.getMin(), step, range.getMax(), Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    public boolean hasHeading(String heading) {
        return sheets.stream().anyMatch(sheet -> sheet.label.heading.equals(heading));
    }
}
