package org.shockuq.data;

import java.util.List;
import java.util.regex.Pattern;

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
        List<TextRow> rows = TextRow.candidates(Text.decode(bytes, key).lines().toList(), 10 * TextRow.HEADER_LINES)
                .filter(row -> !row.isComment())
                .toList();
        for (TextRow row : rows) {
            if (row.index() == rows.get(0).index()
                    && row.cells().size() == 1
                    && Text.isNumber(row.cells().get(0))) {
                return new Table(List.of(name), row.before(), key);
            }
            if (Table.named(row, List.of(name)) > 0) {
                return Table.read(bytes, key, List.of(name));
            }
        }
        return rows.stream()
                .filter(UnknownTables::headsNumbers)
                .findFirst()
                .map(row -> row.above()
                        .filter(other -> !other.isComment()
                                && row.cells().size() == 1
                                && SPOILT.matcher(row.cells().get(0)).matches())
                        .findFirst()
                        .orElse(row))
                .map(header -> new Table(header.cells(), header, key))
                .orElseGet(() -> Table.read(bytes, key, List.of(name)));
    }

    private static boolean headsNumbers(TextRow row) {
        List<String> cells = row.cells();
        return cells.stream()
                        .noneMatch(cell -> Text.isNumber(cell) || (cells.size() == 1 && cell.matches(".*[,;|\\t].*")))
                && row.rowsBelow().limit(1).anyMatch(next -> next.size() == cells.size())
                && row.isAboveNumbers();
    }
}
