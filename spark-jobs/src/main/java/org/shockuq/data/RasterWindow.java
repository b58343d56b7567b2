package org.shockuq.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.formula.Box;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.random.map.PixelMap;

/** The part of a raster that a domain needs. */
public record RasterWindow(Pixels pixels, double[] values) {
    /** Cuts it out, in the raster's own coordinates. */
    public static RasterWindow of(DataFile file, RasterFile raster, Transformation transformation, Box domain) {
        Pixels all = raster.pixels();

        Pixels.Window window = all.around(Transformation.bounds(domain, back(transformation, all.extent())));
        if (window.columns() <= 0 || window.rows() <= 0) {
            throw missing(file, all, transformation, domain);
        }
        if (window.count() > RasterFile.MAX_PIXELS) {
            throw file.fault("has " + window.columns() + " × " + window.rows()
                    + " pixels in the domain, but the limit is " + RasterFile.MAX_PIXELS
                    + ". Narrow the domain, or make the pixels larger with gdalwarp -tr X Y -r average.");
        }
        return new RasterWindow(all.part(window), raster.read(window));
    }

    public Lattice lattice() {
        return new Lattice(pixels.centres(0), pixels.centres(1), List.of(values));
    }

    /** Some files count their longitudes from 0 to 360. */
    private static UnaryOperator<double[]> back(Transformation transformation, Box extent) {
        boolean wraps = !transformation.isNone() && Transformation.couldBeDegrees(extent) && extent.right() > 181;
        return point -> {
            double[] inFile = transformation.back().apply(point);
            return wraps && inFile[0] < 0 ? new double[] {inFile[0] + 360, inFile[1]} : inFile;
        };
    }

    private static BadSetting missing(DataFile file, Pixels all, Transformation transformation, Box domain) {
        return file.fault("misses the domain: it covers "
                + Transformation.describe(Transformation.bounds(all.extent(), transformation.forward()))
                + ", and the domain " + Transformation.describe(domain) + ". Check their coordinates and their CRS.");
    }

    /** The shorter side of a pixel in the middle of a raster, in the case's coordinates. */
    public static double pixelSize(Pixels pixels, Transformation transformation) {
        double x = pixels.extent().at(0, 0.5);
        double y = pixels.extent().at(1, 0.5);
        double[] here = transformation.forward().apply(new double[] {x, y});
        double size = Stream.of(new double[] {x + pixels.width(), y}, new double[] {x, y + pixels.height()})
                .map(transformation.forward())
                .mapToDouble(there -> Math.hypot(there[0] - here[0], there[1] - here[1]))
                .min()
                .orElseThrow();
        return Double.parseDouble(Numbers.brief(size, 3));
    }

    /**
     * The same in the case's coordinates, on pixels of half the size, so that a dike which is one pixel wide stays unbroken when it is
     * turned. With {@code classes}, no value is blended.
     */
    public RasterWindow projected(DataFile file, Transformation transformation, Box domain, boolean classes) {
        if (transformation.isNone()) {
            return this;
        }
        UnaryOperator<double[]> back = back(transformation, pixels.extent());
        double size = pixelSize(pixels, transformation);
        Lattice source = lattice();
        source.requireDeclaredGaps(file);
        double width = domain.right() - domain.left();
        double height = domain.top() - domain.bottom();
        double side = Math.max(size / 2, 1.01 * Math.sqrt(width * height / RasterFile.MAX_PIXELS));
        int columns = (int) Math.ceil(width / side);
        int rows = (int) Math.ceil(height / side);
        Pixels target = new Pixels(domain.left(), domain.bottom(), width / columns, height / rows, columns, rows);
        double[] filled = Gaps.filled(source);
        PixelMap map = classes
                ? PixelMap.level(source.xs(), source.ys(), filled)
                : PixelMap.sloped(source.xs(), source.ys(), filled);
        double[] resampled = Doubles.of(columns * rows, pixel -> {
            double[] place = back.apply(new double[] {
                target.at(0, pixel % columns + 0.5), target.at(1, Math.floorDiv(pixel, columns) + 0.5)
            });
            double column = Math.floor((place[0] - pixels.left()) / pixels.width());
            double row = Math.floor((place[1] - pixels.bottom()) / pixels.height());
            boolean surveyed = column >= 0
                    && column < pixels.columns()
                    && row >= 0
                    && row < pixels.rows()
                    && !source.isMissing((int) (row * pixels.columns() + column));
            return surveyed ? map.at(place[0], place[1]) : Double.NaN;
        });
        if (Arrays.stream(resampled).allMatch(Double::isNaN)) {
            throw missing(file, pixels, transformation, domain);
        }
        return new RasterWindow(target, resampled);
    }
}
