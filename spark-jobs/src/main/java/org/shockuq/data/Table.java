package org.shockuq.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/**
 * A table of numbers under a header, however it was saved: with commas, semicolons, tabs, bars or spaces, decimal
 * points or commas, and with titles, comments and blank rows about it.
 */
public final class Table {
    /** What marks a gap among measured values. */
    public static final double MISSING = -9999;
    /** A cell of a row of units. Words for a missing value, such as NaN, do not count as units. */
    private static final Pattern UNIT = Pattern.compile(
            "|-|\\[.*]|\\(\\D.*\\)|(?i:[ymdhs]{1,4}([-/.: T][ymdhs]{1,4})+)|\\d+[sdn]|(?!(?i:nan|inf.*|n/?a|null|none)$)[\\p{L}°%][\\p{L}/^\\d²³ -]{0,7}");

    /** Such a cell is several, cut at the wrong delimiter. */
    private static final Pattern MORE_AFTER_UNIT = Pattern.compile("[\\])]\\s*[,;|\\t]");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|mean|average|min|max)\\W*");

    private static final Pattern GAP = Pattern.compile("(?i)|-+|-?nan|#?n/?a|null|-9999([.,]0*)?|-9[.,]9990*e\\+?0*3");

    private record Row(int line, List<String> cells) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    private final String key;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    /** The row under the header that gives the columns' units; empty if there is none. */
    private final List<String> units;

    private final char delimiter;
    private final boolean decimalCommas;

    /** From the lines below a header, of which there may be none. */
    Table(List<String> header, TextRow above, String key) {
        this.key = key;
        this.header = header;
        this.delimiter = above.delimiter();
        List<String> named = List.of();
        for (TextRow line : above.below().filter(row -> !row.isComment()).toList()) {
            List<String> cells = line.cells();
            boolean ofUnits = rows.isEmpty()
                    && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
            named = ofUnits && !cells.isEmpty() ? cells : named;
            if (!cells.isEmpty() && !ofUnits && !cells.equals(header)) {
                rows.add(new Row(line.index() + 1, cells));
            }
        }
        this.units = named;
        this.decimalCommas = hasDecimalCommas();
        requireRectangular();
    }

    /**
     * Reads the table whose header names the {@code wanted} columns; they are what tells a header from a title.
     *
     * @param key the name under which faults are reported
     */
    public static Table read(byte[] bytes, String key, List<String> wanted) {
        return read(bytes, key, wanted, List.of());
    }

    /** The same, where a table with no header has the {@code usual} columns if it has that many. */
    public static Table read(byte[] bytes, String key, List<String> wanted, List<String> usual) {
        List<String> lines = Text.decode(bytes, key).lines().toList();
        String opening =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        List<TextRow> candidates =
                TextRow.candidates(lines, TextRow.HEADER_LINES).toList();
        // A title may also hold a column's name; a real header is followed by a row of numbers.
        return candidates.stream()
                .filter(row -> named(row, wanted) > 0)
                .min(Comparator.comparingLong(
                        row -> -4 * named(row, wanted) - (row.isAboveNumbers() ? 2 : 0) + (row.isComment() ? 1 : 0)))
                .map(header -> new Table(header.cells(), header, key))
                .or(() -> candidates.stream()
                        .filter(row -> !row.isComment() && row.above().allMatch(TextRow::isComment))
                        .filter(row -> !usual.isEmpty()
                                && row.cells().size() == usual.size()
                                && row.cells().stream().allMatch(Text::isNumber))
                        .findFirst()
                        .map(first -> new Table(usual, first.before(), key)))
                .orElseThrow(() -> new BadSetting(
                        key,
                        "has no header row with the column '" + wanted.get(0) + "'; it begins with "
                                + Text.quoted(opening) + ". Put these names above the numbers: "
                                + String.join(",", wanted) + "."));
    }

    /** How many of some names a row has. */
    static long named(TextRow row, List<String> names) {
        List<String> cells = row.cells();
        return names.stream()
                .filter(name -> cells.stream().anyMatch(cell -> matches(cell, name)))
                .count();
    }

    /** Whether one of a file's first lines names all these columns. */
    public static boolean isNamed(byte[] bytes, String key, List<String> wanted) {
        return TextRow.candidates(Text.decode(bytes, key).lines().toList(), TextRow.HEADER_LINES)
                .anyMatch(row -> named(row, wanted) == wanted.size());
    }

    /** Letter case and a unit in brackets make no difference. */
    static boolean matches(String cell, String name) {
        int unit = Math.max(cell.indexOf('['), cell.indexOf('('));
        return (unit > 0 && !MORE_AFTER_UNIT.matcher(cell).find() ? cell.substring(0, unit) : cell)
                .strip()
                .equalsIgnoreCase(name);
    }

    private void requireRectangular() {
        if (rows.isEmpty()) {
            throw fault("has a header but no rows. Add one row of numbers or more.");
        }
        for (Row row : rows) {
            // Where columns are aligned with spaces or tabs, a short row cannot be matched to the names.
            boolean aligned = delimiter == ' ' || (delimiter == '\t' && header.lastIndexOf("") > 0);
            if (row.cells.size() > header.size() || (aligned && row.cells.size() < header.size())) {
                throw fault(
                        "line " + row.line + " has " + row.cells.size() + " values under " + header.size() + " names. "
                                + (delimiter == ','
                                        ? "If its commas are decimal commas, separate the columns with semicolons."
                                        : "Give each column one name, and each name a value."));
            }
        }
    }

    /** Refuses a row that sums up the others, which nothing else tells from an observation. */
    public void requireNoTotal() {
        for (Row row : rows) {
            for (String cell : row.cells) {
                if (TOTAL.matcher(cell).matches()) {
                    throw fault("line " + row.line + " is labelled " + Text.quoted(cell)
                            + ", so it is not an observation. Remove it.");
                }
            }
        }
    }

    /** The names of the columns that have one. */
    public List<String> columns() {
        return header.stream().filter(name -> !name.isEmpty()).toList();
    }

    public boolean has(String name) {
        return header.stream().anyMatch(cell -> matches(cell, name));
    }

    /** The other columns' names. */
    public List<String> columnsBut(List<String> names) {
        return columns().stream()
                .filter(cell -> names.stream().noneMatch(name -> matches(cell, name)))
                .toList();
    }

    /** Whether a column holds words and no number, as remarks do. */
    public boolean isText(String name) {
        int index = header.indexOf(name);
        List<String> cells = rows.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty()
                && cells.stream().allMatch(cell -> Character.isLetter(cell.charAt(0)) && !"nan".equalsIgnoreCase(cell));
    }

    /** The unit that the header gives a column, in its name or in a row below; empty if it gives none. */
    public String unit(String name) {
        int index = indexOf(name);
        return index < units.size() && !units.get(index).isEmpty()
                ? units.get(index).replaceAll("[\\[\\]()]", "")
                : Units.inName(header.get(index));
    }

    /** One column's cells as they are written. */
    public List<String> texts(String name) {
        int index = indexOf(name);
        return rows.stream().map(row -> row.cell(index)).toList();
    }

    /** One of a column's numbers. */
    double number(int row, String name) {
        return number(rows.get(row), indexOf(name));
    }

    /** The line of the file that holds a row. */
    public int line(int row) {
        return rows.get(row).line;
    }

    /** The rows by rising x. Rows with one x keep their order as seen from the left, and so make a jump. */
    public static int[] order(double[] x) {
        int last = x.length - 1;
        IntUnaryOperator fromLeft = row -> x[0] > x[last] ? last - row : row;
        int[] order = Doubles.order(x.length, row -> x[fromLeft.applyAsInt(row)]);
        Arrays.setAll(order, rank -> fromLeft.applyAsInt(order[rank]));
        return order;
    }

    /** One column's numbers. */
    public double[] column(String name) {
        int index = indexOf(name);
        return rows.stream().mapToDouble(row -> number(row, index)).toArray();
    }

    /** The same for measured values, which may have no gap. */
    public double[] measured(String name) {
        double[] values = column(name);
        for (int row = 0; row < values.length; row++) {
            if (values[row] == MISSING) {
                throw gapIn(row);
            }
        }
        return values;
    }

    public BadSetting gapIn(int row) {
        return fault(
                "line " + line(row) + " holds -9999, which marks a missing value. Give the value, or remove the row.");
    }

    /** The same with NaN for a gap: an empty cell, NaN, or the −9999 that maps keep when they are exported. */
    public double[] columnWithGaps(String name) {
        int index = indexOf(name);
        return rows.stream()
                .mapToDouble(row -> GAP.matcher(row.cell(index)).matches() ? Double.NaN : number(row, index))
                .toArray();
    }

    private int indexOf(String name) {
        Predicate<String> wanted = header.contains(name)
                ? name::equals
                : header.stream().anyMatch(name::equalsIgnoreCase)
                        ? name::equalsIgnoreCase
                        : cell -> matches(cell, name);
        int[] found = Doubles.where(header.size(), index -> wanted.test(header.get(index)));
        if (found.length != 1) {
            String all = Text.quoted(String.join(", ", columns()));
            String none = "has no column '" + name + "'. Its columns are " + all + "; add or rename one.";
            String several = "has " + found.length + " columns named '" + name + "'. Keep one.";
            throw fault(found.length > 1 ? several : none);
        }
        return found[0];
    }

    private double number(Row row, int index) {
        String cell = row.cell(index);
        double value = Text.numberOrNaN(cell);
        if (!Double.isFinite(value)) {
            throw fault("line " + row.line + ", column " + Text.quoted(header.get(index))
                    + (cell.isEmpty() ? " is empty" : " holds " + Text.quoted(cell))
                    + ". Give a finite number, without units or separators of thousands, or remove the row.");
        }
        if (Text.mayGroupThousands(cell, decimalCommas ? '.' : ',')) {
            throw fault(
                    "line " + row.line + " holds " + Text.quoted(cell)
                            + ", which is ambiguous: its mark may be decimal or may separate thousands. Write all numbers with decimal points and no separators.");
        }
        return value;
    }

    private boolean hasDecimalCommas() {
        Supplier<Stream<String>> numbers =
                () -> rows.stream().flatMap(row -> row.cells.stream()).filter(Text::isNumber);
        return numbers.get().anyMatch(cell -> cell.contains(",") && !Text.mayGroupThousands(cell, ','))
                || (delimiter == ';' && header.size() > 1 && numbers.get().noneMatch(cell -> cell.contains(".")));
    }

    /** A fault of the table, under its key. */
    BadSetting fault(String words) {
        return new BadSetting(key, words);
    }
}
