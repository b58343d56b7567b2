package org.shockuq.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.GeoTiffWriter;
import org.shockuq.data.Pixels;
import org.shockuq.math.Doubles;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;

/** Fields over a case's times and cells, as a NetCDF file that follows the CF conventions. */
public final class FieldFile implements Folder.Content {
    /** Each result's statistics. */
    public static final String STATISTICS = "statistics.nc";

    /** Its first samples, in two dimensions. */
    public static final String REALISATIONS = "realisations.nc";

    private static final String SAMPLE = "sample";
    private static final String ENDS = "ends";
    private static final String CRS = "crs";

    /** In any letter case, since Spark reads columns so. */
    private static final Set<String> OWN_NAMES = Set.of("time", SAMPLE, ENDS, CRS, "inputs", "x_bounds", "y_bounds");

    /** The powers of a metre and a second in the variables of shallow water, by a pattern for their names. */
    private static final Map<String, int[]> DIMENSIONS = Map.of(
            "h|surface|bed", new int[] {1, 0}, "h[uv]", new int[] {2, -1}, "velocity(_[xy])?", new int[] {1, -1});

    private final Case runCase;
    private final Layout layout;
    private final Shape shape;
    private final Map<String, Object> attributes;
    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final Map<String, NetCdf.Dataset> variables = new LinkedHashMap<>();

    /** The maps of quantities, which are also written as GeoTIFF. */
    private final Map<String, double[]> maps = new LinkedHashMap<>();

    /** The time, then y if there is one, then x. */
    private final List<String> grid;

    public FieldFile(Case runCase, Layout layout, Result result) {
        this.layout = layout;
        this.runCase = runCase;
        this.shape = runCase.shape();
        this.attributes = Map.ofEntries(
                Map.entry("Conventions", "CF-1.8"),
                Map.entry("title", runCase.title()),
                Map.entry("source", "shockuq, method " + result.label()),
                Map.entry("format_version", (double) Summary.FORMAT));
        coordinate("time", runCase.problem().times(), ofTime());
        Domain domain = runCase.problem().domain();

        for (int axis = domain.dimensions() - 1; axis >= 0; axis--) {
            int along = axis;
            String name = domain.coordinates().get(axis);
            coordinate(name, layout.centres(axis), with(ofPlace(name), Map.of("bounds", name + "_bounds")));
            double[] faces =
                    Doubles.of(2 * domain.axis(axis).cells(), i -> layout.position(along, Math.floorDiv(i + 1, 2)));
            add(new NetCdf.Dataset(name + "_bounds", List.of(name, ENDS), Map.of(), () -> Stream.of(faces)));
        }
        this.grid = List.copyOf(dimensions.keySet());
        dimensions.put(ENDS, 2);
        runCase.crs()
                .ifPresent(crs ->
                        add(new NetCdf.Dataset(CRS, List.of(), crs.gridMapping(), () -> Stream.of(new double[1]))));
    }

    /** GDAL takes an X axis with no unit for a longitude, and may move it by 360. So such a plane's axes have only standard names. */
    private Map<String, Object> ofPlace(String name) {
        Map<String, Object> axis = Map.of("axis", name.toUpperCase(Locale.ROOT));
        Map<String, Object> projected = Map.of("standard_name", "projection_" + name + "_coordinate");
        if (runCase.inMetres() || runCase.crs().isPresent()) {
            return with(with(axis, projected), Map.of("units", "m"));
        }
        return runCase.problem().domain().isPlane() ? projected : axis;
    }

    private Map<String, Object> ofTime() {
        return runCase.inMetres() ? Map.of("axis", "T", "units", "s") : Map.of("axis", "T");
    }

    /** The attributes of a statistic of something that has these powers of a metre and a second, where those are known. */
    private Map<String, Object> ofField(String description, String statistic, Optional<int[]> powers) {
        Map<String, Object> all = new HashMap<>(Map.of("long_name", description, "_FillValue", Double.NaN));
        runCase.crs().ifPresent(crs -> all.put("grid_mapping", CRS));
        int power = statistic.startsWith("variance") ? 2 : 1;
        if (statistic.matches("skewness|kurtosis|probability|(first_order|total)_.*")) {
            all.put("units", "1");
        } else if (runCase.inMetres() && !statistic.startsWith("mode")) {
            powers.ifPresent(exponents -> all.put(
                    "units", (unit("m", power * exponents[0]) + " " + unit("s", power * exponents[1])).strip()));
        }
        return all;
    }

    private static String unit(String symbol, int power) {
        return switch (power) {
            case 0 -> "";
            case 1 -> symbol;
            default -> symbol + power;
        };
    }

    private static Optional<int[]> powersOf(String variable) {
        return DIMENSIONS.entrySet().stream()
                .filter(known -> variable.matches(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Those of a first time, and of a quantity that is just a conserved variable. */
    private static Optional<int[]> powersOf(Quantity quantity) {
        if (quantity.time() == Quantity.Time.FIRST) {
            return Optional.of(new int[] {0, 1});
        }
        return quantity.formula().names().stream()
                .filter(name -> quantity.formula().isBareName())
                .findFirst()
                .flatMap(FieldFile::powersOf)
                .map(exponents ->
                        new int[] {exponents[0], exponents[1] + (quantity.time() == Quantity.Time.INTEGRAL ? 1 : 0)});
    }

    private void coordinate(String name, double[] values, Map<String, Object> attributes) {
        dimensions.put(name, values.length);
        add(new NetCdf.Dataset(
                name, List.of(name), with(attributes, Map.of("long_name", name)), () -> Stream.of(values)));
    }

    private static Map<String, Object> with(Map<String, Object> some, Map<String, Object> more) {
        Map<String, Object> both = new HashMap<>(some);
        both.putAll(more);
        return both;
    }

    private void add(NetCdf.Dataset variable) {
        variables.put(variable.name(), variable);
    }

    /** A number as part of a name: −1.5 is m1p5. */
    public static String inName(String number) {
        return number.replace('.', 'p').replace('-', 'm');
    }

    /** Adds one variable's part of an array with an entry per reported value, as VARIABLE_STATISTIC. */
    public void add(int variable, String statistic, String description, Map<String, Object> extra, double[] values) {
        Csv.requireNoOverflow(values);
        String name = runCase.variables().get(variable);
        Map<String, Object> all = with(ofField(description.replace("%s", name), statistic, powersOf(name)), extra);
        add(new NetCdf.Dataset(
                name + "_" + statistic,
                grid,
                all,
                () -> IntStream.range(0, shape.times()).mapToObj(time -> slab(values, 0, time, variable))));
    }

    /** Adds a statistic of a quantity that is a map, as QUANTITY_STATISTIC. A series has times of its own, and one over time has none. */
    public void add(
            Quantities.Slot slot, String statistic, String description, Map<String, Object> extra, double[] values) {
        Csv.requireNoOverflow(values);
        String name = slot.quantity().name();
        List<String> axes =
                new ArrayList<>(grid.subList(slot.quantity().time() == Quantity.Time.OUTPUTS ? 0 : 1, grid.size()));
        if (slot.quantity().time() == Quantity.Time.SERIES) {
            coordinate(name + "_time", slot.times(), ofTime());
            axes.add(0, name + "_time");
        }
        add(new NetCdf.Dataset(
                name + "_" + statistic,
                axes,
                with(ofField(description.replace("%s", name), statistic, powersOf(slot.quantity())), extra),
                () -> Stream.of(layout.shown(values))));
        maps.put(name + "_" + statistic, values);
    }

    /** Adds a statistic of every reported variable. */
    public void add(String statistic, String description, Map<String, Object> attributes, double[] values) {
        IntStream.range(0, runCase.variables().size())
                .forEach(variable -> add(variable, statistic, description, attributes, values));
    }

    /** Hands over a GeoTIFF for each map of a quantity in a plane, with its path in the result's folder. It has a band for each time. */
    public void forEachMap(BiConsumer<String, Folder.Content> files) {
        Domain domain = runCase.problem().domain();
        if (domain.isPlane()) {
            maps.forEach((name, values) -> files.accept(
                    "maps/" + name + ".tif",
                    out -> out.write(GeoTiffWriter.bytes(Pixels.of(domain), runCase.crs(), layout.shown(values)))));
        }
    }

    /** The name of a variable's whole samples, here and in Parquet. One that the files use themselves gets an underscore at its end. */
    public static String nameOfSamples(Case runCase, String variable) {
        String name = variable;
        if (OWN_NAMES.contains(variable.toLowerCase(Locale.ROOT))) {
            do {
                name += "_";
            } while (runCase.variables().contains(name));
        }
        return name;
    }

    /** Adds whole samples, from rows that each hold a sample's number and then its values. */
    public void add(SampleRows rows) {
        int count = rows.values().length / rows.width();
        double[] numbers = Doubles.of(count, row -> rows.values()[row * rows.width()]);
        coordinate(SAMPLE, numbers, Map.of("standard_name", "realization"));
        List<String> all = Stream.concat(Stream.of(SAMPLE), grid.stream()).toList();
        for (String name : runCase.variables()) {
            int variable = runCase.variables().indexOf(name);
            IntFunction<double[]> slabs =
                    k -> slab(rows.values(), k / shape.times() * rows.width() + 1, k % shape.times(), variable);
            add(new NetCdf.Dataset(
                    nameOfSamples(runCase, name),
                    all,
                    ofField(name, "", powersOf(name)),
                    () -> IntStream.range(0, count * shape.times()).mapToObj(slabs)));
        }
    }

    private double[] slab(double[] values, int from, int time, int variable) {
        return layout.shown(
                Arrays.copyOfRange(values, from + shape.start(time, variable), from + shape.start(time, variable + 1)));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        NetCdf.write(dimensions, attributes, List.copyOf(variables.values()), out);
    }
}
