package org.shockuq.store;

import java.util.List;
import org.shockuq.casefile.Text;

/** The rows of a CSV file that this program wrote. */
public final class Rows {
    private final List<String> header;
    private final List<String[]> rows;

    private Rows(List<String> header, List<String[]> rows) {
        this.header = header;
        this.rows = rows;
    }

    /** Result files hold only numbers and names, so no cell is quoted. */
    static Rows parse(String text) {
        List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
        return new Rows(List.of(lines.get(0)), lines.subList(1, lines.size()));
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public Rows where(String column, String value) {
        int index = header.indexOf(column);
        return new Rows(
                header, rows.stream().filter(row -> row[index].equals(value)).toList());
    }

    public Rows at(double time, String variable) {
        return where("time", Text.of(time)).where("variable", variable);
    }

    /** A column's distinct entries, in order. */
    public List<String> distinct(String column) {
        int index = header.indexOf(column);
        return rows.stream().map(row -> row[index]).distinct().toList();
    }

    /** NaN for an empty cell. */
    public double[] numbers(String column) {
        int index = header.indexOf(column);
        return rows.stream()
                .mapToDouble(row -> row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
                .toArray();
    }
}
