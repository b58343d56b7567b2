package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.locationtech.jts.geom.Point;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.Features;
import org.shockuq.data.GapCodes;
import org.shockuq.data.Table;
import org.shockuq.data.Text;
import org.shockuq.data.Transformation;
import org.shockuq.data.Units;
import org.shockuq.formula.Box;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Domain;

/** Reads a file of named points: a table, or shapes. The run keeps them as a table in its own CRS. */
final class PointsReader {
    static final int MAX_POINTS = 100_000;

    /** The names of a table's coordinates, in the order in which they are tried. The last three are in degrees. */
    private static final List<List<String>> COORDINATES = Stream.of(
                    "x y", "easting northing", "east north", "lon lat", "long lat", "longitude latitude")
            .map(pair -> List.of(pair.split(" ", -1)))
            .toList();

    private static final int FIRST_IN_DEGREES = 3;

    /**
     * The points of a file.
     *
     * @param observed the values of the column that was asked for, with NaN where a point has none
     * @param unit the one that the file names for them
     */
    record Listed(List<double[]> places, List<String> labels, double[] observed, String unit) {}

    private PointsReader() {}

    /** {@code column} is that of the measurements, or empty. */
    static Listed read(Section keys, String column, DataFiles files, Region region) {
        DataFile file = files.file(keys);
        keys.only("file", "crs", file.kind() == DataFile.Format.GEOPACKAGE ? "layer" : "file");
        List<String> rows = new ArrayList<>();
        Listed points = file.kind().isShapes() && region.hasMaps()
                ? ofShapes(region.placed(keys, file), file, column, rows)
                : ofTable(keys, file, column, region, rows);
        if (points.places.size() > MAX_POINTS) {
            throw file.fault(
                    "has " + points.places.size() + " points. Give at most " + MAX_POINTS + ", or ask for a map.");
        }
        Map<String, String> seen = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            String other = seen.put(points.labels.get(index), rows.get(index));
            if (other != null) {
                throw file.fault("has the name " + Text.quoted(points.labels.get(index)) + " at both " + other + " and "
                        + rows.get(index) + ". Give each point its own.");
            }
            try {
                region.domain().requireInside(file.key(), points.places.get(index));
            } catch (BadSetting outside) {
                throw file.fault("has at " + rows.get(index)
                        + outside.finding().replaceFirst("^.*? has", "").replaceFirst("\\.$", "")
                        + ", leave the point out, or name the file's CRS with crs beside file.");
            }
        }
        files.keep(keys, bytes(points, column, region.domain()), ".csv");
        return points;
    }

    private static Listed ofTable(Section keys, DataFile file, String column, Region region, List<String> rows) {
        byte[] bytes = file.bytes();
        boolean mapped = region.hasMaps();
        int kind = IntStream.range(0, mapped ? COORDINATES.size() : 1)
                .filter(k -> Table.isNamed(bytes, file.key(), COORDINATES.get(k)))
                .findFirst()
                .orElse(0);
        List<String> coordinates =
                COORDINATES.get(kind).subList(0, region.domain().dimensions());
        Table table = Table.read(bytes, file.key(), coordinates, coordinates);
        List<double[]> axes = coordinates.stream().map(table::column).toList();
        int count = axes.get(0).length;
        List<double[]> places = IntStream.range(0, count)
                .mapToObj(row -> Doubles.of(axes.size(), axis -> axes.get(axis)[row]))
                .toList();
        Box extent = mapped ? Transformation.bounds(places.stream()) : new Box(0, 0, 0, 0);
        Optional<Crs> ofFile = Region.crs(keys, () -> Optional.of(Crs.DEGREES).filter(crs -> kind >= FIRST_IN_DEGREES));
        Transformation transformation = Transformation.of(file, ofFile, region.crs(), extent);
        List<String> names = Stream.of("name", "id")
                .filter(table::has)
                .findFirst()
                .map(table::texts)
                .orElse(Collections.nCopies(count, ""));
        IntStream.range(0, count).forEach(row -> rows.add("line " + table.line(row)));
        double[] observed = column.isEmpty() ? new double[0] : GapCodes.removed(table.columnWithGaps(column));
        String unit = column.isEmpty() ? "" : table.unit(column);
        return new Listed(places.stream().map(transformation.forward()).toList(), labels(names), observed, unit);
    }

    private static Listed ofShapes(Features features, DataFile file, String column, List<String> rows) {
        features.requireAttribute(file, column);
        List<Features.Feature> all = features.all();

        double[] observed = all.stream()
                .filter(feature -> !column.isEmpty())
                .mapToDouble(feature -> feature.attribute(column)
                        .filter(text -> !text.isBlank())
                        .map(text -> Text.number(text)
                                .orElseThrow(() -> file.fault("has " + Text.quoted(text) + " as the attribute "
                                        + Text.quoted(column) + " of its shape " + feature.number()
                                        + ". Give a number, or none.")))
                        .orElse(Double.NaN))
                .toArray();

        List<double[]> places = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Features.Feature feature : all) {
            if (!(feature.geometry() instanceof Point point)) {
                throw file.fault("has a " + feature.geometry().getGeometryType() + " as its shape " + feature.number()
                        + ". Give points.");
            }
            rows.add("shape " + feature.number());
            places.add(new double[] {point.getX(), point.getY()});
            names.add(
                    feature.attribute("name").or(() -> feature.attribute("id")).orElse(""));
        }
        return new Listed(places, labels(names), GapCodes.removed(observed), Units.inName(column));
    }

    /** A point with no name has the number of its row, from 1. */
    private static List<String> labels(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(row -> names.get(row).isBlank()
                        ? Integer.toString(row + 1)
                        : names.get(row).replaceAll("\\p{Cntrl}", " ").strip().replaceFirst("^'(?=[-+=@])", ""))
                .toList();
    }

    private static byte[] bytes(Listed points, String column, Domain domain) {
        StringBuilder text = new StringBuilder();
        BiConsumer<Stream<String>, Stream<String>> row = (some, more) -> text.append(
                        CSVFormat.DEFAULT.format(Stream.concat(some, more).toArray()))
                .append('\n');
        int last = column.isEmpty() ? 1 : 2;
        row.accept(domain.coordinates().stream(), Stream.of("name", column).limit(last));
        for (int index = 0; index < points.places.size(); index++) {
            // The apostrophe keeps a spreadsheet from running a name as a formula.
            String label = points.labels.get(index).replaceFirst("^[-+=@]", "'$0");
            String value = column.isEmpty() ? "" : Text.of(points.observed[index]);
            row.accept(
                    Arrays.stream(points.places.get(index)).mapToObj(Text::of),
                    Stream.of(label, value).limit(last));
        }
        return text.toString().getBytes(UTF_8);
    }
}
