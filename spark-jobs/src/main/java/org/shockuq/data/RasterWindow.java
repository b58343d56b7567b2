package org.shockuq.data;

import java.util.Arrays;
import java.util.Optional;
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
        return Lattice.of(pixels, values);
    }

    /** The same in the case's coordinates. With {@code classes}, no value is blended. */
    public RasterWindow projected(DataFile file, Transformation transformation, Box domain, boolean classes) {
        return transformation.isNone()
                ? this
                : resampled(
                                file,
                                back(transformation, pixels.extent()),
                                domain,
                                pixelSize(pixels, transformation),
                                classes)
                        .orElseThrow(() -> missing(file, pixels, transformation, domain));
    }

    /** Some files count their longitudes from 0 to 360. */
    private static UnaryOperator<double[]> back(Transformation transformation, Box extent) {
        return point -> {
            double[] inFile = transformation.back().apply(point);
            return !transformation.isNone()
                            && Transformation.couldBeDegrees(extent)
                            && extent.right() > 181
                            && inFile[0] < 0
                    ? new double[] {inFile[0] + 360, inFile[1]}
                    : inFile;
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

    /** On pixels of half the size, so that a dike which is one pixel wide stays unbroken when it is turned; empty if all are gaps. */
    private Optional<RasterWindow> resampled(
            DataFile file, UnaryOperator<double[]> back, Box domain, double size, boolean classes) {
        Lattice source = lattice();
        requireDeclaredGaps(file, source);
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
        return Optional.of(new RasterWindow(target, resampled))
                .filter(window -> !Arrays.stream(resampled).allMatch(Double::isNaN));
    }

    /** Refuses a code for a gap that the file does not declare, which would be a pit or a tower. */
    public static void requireDeclaredGaps(DataFile file, Lattice map) {
        map.firstGapCode().ifPresent(point -> {
            String value = Numbers.brief(map.maps().get(0)[point], 8);
            throw file.fault("has the value " + value + " in the cell at " + map.place(point)
                    + ". That is a code for a gap, but not the file's NODATA value. Declare it, as with gdal_edit.py -a_nodata "
                    + value + ", or give the true value.");
        });
    }
}
