package org.shockuq.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Looks into tables whose columns are not known beforehand. */
public final class UnknownTables {
    /** A value that is spoilt, and not the name of its column. */
    private static final Pattern SPOILT =
            Pattern.compile("(?i)-?(nan|inf(inity)?|n/?a|null|none)|\\P{L}.*|[^\\[(]*\\s[\\d.,]+");

    private UnknownTables() {}

    /**
     * Reads a table that has no coordinate to tell its header by. That is the line with {@code name}, or else the one
     * above the numbers. A bare list of numbers is one column of that name.
     */
    public static Table ofValues(byte[] bytes, String key, String name) {
        List<String> lines = Text.decode(bytes, key).lines().toList();
        int[] filled = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank() && !Table.isComment(lines.get(i)))
                .limit(Table.HEADER_LINES)
                .toArray();
        for (int k = 0; k < filled.length; k++) {
            for (char delimiter : Table.DELIMITERS) {
                List<String> cells = Table.split(lines.get(filled[k]), delimiter);
                if (k == 0 && cells.size() == 1 && Text.number(cells.get(0)).isPresent()) {
                    return Table.below(lines, -1, List.of(name), delimiter, key);
                }
                if (cells.stream().anyMatch(cell -> Table.matches(cell, name))) {
                    return Table.read(bytes, key, List.of(name));
                }
            }
        }
        for (int k = 0; k + 1 < filled.length; k++) {
            for (char delimiter : Table.DELIMITERS) {
                List<String> cells = Table.split(lines.get(filled[k]), delimiter);
                if (!cells.isEmpty()
                        && cells.stream()
                                .noneMatch(cell -> Text.number(cell).isPresent()
                                        || (cells.size() == 1 && cell.matches(".*[,;|\\t].*")))
                        && cells.size()
                                == Table.split(lines.get(filled[k + 1]), delimiter)
                                        .size()
                        && Table.startsNumbers(lines, filled[k], delimiter)) {
                    int header = filled[
                            k > 0
                                            && cells.size() == 1
                                            && SPOILT.matcher(cells.get(0)).matches()
                                    ? k - 1
                                    : k];
                    return Table.below(lines, header, Table.split(lines.get(header), delimiter), delimiter, key);
                }
            }
        }
        return Table.read(bytes, key, List.of(name));
    }
}
