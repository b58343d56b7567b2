package org.shockuq.store;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;

/** The rows of a CSV file that this program wrote. */
public record Rows(List<CSVRecord> rows) {
    public static Rows parse(String text) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        return new Rows(Uncheck.get(() -> CSVParser.parse(text, format)).getRecords());
    }

    public Rows where(String column, String value) {
        return new Rows(
                rows.stream().filter(row -> row.get(column).equals(value)).toList());
    }

    /** A column's distinct entries, in order. */
    public List<String> distinct(String column) {
        return rows.stream().map(row -> row.get(column)).distinct().toList();
    }

    /** NaN for an empty cell, and for a column that the table's version did not have. */
    public double[] numbers(String column) {
        return rows.stream()
                .mapToDouble(row -> !row.isMapped(column) || row.get(column).isEmpty()
                        ? Double.NaN
                        : Double.parseDouble(row.get(column)))
                .toArray();
    }

    /** That of the first row. */
    public double first(String column) {
        return numbers(column)[0];
    }
}
