package org.shockuq.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;

/** A map in a NetCDF file that follows the CF conventions. Its last two dimensions are the axes, and any others count its bands. */
final class NetCdfMap implements RasterFile {
    private final DataFile file;
    private final Map<String, NamedArray> arrays;
    private final NamedArray map;
    private final int band;

    /** Along x and y. */
    private final List<MapAxis> axes;

    /** {@code dimension} is its place among the map's; {@code first} is the least coordinate. */
    private record MapAxis(
            NamedArray coordinates, int dimension, double first, double step, int count, boolean falling) {}

    NetCdfMap(DataFile file, List<NamedArray> all, String variable, int chosen) {
        this.file = file;
        this.arrays = all.stream().collect(Collectors.toMap(NamedArray::name, array -> array));
        Set<String> helpers = all.stream()
                .flatMap(
                        array -> Arrays.stream((array.text("coordinates") + " " + array.text("bounds")).split(" ", -1)))
                .collect(Collectors.toSet());
        List<String> maps = all.stream()
                .filter(array -> array.shape().length >= 2 && !helpers.contains(array.name()))
                .map(NamedArray::name)
                .sorted()
                .toList();
        String name = variable.isEmpty() && maps.size() == 1 ? maps.get(0) : Text.meant(variable, maps);
        if (name.isEmpty() || !maps.contains(name)) {
            throw file.fault(
                    maps.isEmpty()
                            ? "has no variable with two dimensions. Name a file that holds a map."
                            : "has the maps " + Text.quoted(String.join(", ", maps))
                                    + ". Choose one of them with variable = NAME.");
        }
        this.map = Objects.requireNonNull(arrays.get(name));
        int rank = map.shape().length;
        this.band = RasterFile.bandIndex(
                file, chosen, Arrays.stream(map.shape(), 0, rank - 2).reduce(1, (a, b) -> a * b));
        MapAxis last = axis(rank - 1);
        MapAxis before = axis(rank - 2);
        this.axes = isNamed(last, "y|lat.*|north.*|projection_y.*") || isNamed(before, "x|lon.*|east.*|projection_x.*")
                ? List.of(before, last)
                : List.of(last, before);
    }

    private static boolean isNamed(MapAxis axis, String names) {
        return Stream.of(axis.coordinates.name(), axis.coordinates.text("axis"), axis.coordinates.text("standard_name"))
                .anyMatch(word -> word.toLowerCase(Locale.ROOT).matches(names));
    }

    private MapAxis axis(int dimension) {
        String name = map.dimensions().get(dimension);
        NamedArray coordinates = arrays.get(name);
        long count = map.shape()[dimension];
        if (count > RasterFile.MAX_PIXELS) {
            throw file.fault("claims a size of " + count + " pixels along " + Text.quoted(name)
                    + ". Its header is damaged: export it again.");
        }
        if (coordinates == null || coordinates.shape().length != 1 || count < 2) {
            throw file.fault("has no coordinates along the dimension " + Text.quoted(name)
                    + ". Put it on a regular grid with: gdalwarp IN.nc OUT.tif");
        }
        double[] places = coordinates.values(new long[1], new int[] {(int) count});
        double step = (places[places.length - 1] - places[0]) / (places.length - 1);
        for (int k = 0; k < places.length; k++) {
            // Coordinates are often stored in single precision.
            if (!(Math.abs(places[k] - places[0] - k * step) <= 0.01 * Math.abs(step) + Math.ulp((float) places[k]))) {
                throw file.fault(
                        "has uneven steps along " + Text.quoted(name) + ". Interpolate it to a regular grid first.");
            }
        }
        double metres = Units.factor(coordinates.text("units")).orElse(1) == 1000 ? 1000 : 1;
        double least = Math.min(places[0], places[places.length - 1]);
        return new MapAxis(coordinates, dimension, metres * least, metres * Math.abs(step), (int) count, step < 0);
    }

    @Override
    public Pixels pixels() {
        MapAxis x = axes.get(0);
        MapAxis y = axes.get(1);
        return new Pixels(x.first - x.step / 2, y.first - y.step / 2, x.step, y.step, x.count, y.count);
    }

    private Optional<NamedArray> mapping() {
        return Optional.ofNullable(arrays.get(map.text("grid_mapping").replaceFirst(":.*", "")));
    }

    private String wellKnownText() {
        return Stream.concat(mapping().stream(), Stream.of(map))
                .flatMap(array ->
                        Stream.of("crs_wkt", "spatial_ref", "esri_pe_string").map(array::text))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    @Override
    public Optional<Crs> crs() {
        String text = wellKnownText();
        Optional<Crs> named =
                mapping().flatMap(array -> Crs.named(array.text("epsg_code"))).or(() -> Crs.named(text));
        if (named.isPresent() || !text.isEmpty()) {
            return named.or(() -> CrsDefinition.ofText(text));
        }
        String units = axes.get(0).coordinates.text("units");
        double factor = Units.factor(units).orElse(1);
        String method = mapping().map(array -> array.text("grid_mapping_name")).orElse("");
        if (method.matches("latitude_longitude|")) {
            if (units.startsWith("degree") || (units.isEmpty() && isNamed(axes.get(0), "lon(gitude)?"))) {
                return Optional.of(Crs.DEGREES);
            }
            // Coordinates in feet are in some CRS, which the case must name.
            return factor == 1 || factor == 1000
                    ? Optional.empty()
                    : Optional.of(new Crs(0, "unnamed, in " + units, ""));
        }
        NamedArray array = mapping().orElseThrow();
        double radius = array.number("semi_major_axis", array.number("earth_radius", Double.NaN));
        double lesser = array.number("semi_minor_axis", radius);
        CrsDefinition definition = new CrsDefinition(method, array.text("horizontal_datum_name"))
                .method(method)
                .unit(factor == 1000 ? 1 : factor)
                .ellipsoid(
                        radius, array.number("inverse_flattening", radius == lesser ? 0 : radius / (radius - lesser)));
        for (String name : array.attributes().keySet()) {
            double scale = name.startsWith("false_") && factor == 1000 ? 1000 : 1;
            definition.parameter(name, array.number(name, Double.NaN) * scale);
        }
        Arrays.stream(array.numbers("standard_parallel"))
                .skip(1)
                .forEach(second -> definition.parameter("standard parallel 2", second));
        return Optional.of(definition.identified());
    }

    @Override
    public String unit() {
        return map.text("units").isEmpty() ? CrsDefinition.heightUnit(wellKnownText()) : map.text("units");
    }

    @Override
    public double[] read(Pixels.Window window) {
        int rank = map.shape().length;
        long[] first = new long[rank];
        int[] counts = new int[rank];
        long rest = band;
        for (int dimension = rank - 3; dimension >= 0; rest /= map.shape()[dimension], dimension--) {
            first[dimension] = rest % map.shape()[dimension];
            counts[dimension] = 1;
        }
        int[] starts = {window.column(), window.row()};
        int[] sizes = {window.columns(), window.rows()};
        for (int k = 0; k < 2; k++) {
            MapAxis axis = axes.get(k);
            first[axis.dimension] = axis.falling ? axis.count - starts[k] - sizes[k] : starts[k];
            counts[axis.dimension] = sizes[k];
        }
        double[] values = map.values(first, counts);
        return Doubles.of(values.length, i -> {
            int column = axes.get(0).falling ? sizes[0] - 1 - i % sizes[0] : i % sizes[0];
            int row = axes.get(1).falling ? sizes[1] - 1 - i / sizes[0] : i / sizes[0];
            return values[axes.get(0).dimension == rank - 1 ? row * sizes[0] + column : column * sizes[1] + row];
        });
    }
}
