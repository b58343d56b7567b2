package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.Gaps;
import org.shockuq.data.GeoTiffWriter;
import org.shockuq.data.Lattice;
import org.shockuq.data.Location;
import org.shockuq.data.Pixels;
import org.shockuq.data.RasterFile;
import org.shockuq.data.RasterWindow;
import org.shockuq.data.Transformation;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Usage;
import org.shockuq.math.Doubles;
import org.shockuq.random.MeasuredSurface;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.random.map.PixelMap;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Reads a case's profiles, maps and shapes, which become inputs with no uncertainty. A map is finished once all its uses are known. */
final class MapReader {
    private static final String BED = "equation.bed";

    /** Cells that are within this share of the pixels' size are as large as they are. */
    private static final double SAME_SIZE = 1e-3;

    /** {@code source} holds the file's own values. {@code values} makes the map, given whether it is one of classes. */
    private record Pending(
            String name, Section keys, DataFile file, double[] source, Function<Boolean, Lattice> values) {}

    private final DataFiles files;
    private final DataUses uses;
    private final Region region;
    private final Domain domain;
    private final Map<String, SpatialField> fields = new TreeMap<>();
    private final List<Pending> pending = new ArrayList<>();
    private final Map<String, Section> withoutDefault = new TreeMap<>();

    private final Map<String, DataFile> withoutUnit = new TreeMap<>();

    /** The maps of where the survey has gaps, as {@link Gaps#kinds} marks them. */
    private final Map<String, PixelMap> gaps = new TreeMap<>();

    private final List<String> warnings = new ArrayList<>();

    MapReader(DataFiles files, DataUses uses, Region region) {
        this.files = files;
        this.uses = uses;
        this.region = region;
        this.domain = region.domain();
    }

    /** The name of the input for the file under a key. */
    static String nameOf(String key) {
        return "measured_" + key.replaceAll("[^\\p{L}\\d]", "_");
    }

    /** {@code column} is the one to look for in a table. */
    void declare(String name, Section keys, String column) {
        DataFile file = files.file(keys);
        DataFile.Format kind = file.kind();
        OptionalInt axis = kind.isShapes() && region.hasMaps()
                ? OptionalInt.empty()
                : region.notation().axis(keys);
        if (axis.isPresent()) {
            keys.only("file", "column", "over", "unit");
            fields.put(
                    name,
                    files.profile(keys, domain, axis.getAsInt(), withUnit(name, keys, column), Truncation.toShare(1)));
        } else if (kind.isShapes()) {
            fields.put(name, ShapeReader.read(keys, files, region));
            if (keys.has("column") && !keys.has("default")) {
                withoutDefault.put(name, keys);
            }
        } else {
            if (kind == DataFile.Format.TABLE) {
                keys.only("file", "column", "over", "between", "default", "unit");
                Lattice table = files.lattice(keys, domain, withUnit(name, keys, column));
                pending.add(new Pending(name, keys, file, table.maps().get(0), classes -> table));
            } else {
                declareRaster(name, keys, file);
            }
            if (keys.has("between")) {
                keys.word("between", Section.AUTO, List.of(Section.AUTO, "nearest", "linear"));
            }
            if (keys.has("default")) {
                keys.number("default");
            }
        }
    }

    private DataFiles.Columns withUnit(String name, Section keys, String column) {
        return (table, coordinates) -> {
            String chosen = DataFiles.column(keys, table, DataFiles.numeric(table, coordinates), column);
            uses.unit(name, keys, table.unit(chosen));
            return List.of(chosen);
        };
    }

    private static boolean isWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value) || Double.isNaN(value));
    }

    /** The run keeps only the window that it needs, in its own CRS. It then reads that copy, as its executors will. */
    private void declareRaster(String name, Section keys, DataFile file) {
        DataFile.Format kind = file.kind();
        String ofFormat =
                kind == DataFile.Format.ESRI_GRID ? "column" : kind == DataFile.Format.TIFF ? "band" : "variable";
        keys.only("file", "over", "between", "default", "unit", "crs", "band", ofFormat);
        RasterFile raster = Region.raster(keys, file);
        Pixels pixels = raster.pixels();
        Optional<Crs> ofFile = Region.crsOfRaster(keys, file, raster, region.inMetres());
        Transformation transformation = Transformation.of(file, ofFile, region.crs(), pixels.extent());
        if (ofFile.filter(crs -> !crs.isInDegrees() && crs.unit() != 1).isPresent()
                && raster.unit().isEmpty()
                && !keys.has("unit")) {
            withoutUnit.put(name, file);
        }
        uses.unit(name, keys, raster.unit());
        boolean asItIs = transformation.isNone()
                && (DataFiles.isCopy(keys)
                        || (kind == DataFile.Format.ESRI_GRID
                                && pixels.around(region.box()).equals(pixels.whole())
                                && file.size() <= Location.MAX_BYTES));
        String path = files.reserve(keys, asItIs && kind == DataFile.Format.ESRI_GRID ? ".asc" : ".tif");
        RasterWindow source = RasterWindow.of(file, raster, transformation, region.box());
        pending.add(new Pending(name, keys, file, source.values(), classes -> {
            if (asItIs) {
                files.fill(keys, path, file.whole());
                return source.lattice();
            }
            RasterWindow window = source.projected(file, transformation, region.box(), classes);
            DataFile copy = files.fill(keys, path, GeoTiffWriter.bytes(window.pixels(), region.crs(), window.values()));
            return RasterWindow.of(copy, RasterFile.open(copy, 0, ""), Transformation.NONE, region.box())
                    .lattice();
        }));
    }

    /** Makes the maps. Those that give the site its outline come first, since others may have gaps where they do. */
    void finish() {
        withoutDefault.forEach((name, keys) -> {
            if (uses.has(name, "equation.manning", Usage::values)) {
                throw keys.fault(
                        "default",
                        "is missing, so the land outside these shapes would have no roughness. Give its value.");
            }
        });
        withoutUnit.forEach((name, file) -> {
            if (uses.has(name, BED, Usage::values)) {
                throw file.fault(
                        "has its coordinates in feet, and does not say what its heights are in. Say so beside file, with unit = ft or unit = m.");
            }
        });
        pending.stream().sorted(Comparator.comparing(map -> !outlines(map))).forEach(this::finish);
        fields.putAll(gaps);
    }

    /** A survey that the bed uses only in places may well have gaps in the others. */
    private boolean outlines(Pending map) {
        return uses.has(map.name, BED, Usage::needed) || map.name.equals(nameOf("define." + region.like()));
    }

    private void finish(Pending map) {
        boolean bed = uses.has(map.name, BED, Usage::values);
        boolean raster = map.file.kind() != DataFile.Format.TABLE;
        String between = map.keys
                .raw("between", files.arePointwise() ? "linear" : Section.AUTO)
                .toLowerCase(Locale.ROOT);
        boolean classes = between.equals("nearest")
                || (between.equals(Section.AUTO)
                        && (uses.has(map.name, "", Usage::matched)
                                || (!bed
                                        && (raster || uses.has(map.name, "", Usage::compared))
                                        && isWhole(map.source))));
        Lattice lattice = map.values.apply(classes).within(map.file.key(), domain);
        if (!files.areStored()) {
            lattice.requireDeclaredGaps(map.file);
        }
        double[] values = withoutGaps(map, lattice);
        double[] xs = lattice.xs();
        double[] ys = lattice.ys();
        boolean means = between.equals(Section.AUTO)
                && ((raster && bed) || (isFine(xs, domain.axis(0)) && isFine(ys, domain.axis(1))));
        fields.put(
                map.name,
                classes
                        ? PixelMap.level(xs, ys, values)
                        : means ? PixelMap.sloped(xs, ys, values) : MeasuredSurface.certain(xs, ys, values));
    }

    private static boolean isFine(double[] lines, Grid grid) {
        return IntStream.range(1, lines.length)
                .allMatch(k -> lines[k] - lines[k - 1] <= grid.width() * (1 + SAME_SIZE));
    }

    private double[] withoutGaps(Pending map, Lattice lattice) {
        if (map.keys.has("default")) {
            double fill = map.keys.number("default");
            return Doubles.map(lattice.maps().get(0), value -> Double.isNaN(value) ? fill : value);
        }
        int[] missing = Doubles.where(lattice.size(), lattice::isMissing);
        if (missing.length == lattice.size()) {
            throw map.file.fault(
                    "has no value in the domain: all its cells there are NODATA. Check the domain's ends.");
        }
        if (missing.length > 0 && outlines(map)) {
            double[] kinds = Gaps.kinds(lattice, domain);
            gaps.put("gaps_of_" + map.name, PixelMap.level(lattice.xs(), lattice.ys(), kinds));
            int[] holes = Arrays.stream(missing)
                    .filter(point -> kinds[point] == Gaps.HOLE)
                    .toArray();
            if (holes.length > 0) {
                warnings.add(
                        map.file.key() + " has " + holes.length + (holes.length == 1 ? " NODATA cell" : " NODATA cells")
                                + " inside the survey, as at " + lattice.place(holes[0])
                                + ". They are taken as solid. Where they are water or open ground, fill them first, or give default = HEIGHT beside file.");
            }
        } else {
            for (int point : missing) {
                if (gaps.values().stream().allMatch(survey -> survey.at(lattice.x(point), lattice.y(point)) == 0)) {
                    boolean bed = uses.has(map.name, BED, Usage::values);
                    throw map.file.fault("has no value at " + lattice.place(point)
                            + ", which the domain needs. Fill the gaps, give default = VALUE beside file, or narrow the domain."
                            + (bed ? " If its gaps lie outside the site, name it in domain.like." : ""));
                }
            }
        }
        return Gaps.filled(lattice);
    }

    /** By the names that formulas have for them. */
    Map<String, SpatialField> fields() {
        return fields;
    }

    /** A formula that holds where any survey has a gap of one of the {@link Gaps#kinds}. */
    Formula gapsOf(int kind) {
        return gaps.keySet().stream()
                .map(name -> Formula.parse("gap == " + kind).with(Map.of("gap", Formula.named(name))))
                .reduce((one, other) -> one.choose(Formula.constant(1), other))
                .orElse(Formula.constant(0));
    }

    List<String> warnings() {
        return warnings;
    }
}
