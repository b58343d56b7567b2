package org.shockuq.data;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Box;
import org.shockuq.math.Numbers;

/** How a file's coordinates become a case's. Not thread-safe. */
public record Transformation(UnaryOperator<double[]> forward, UnaryOperator<double[]> back) {
    public static final Transformation NONE = new Transformation(point -> point, point -> point);

    /** The points along each side of a box that show how it bends. */
    private static final int ALONG_SIDE = 32;

    /** Two systems that agree to this, in metres, are one under two names. */
    private static final double SAME = 1e-3;

    /**
     * A file with no CRS is taken to be in the case's.
     *
     * @param region a box in the file's own coordinates
     */
    public static Transformation of(DataFile file, Optional<Crs> ofFile, Optional<Crs> wanted, Box region) {
        if (ofFile.isEmpty() || ofFile.equals(wanted)) {
            return NONE;
        }
        Crs from = ofFile.get();
        if (!from.isKnown()) {
            throw file.fault(
                    "is in the CRS " + from.label()
                            + ", which is not known here. Name it with crs = \"EPSG:CODE\" beside file,"
                            + " convert the file with gdalwarp or ogr2ogr, or if it is in the case's own coordinates set crs = none there.");
        }
        double[] middle = {region.at(0, 0.5), region.at(1, 0.5)};
        if (wanted.isEmpty()) {
            if (from.isInDegrees() || from.unit() != 1) {
                throw file.fault("is in " + (from.isInDegrees() ? "degrees" : "feet or another unit") + " ("
                        + from.label()
                        + "), but a case is in metres. Give it a projected CRS, such as domain.crs = \""
                        + Crs.zoneOf(from.toDegrees().apply(middle)).label() + "\", and its coordinates in that.");
            }
            return NONE;
        }
        Crs to = wanted.get();
        if (!from.reaches(to)) {
            throw file.fault("is in " + from.label() + ", whose datum cannot be shifted to that of " + to.label()
                    + " here. Convert it with gdalwarp or ogr2ogr, and their option -t_srs " + to.label() + ".");
        }
        Transformation transformation = new Transformation(from.to(to), to.to(from));
        boolean same = outline(region).allMatch(point -> {
            double[] image = transformation.forward.apply(point);
            return Math.hypot(image[0] - point[0], image[1] - point[1]) < SAME;
        });
        return same ? NONE : transformation;
    }

    @SuppressWarnings("ReferenceEquality") // The shared instance.
    public boolean isNone() {
        return this == NONE;
    }

    private static Stream<double[]> outline(Box box) {
        return IntStream.rangeClosed(0, ALONG_SIDE)
                .mapToObj(k -> (double) k / ALONG_SIDE)
                .flatMap(share -> Stream.of(
                        new double[] {box.at(0, share), box.bottom()}, new double[] {box.at(0, share), box.top()},
                        new double[] {box.left(), box.at(1, share)}, new double[] {box.right(), box.at(1, share)}));
    }

    /** The least box that holds another's image. */
    public static Box bounds(Box box, UnaryOperator<double[]> image) {
        return bounds(outline(box).map(image));
    }

    /** The least box that holds those of some points which are finite. */
    public static Box bounds(Stream<double[]> all) {
        List<double[]> points =
                all.filter(point -> Double.isFinite(point[0] + point[1])).toList();
        DoubleSummaryStatistics xs =
                points.stream().mapToDouble(point -> point[0]).summaryStatistics();
        DoubleSummaryStatistics ys =
                points.stream().mapToDouble(point -> point[1]).summaryStatistics();
        return new Box(xs.getMin(), xs.getMax(), ys.getMin(), ys.getMax());
    }

    /** A box in words, for messages. */
    public static String describe(Box box) {
        return "x from " + Numbers.brief(box.left(), 9) + " to " + Numbers.brief(box.right(), 9) + " and y from "
                + Numbers.brief(box.bottom(), 9) + " to " + Numbers.brief(box.top(), 9);
    }

    /** Whether coordinates could be a longitude and a latitude. */
    public static boolean couldBeDegrees(Box box) {
        return box.left() >= -181 && box.right() <= 361 && box.bottom() >= -91 && box.top() <= 91;
    }
}
