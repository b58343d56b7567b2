package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Reads the measured profiles and maps that a case names, and keeps the files for the run folder. */
final class DataFiles {
    private static final int MAX_PROFILES = 2000;

    private final BiFunction<String, String, byte[]> source;
    private final Map<String, byte[]> used = new LinkedHashMap<>();

    DataFiles(BiFunction<String, String, byte[]> source) {
        this.source = source;
    }

    Map<String, byte[]> used() {
        return used;
    }

    /** One variable's initial state. */
    SpatialField initial(Section keys, String variable, Domain domain) {
        Columns one = (table, coordinates) -> {
            List<String> others = numeric(table, coordinates);
            if (!keys.has("column") && !table.has(variable) && others.size() > 1) {
                throw new BadSetting(
                        keys.path("file"),
                        "has no column '" + variable + "'. Rename one of " + Text.quoted(String.join(", ", others))
                                + ", or choose it with column = NAME.");
            }
            return List.of(keys.text("column", table.has(variable) || others.size() != 1 ? variable : others.get(0)));
        };
        return field(keys.only("file", "column", "over"), domain, one, Truncation.toShare(1));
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
        byte[] bytes = source.apply(key, keys.raw("file", null));
        Optional<Lattice> raster = axis.isEmpty() ? EsriGrid.read(bytes, key) : Optional.empty();
        String kept = "case-data/" + (used.size() + 1) + "-"
                + key.replaceFirst("\\.file$", "").replaceAll("[^\\w]", "-") + (raster.isPresent() ? ".asc" : ".csv");
        used.put(kept, bytes);
        keys.note("file", ConfigUtil.quoteString(kept), null);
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
