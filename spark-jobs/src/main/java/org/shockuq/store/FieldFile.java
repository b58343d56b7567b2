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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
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

    private final Case runCase;
    private final Shape shape;
    private final Map<String, Object> attributes;
    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final Map<String, NetCdf.Variable> variables = new LinkedHashMap<>();

    /** The time, then y if there is one, then x. */
    private final List<String> grid;

    public FieldFile(Case runCase, Result result) {
        this.runCase = runCase;
        this.shape = runCase.shape();
        this.attributes = Map.of(
                "Conventions",
                "CF-1.8",
                "title",
                runCase.title(),
                "source",
                "shockuq, method " + result.label(),
                "format_version",
                (double) Summary.FORMAT);
        coordinate("time", runCase.problem().times(), Map.of("axis", "T"));
        Domain domain = runCase.problem().domain();
        Layout layout = new Layout(runCase);
        for (int axis = domain.dimensions() - 1; axis >= 0; axis--) {
            int own = axis;
            String name = domain.coordinates().get(axis);
            coordinate(
                    name,
                    layout.centres(axis),
                    Map.of("axis", name.toUpperCase(Locale.ROOT), "bounds", name + "_bounds"));
            double[] faces =
                    Doubles.of(2 * domain.axis(axis).cells(), i -> layout.position(own, Math.floorDiv(i + 1, 2)));
            add(new NetCdf.Variable(name + "_bounds", List.of(name, ENDS), Map.of(), () -> Stream.of(faces)));
        }
        this.grid = List.copyOf(dimensions.keySet());
        dimensions.put(ENDS, 2);
    }

    private void coordinate(String name, double[] values, Map<String, Object> own) {
        dimensions.put(name, values.length);
        add(new NetCdf.Variable(name, List.of(name), with(own, Map.of("long_name", name)), () -> Stream.of(values)));
    }

    private static Map<String, Object> with(Map<String, Object> some, Map<String, Object> more) {
        Map<String, Object> both = new HashMap<>(some);
        both.putAll(more);
        return both;
    }

    private void add(NetCdf.Variable variable) {
        variables.put(variable.name(), variable);
    }

    /** A number as part of a name: −1.5 is m1p5. */
    public static String inName(String number) {
        return number.replace('.', 'p').replace('-', 'm');
    }

    /** Adds one variable's part of an array with an entry per reported value, as VARIABLE_STATISTIC. */
    public void add(int variable, String statistic, String description, Map<String, Object> own, double[] values) {
        Csv.requireNoOverflow(values);
        String name = runCase.variables().get(variable);
        Map<String, Object> all =
                with(own, Map.of("long_name", description.replace("%s", name), "_FillValue", Double.NaN));
        add(new NetCdf.Variable(
                name + "_" + statistic,
                grid,
                all,
                () -> IntStream.range(0, shape.times()).mapToObj(time -> slab(values, 0, time, variable))));
    }

    /** Adds a statistic of a quantity that is a map, as QUANTITY_STATISTIC. A series has times of its own, and one over time has none. */
    public void add(
            Quantities.Slot slot, String statistic, String description, Map<String, Object> own, double[] values) {
        Csv.requireNoOverflow(values);
        String name = slot.quantity().name();
        List<String> axes =
                new ArrayList<>(grid.subList(slot.quantity().time() == Quantity.Time.OUTPUTS ? 0 : 1, grid.size()));
        if (slot.quantity().time() == Quantity.Time.SERIES) {
            coordinate(name + "_time", slot.times(), Map.of("axis", "T"));
            axes.add(0, name + "_time");
        }
        add(new NetCdf.Variable(
                name + "_" + statistic,
                axes,
                with(own, Map.of("long_name", description.replace("%s", name), "_FillValue", Double.NaN)),
                () -> Stream.of(values)));
    }

    /** Adds whole samples, from rows that each hold a sample's number and then its values. */
    public void add(SampleRows rows) {
        int count = rows.values().length / rows.width();
        coordinate(
                SAMPLE,
                Doubles.of(count, row -> rows.values()[row * rows.width()]),
                Map.of("standard_name", "realization"));
        List<String> all = Stream.concat(Stream.of(SAMPLE), grid.stream()).toList();
        for (String name : runCase.variables()) {
            int variable = runCase.variables().indexOf(name);
            add(new NetCdf.Variable(
                    name,
                    all,
                    Map.of("long_name", name),
                    () -> IntStream.range(0, count * shape.times())
                            .mapToObj(k -> slab(
                                    rows.values(),
                                    k / shape.times() * rows.width() + 1,
                                    k % shape.times(),
                                    variable))));
        }
    }

    private double[] slab(double[] values, int from, int time, int variable) {
        return Arrays.copyOfRange(values, from + shape.start(time, variable), from + shape.start(time, variable + 1));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        NetCdf.write(dimensions, attributes, List.copyOf(variables.values()), out);
    }
}
