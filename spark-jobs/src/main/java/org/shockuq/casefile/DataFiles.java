package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polyline;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Reads the measured profiles, maps, series and values that a case names, and keeps the files for the run folder. */
final class DataFiles {
    private static final int MAX_PROFILES = 2000;
    /** Columns that label observations, and are never taken for them unasked. */
    private static final List<String> LABELS =
            List.of("t", "time", "date", "year", "month", "day", "id", "index", "sample");

    private static final List<String> TIMES = List.of("t", "time");

    private final BiFunction<Section, String, byte[]> source;
    private final boolean stored;
    private final Map<String, byte[]> used = new LinkedHashMap<>();

    /** Files that a run has {@code stored} are taken as that run took them. */
    DataFiles(BiFunction<Section, String, byte[]> source, boolean stored) {
        this.stored = stored;
        this.source = source;
    }

    Map<String, byte[]> used() {
        return used;
    }

    /** One certain profile or map, from the column {@code name} unless the keys choose another. */
    SpatialField certain(Section keys, String name, Domain domain) {
        return field(
                keys.only("file", "column", "over"),
                domain,
                (table, coordinates) -> List.of(column(keys, table, coordinates, name)),
                Truncation.toShare(1));
    }

    /** The column that the keys choose; else the one of this name, or the only one. */
    private static String column(Section keys, Table table, List<String> coordinates, String name) {
        List<String> others = numeric(table, coordinates);
        if (!keys.has("column") && !table.has(name) && others.size() > 1) {
            throw new BadSetting(
                    keys.path("file"),
                    "has no column '" + name + "'. Rename one of " + Text.quoted(String.join(", ", others))
                            + ", or choose it with column = NAME.");
        }
        return keys.text("column", table.has(name) || others.size() != 1 ? name : others.get(0));
    }

    /** Whether a file is a series in time: by {@code over}, by {@code usually}, or by a column of times and none of x. */
    boolean isSeries(Section keys, boolean usually) {
        if (keys.has("over") || usually) {
            return "t".equalsIgnoreCase(keys.raw("over", "t"));
        }
        byte[] bytes = bytes(keys);
        return !UnknownTables.names(bytes, keys.path("file"), "x")
                && TIMES.stream().anyMatch(time -> UnknownTables.names(bytes, keys.path("file"), time));
    }

    /** The columns that have some of the {@code wanted} names, as functions of t from 0 to {@code end}. A single name may have any column. */
    Map<String, Formula> series(Section keys, Collection<String> wanted, double end) {
        String key = keys.path("file");
        byte[] bytes = kept(keys, bytes(keys), ".csv");
        keys.note("over", "t", null);
        String time = TIMES.stream()
                .filter(name -> UnknownTables.names(bytes, key, name))
                .findFirst()
                .orElse("t");
        Table table = Table.read(bytes, key, List.of(time), List.of(time, "value"));
        int[] order = order(table.column(time));
        double[] times = sorted(table.column(time), order);
        double last = times[times.length - 1];
        if (times[0] > 1e-9 * end || last < end * (1 - 1e-9)) {
            throw new BadSetting(
                    key,
                    (last < end ? "ends at t = " + Text.of(last) : "begins at t = " + Text.of(times[0]))
                            + ", but the run goes from 0 to time.end = " + Text.of(end)
                            + ". Check the units, add rows, or "
                            + (last < end ? "lower time.end." : "shift the times."));
        }
        Map<String, Formula> series = new TreeMap<>();
        for (String name : wanted) {
            if (wanted.size() == 1 || table.has(name)) {
                String column = wanted.size() == 1 ? column(keys, table, List.of(time), name) : name;
                series.put(name, Formula.measured(new Polyline(times, sorted(table.measured(column), order)), "t"));
            }
        }
        if (series.isEmpty() || (wanted.size() > 1 && keys.has("column"))) {
            throw new BadSetting(
                    key,
                    "does not say which variable it gives. Name its column after one of " + String.join(", ", wanted)
                            + ", or write " + keys.path("VARIABLE") + " { file = ..., column = NAME }.");
        }
        return series;
    }

    /** The observed values of an input. */
    double[] observations(Section keys, String name) {
        Table table =
                UnknownTables.ofValues(kept(keys, bytes(keys), ".csv"), keys.path("file"), keys.raw("column", name));
        table.requireNoTotal();
        return table.measured(column(keys, table, LABELS, name));
    }

    private byte[] bytes(Section keys) {
        return source.apply(keys, keys.raw("file", null));
    }

    /** Keeps a file for the run folder, and notes its path there. */
    private byte[] kept(Section keys, byte[] bytes, String extension) {
        String path = "case-data/" + (used.size() + 1) + "-"
                + keys.path("file").replaceFirst("\\.file$", "").replaceAll("[^\\w]", "-") + extension;
        used.put(path, bytes);
        keys.note("file", ConfigUtil.quoteString(path), null);
        return bytes;
    }

    /** A field from one column per observed profile or map. A single one gives a certain field. */
    SpatialField field(Section keys, Domain domain, Truncation truncation) {
        Columns all = (table, coordinates) -> {
            List<String> names = numeric(table, coordinates);
            if (names.isEmpty() || names.size() > MAX_PROFILES) {
                throw new BadSetting(
                        keys.path("file"),
                        "has " + names.size() + " columns beside " + String.join(" and ", coordinates)
                                + ". Give one per observed profile, from 1 to " + MAX_PROFILES + ".");
            }
            return names;
        };
        return field(keys, domain, all, truncation);
    }

    private static List<String> numeric(Table table, List<String> coordinates) {
        return table.columnsBut(coordinates).stream()
                .filter(name -> !table.isText(name))
                .toList();
    }

    /** Chooses the columns of values. */
    private interface Columns {
        List<String> of(Table table, List<String> coordinates);
    }

    private SpatialField field(Section keys, Domain domain, Columns columns, Truncation truncation) {
        OptionalInt axis = InputReader.axis(keys, domain);
        String key = keys.path("file");
        byte[] bytes = bytes(keys);
        Optional<Lattice> raster = axis.isEmpty() ? EsriGrid.read(bytes, key) : Optional.empty();
        kept(keys, bytes, raster.isPresent() ? ".asc" : ".csv");
        if (raster.isPresent()) {
            return raster.get().field(key, domain, truncation);
        }
        if (axis.isEmpty()) {
            Table table = Table.read(bytes, key, domain.coordinates(), List.of("x", "y", "value"));
            return Lattice.of(table, columns.of(table, domain.coordinates()), key)
                    .field(key, domain, truncation);
        }
        List<String> coordinate = List.of(domain.coordinates().get(axis.getAsInt()));
        Table table = Table.read(bytes, key, coordinate);
        Grid grid = domain.axis(axis.getAsInt());
        List<String> names = columns.of(table, coordinate);
        double[] places = table.column(coordinate.get(0));
        int[] order = order(places);
        double[] positions = sorted(places, order);
        Lattice.requireCover(key, coordinate.get(0), positions, grid);
        // Sorted, so that the order of the columns cannot change a bit of the result.
        double[][] profiles = names.stream()
                .map(name -> sorted(table.column(name), order))
                .sorted(Arrays::compare)
                .toArray(double[][]::new);
        for (int k = 0; k < positions.length && !stored; k++) {
            int own = k;
            boolean needed = (k + 1 == positions.length || positions[k + 1] > grid.left())
                    && (k == 0 || positions[k - 1] < grid.right());
            if (needed && Arrays.stream(profiles).anyMatch(profile -> profile[own] == Table.MISSING)) {
                throw table.gapIn(order[k]);
            }
        }
        MeasuredField field = profiles.length == 1
                ? MeasuredField.certain(positions, profiles[0])
                : MeasuredField.of(positions, profiles, grid.left(), grid.right(), truncation);
        return axis.getAsInt() == 0 ? field : field.overY();
    }

    /** The rows by rising x. Rows with one x keep their order as seen from the left, and so make a jump. */
    private static int[] order(double[] x) {
        int last = x.length - 1;
        IntUnaryOperator fromLeft = row -> x[0] > x[last] ? last - row : row;
        int[] order = Doubles.order(x.length, row -> x[fromLeft.applyAsInt(row)]);
        Arrays.setAll(order, rank -> fromLeft.applyAsInt(order[rank]));
        return order;
    }

    private static double[] sorted(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(row -> values[row]).toArray();
    }
}
