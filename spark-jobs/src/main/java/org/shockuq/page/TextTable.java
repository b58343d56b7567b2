package org.shockuq.page;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of text, for a page or a terminal. */
public record TextTable(List<String> header, List<List<String>> rows) {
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
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                                .mapToObj(column -> line.get(column).replaceAll("\\p{Cntrl}", " ")
                                        + " "
                                                .repeat(widths[column]
                                                        - line.get(column).length()))
                                .collect(Collectors.joining("  "))
                                .stripTrailing()
                        + "\n")
                .collect(Collectors.joining());
    }

    /** Without the columns that have only dashes. */
    public TextTable withoutEmptyColumns() {
        int[] kept = IntStream.range(0, header.size())
                .filter(column -> rows.stream().anyMatch(row -> !"-".equals(row.get(column))))
                .toArray();
        UnaryOperator<List<String>> pick =
                line -> Arrays.stream(kept).mapToObj(line::get).toList();
        return new TextTable(pick.apply(header), rows.stream().map(pick).toList());
    }
}
