package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.random.MeasuredField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;

/** Reads the measured profiles that a case names, and keeps the files for the run folder. */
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
    MeasuredField profile(Section keys, String variable, Grid grid) {
        Table table = table(keys.only("file", "column"));
        List<String> others = table.columnsBut(List.of("x"));
        String column = keys.text("column", table.has(variable) || others.size() != 1 ? variable : others.get(0));
        int[] order = order(keys, table, grid);
        return MeasuredField.certain(sorted(table.column("x"), order), sorted(table.column(column), order));
    }

    /** A field from one column per observed profile. A single profile gives a certain field. */
    MeasuredField field(Section keys, Grid grid, Truncation truncation) {
        Table table = table(keys);
        int[] order = order(keys, table, grid);
        List<String> names = table.columnsBut(List.of("x")).stream()
                .filter(name -> !table.isText(name))
                .toList();
        if (names.isEmpty() || names.size() > MAX_PROFILES) {
            throw new BadSetting(
                    keys.path("file"),
                    "has " + names.size() + " columns beside x. Give one per observed profile, from 1 to "
                            + MAX_PROFILES + ".");
        }
        // Sorted, so that the order of the columns cannot change a bit of the result.
        double[][] profiles = names.stream()
                .map(name -> sorted(table.column(name), order))
                .sorted(Arrays::compare)
                .toArray(double[][]::new);
        double[] positions = sorted(table.column("x"), order);
        return profiles.length == 1
                ? MeasuredField.certain(positions, profiles[0])
                : MeasuredField.of(positions, profiles, grid.left(), grid.right(), truncation);
    }

    private Table table(Section keys) {
        String key = keys.path("file");
        byte[] bytes = source.apply(key, keys.raw("file", null));
        String kept = "case-data/" + (used.size() + 1) + "-"
                + key.replaceFirst("\\.file$", "").replaceAll("[^\\w]", "-") + ".csv";
        used.put(kept, bytes);
        keys.note("file", ConfigUtil.quoteString(kept), null);
        return Table.read(bytes, key, List.of("x"));
    }

    /** The rows by rising x. Rows with one x keep their order as seen from the left, and so make a jump. */
    private static int[] order(Section keys, Table table, Grid grid) {
        double[] x = table.column("x");
        int last = x.length - 1;
        IntUnaryOperator fromLeft = row -> x[0] > x[last] ? last - row : row;
        int[] order = Doubles.order(x.length, row -> x[fromLeft.applyAsInt(row)]);
        Arrays.setAll(order, rank -> fromLeft.applyAsInt(order[rank]));
        double from = x[order[0]];
        double to = x[order[last]];
        // Values at cell centres stop half a spacing short of each end.
        double spacing = last == 0 ? 0 : Math.max(x[order[1]] - from, to - x[order[last - 1]]);
        double slack = last == 0 ? 0 : Math.min(0.25 * grid.length(), 1.01 * spacing) + 1e-9 * grid.length();
        if (from > grid.left() + slack || to < grid.right() - slack) {
            throw new BadSetting(
                    keys.path("file"),
                    "covers x from " + Text.of(from) + " to " + Text.of(to) + ", but the domain runs from "
                            + Text.of(grid.left()) + " to " + Text.of(grid.right())
                            + ". Check the units, add rows, or narrow the domain.");
        }
        return order;
    }

    private static double[] sorted(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(row -> values[row]).toArray();
    }
}
