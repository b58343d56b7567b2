package org.shockuq.page;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;

/** A table of text, for a page or a terminal. */
public record TextTable(List<String> header, List<List<String>> rows) {
    /** A table whose column names are separated by bars. */
    public TextTable(String header, List<List<String>> rows) {
        this(List.of(header.split("\\|", -1)), rows);
    }

    /** An error to two digits; a dash if there is none. */
    public static String error(@Nullable Double value) {
        return value == null || value.isNaN()
                ? "-"
                : value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+?(-?)0?", "e$1");
    }

    public static String ratio(@Nullable Double value) {
        return value == null || value.isNaN() ? "-" : String.format(Locale.ROOT, "%.3f", value);
    }

    /** In aligned columns. */
    public String text() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = new int[header.size()];
        lines.forEach(line -> Arrays.setAll(
                widths, column -> Math.max(widths[column], line.get(column).length())));
        String format = Arrays.stream(widths)
                .mapToObj(width -> "%-" + (width + 2) + "s")
                .collect(Collectors.joining());
        return lines.stream()
                .map(line -> String.format(Locale.ROOT, format, line.toArray()).replaceAll("\\p{Cntrl}", " "))
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** Without the columns that have only dashes. */
    public TextTable withoutEmptyColumns() {
        int[] kept =
                Doubles.where(header.size(), column -> rows.stream().anyMatch(row -> !"-".equals(row.get(column))));
        UnaryOperator<List<String>> pick =
                line -> Arrays.stream(kept).mapToObj(line::get).toList();
        return new TextTable(pick.apply(header), rows.stream().map(pick).toList());
    }
}
