package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.Lattice;
import org.shockuq.data.RasterFile;
import org.shockuq.data.RasterWindow;
import org.shockuq.data.Table;
import org.shockuq.data.Text;
import org.shockuq.data.UnknownTables;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Finds the files that a case names, and keeps copies for the run folder. It reads the tables of observed values, profiles and maps itself. */
final class DataFiles {
    private static final int MAX_PROFILES = 2000;
    /** Columns that label observations, and are never taken for them unasked. */
    private static final List<String> LABELS =
            List.of("t", "time", "date", "year", "month", "day", "id", "index", "sample");

    /** The folder of a run that holds its data. */
    private static final String FOLDER = "case-data/";

    private final BiFunction<Section, String, DataFile> source;
    private final boolean stored;
    private final boolean pointwise;
    private final Map<String, byte[]> used = new LinkedHashMap<>();
    private final Map<String, String> names = new LinkedHashMap<>();

    /** Files that a run has {@code stored} are taken as that run took them. */
    DataFiles(BiFunction<Section, String, DataFile> source, boolean stored, boolean pointwise) {
        this.pointwise = pointwise;
        this.stored = stored;
        this.source = source;
    }

    boolean areStored() {
        return stored;
    }

    /** See {@link CaseText#pointwise}. */
    boolean arePointwise() {
        return pointwise;
    }

    /** A resolved case, with the copies that have been kept. */
    CaseText with(String settings) {
        return new CaseText(settings, used, names, pointwise);
    }

    /** The file that a section names. */
    DataFile file(Section keys) {
        return source.apply(keys, keys.raw("file", null));
    }

    /** Whether that is a run's own copy, which holds only what its case needs. */
    static boolean isCopy(Section keys) {
        return keys.raw("file", null)
                .matches(FOLDER
                        + "\\d+-(define|equation|domain|random|initial|boundary|inflows|quantities)-[\\w-]+\\.\\w+");
    }

    /** Keeps a file for the run folder, notes its path there, and returns that copy. */
    DataFile keep(Section keys, byte[] bytes, String ending) {
        return fill(keys, reserve(keys, ending), bytes);
    }

    /** The same for the table that a section names. */
    DataFile keepTable(Section keys) {
        return keep(keys, file(keys).bytes(), ".csv");
    }

    /** Notes the path of a copy whose bytes are not known yet. */
    String reserve(Section keys, String ending) {
        String path = FOLDER + (used.size() + 1) + "-"
                + keys.path("file").replaceFirst("\\.file$", "").replaceAll("[^\\w]", "-") + ending;
        used.put(path, new byte[0]);
        names.put(path, keys.raw("file", null));
        keys.note("file", ConfigUtil.quoteString(path), null);
        return path;
    }

    /** The copy goes by the user's name for it in messages. */
    DataFile fill(Section keys, String path, byte[] bytes) {
        used.put(path, bytes);
        return DataFile.of(bytes, keys.raw("file", null).replace('\\', '/'), keys.path("file"));
    }

    /** The column that the keys choose; else the one of this name, or the only one among {@code others}. */
    static String column(Section keys, Table table, List<String> others, String name) {
        if (!keys.has("column") && !table.has(name) && others.size() > 1) {
            throw keys.fault(
                    "file",
                    "has no column '" + name + "'. Rename one of " + Text.quoted(String.join(", ", others))
                            + ", or choose it with column = NAME.");
        }
        return keys.text("column", table.has(name) || others.size() != 1 ? name : others.get(0));
    }

    /** The observed values of an input. */
    double[] observations(Section keys, String name) {
        Table table = UnknownTables.ofValues(keepTable(keys).bytes(), keys.path("file"), keys.raw("column", name));
        table.requireNoTotal();
        return table.measured(column(keys, table, numeric(table, LABELS), name));
    }

    /** A field from one column per observed profile or map. A single one gives a certain field. */
    SpatialField field(Section keys, Domain domain, Truncation truncation) {
        Columns all = (table, coordinates) -> {
            List<String> names = numeric(table, coordinates);
            if (names.isEmpty() || names.size() > MAX_PROFILES) {
                throw keys.fault(
                        "file",
                        "has " + names.size() + " columns beside " + String.join(" and ", coordinates)
                                + ". Give one per observed profile, from 1 to " + MAX_PROFILES + ".");
            }
            return names;
        };
        OptionalInt axis = Notation.of(domain).axis(keys);
        if (axis.isPresent()) {
            return profile(keys, domain, axis.getAsInt(), all, truncation);
        }
        String key = keys.path("file");
        DataFile file = file(keys);
        if (file.kind() == DataFile.Format.TABLE) {
            return lattice(keys, domain, all).field(key, domain, truncation);
        }
        if (file.kind() != DataFile.Format.ESRI_GRID
                || !RasterFile.open(file, 0, "").crs().map(Crs::suitsACase).orElse(true)) {
            throw file.fault("is a single map, so it has no uncertainty. Name it under define instead.");
        }
        RasterFile grid = RasterFile.open(keep(keys, file.bytes(), ".asc"), 0, "");
        Lattice map = new RasterWindow(grid.pixels(), grid.read(grid.pixels().whole())).lattice();
        return map.field(key, domain, truncation);
    }

    static List<String> numeric(Table table, List<String> coordinates) {
        return table.columnsBut(coordinates).stream()
                .filter(name -> !table.isText(name))
                .toList();
    }

    /** Chooses the columns of values. */
    interface Columns {
        List<String> of(Table table, List<String> coordinates);
    }

    /** The maps of a table. */
    Lattice lattice(Section keys, Domain domain, Columns columns) {
        Table table = tableOfMaps(keepTable(keys));
        return Lattice.of(table, columns.of(table, domain.coordinates()));
    }

    static Table tableOfMaps(DataFile file) {
        return Table.read(file.bytes(), file.key(), List.of("x", "y"), List.of("x", "y", "value"));
    }

    /** A field along one axis. */
    SpatialField profile(Section keys, Domain domain, int axis, Columns columns, Truncation truncation) {
        String key = keys.path("file");
        DataFile file = file(keys);
        if (file.kind() != DataFile.Format.TABLE) {
            throw file.fault("is a map, but a profile is wanted here. Give a table with the column "
                    + domain.coordinates().get(axis) + ", or make the domain a plane.");
        }

        List<String> coordinate = List.of(domain.coordinates().get(axis));
        Table table = Table.read(keepTable(keys).bytes(), key, coordinate);
        Grid grid = domain.axis(axis);
        List<String> names = columns.of(table, coordinate);
        double[] places = table.column(coordinate.get(0));
        int[] order = Table.order(places);
        double[] positions = sorted(places, order);
        Lattice.requireCover(key, coordinate.get(0), positions, grid);
        // Sorted, so that the order of the columns cannot change a bit of the result.
        double[][] profiles = names.stream()
                .map(name -> sorted(table.column(name), order))
                .sorted(Arrays::compare)
                .toArray(double[][]::new);
        for (int k = 0; k < positions.length && !stored; k++) {
            int point = k;
            boolean needed = (k + 1 == positions.length || positions[k + 1] > grid.left())
                    && (k == 0 || positions[k - 1] < grid.right());
            if (needed && Arrays.stream(profiles).anyMatch(profile -> profile[point] == Table.MISSING)) {
                throw table.gapIn(order[k]);
            }
        }
        MeasuredField field = profiles.length == 1
                ? MeasuredField.certain(positions, profiles[0])
                : MeasuredField.of(positions, profiles, grid.left(), grid.right(), truncation);
        return axis == 0 ? field : field.overY();
    }

    private static double[] sorted(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(row -> values[row]).toArray();
    }
}
