package org.shockuq.casefile;

import java.util.List;
import java.util.regex.Pattern;
import org.shockuq.data.Table;
import org.shockuq.data.Text;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;

/** The file of inputs that {@code sample} reads: one column per coordinate, one row per realisation. */
public final class InputsFile {
    private InputsFile() {}

    /** The points, with their coordinates in the order of {@code inputs}. */
    public static double[][] read(byte[] bytes, String key, InputSpace inputs) {
        List<String> names = inputs.columns();
        if (names.isEmpty()) {
            return new double[1][0];
        }
        Table table = Table.read(bytes, key, names);
        double[][] columns = names.stream().map(table::column).toArray(double[][]::new);
        for (String other : table.columnsBut(names)) {
            if (inputs.names().stream().anyMatch(name -> other.matches("(?iu)" + Pattern.quote(name) + "\\.\\d+"))) {
                throw new BadSetting(
                        key,
                        "has the column " + Text.quoted(other)
                                + ", but the run has no such term. Remove it, or run the case with more terms.");
            }
        }
        for (int axis = 0; axis < columns.length; axis++) {
            for (int row = 0; row < columns[axis].length; row++) {
                if (!inputs.coordinates().get(axis).law().allows(columns[axis][row])) {
                    throw new BadSetting(
                            key,
                            "line " + table.line(row) + " has " + names.get(axis) + " = " + Text.of(columns[axis][row])
                                    + ", which its distribution cannot take. Give the input's own value, inside its range.");
                }
            }
        }
        return Matrix.ofRows(columns).transposed().toRows();
    }
}
