package org.shockuq.data;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of values in time, as gauging services and spreadsheets save it.
 *
 * @param timeColumns one that holds the times, or one of dates and one of clock times
 */
public record SeriesTable(Table table, List<String> timeColumns) {
    private static final String DURATION = "s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?";

    /** The names of a column of times, in lower case and with single spaces; a unit or a time zone may follow. */
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:elapsed|simulation|sim|model|run|local|utc) )?(?:t|times?|time ?stamp|date(?: ?(?:and )?time)?|elapsed|(?=\\w{3})(?:"
                    + DURATION + "))(?: (?:in )?(?:" + DURATION + "|ms|utc|gmt|local|elapsed))?");

    /** The rows that may lie between a header and the first times: units, and formats. */
    private static final int ROWS_BETWEEN = 2;

    private static final Pattern DATE_THEN_CLOCK = Pattern.compile("(\\d[-/.]\\d+)\\s+(\\d+:\\d\\d)");

    /** Minutes and seconds. */
    private static final Pattern STOPWATCH = Pattern.compile("^(\\d{1,4}):(\\d\\d)$");

    private static boolean isTimeName(String cell) {
        return TIME.matcher(cell.toLowerCase(Locale.ROOT)
                        .replaceFirst("\\s*[\\[(][^\\])]*[\\])]$", "")
                        .replaceAll("[\\s_/&-]+", " ")
                        .strip())
                .matches();
    }

    private static Optional<Stamp> stamp(String cell) {
        return Stamp.parse(cell, true).or(() -> Stamp.parse(cell, false));
    }

    private static boolean isStamp(String cell) {
        return stamp(cell).isPresent();
    }

    private static boolean isTime(String cell) {
        return Text.number(cell).isPresent() || isStamp(cell);
    }

    /**
     * The series, if the file is one. It is if a column is named as times are, or holds dates or clock times.
     *
     * @param firstIsTime whether a first column of plain numbers with no such name is one of times too
     */
    public static Optional<SeriesTable> find(byte[] bytes, String key, boolean firstIsTime) {
        List<String> lines = Text.decode(bytes, key).lines().toList();
        return TextRow.candidates(lines, 10 * TextRow.HEADER_LINES)
                .flatMap(header ->
                        firstRow(header)
                                .filter(row -> !hasOwnHeader(header))
                                .map(row -> below(header, row, key))
                                .stream())
                .findFirst()
                .or(() -> unnamed(lines, key, firstIsTime));
    }

    /** Whether a table that is no series was meant as one: it begins with the name of times, and has no row of plain numbers. */
    public static boolean isMeant(byte[] bytes, String key) {
        List<List<String>> rows = Text.decode(bytes, key)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(TextRow.HEADER_LINES)
                .map(line -> List.of(line.strip().split("\\s*[,;|\\t]\\s*", -1)))
                .toList();
        return !rows.isEmpty()
                && rows.get(0).stream().anyMatch(SeriesTable::isTimeName)
                && rows.stream()
                        .noneMatch(cells -> String.join(" ", cells).matches("[-+.\\deEdD]++(\\s++[-+.\\deEdD]++){2}.*")
                                || cells.stream().anyMatch(cell -> Table.matches(cell, "x")));
    }

    /** The first row of times under a header that names them. A title may hold such a name too, but not with as many words as there are columns. */
    private static Optional<List<String>> firstRow(TextRow header) {
        List<String> names = header.cells();
        return IntStream.range(0, names.size() > 1 ? names.size() : 0)
                .filter(column ->
                        isTimeName(names.get(column)) && names.stream().noneMatch(SeriesTable::isTime))
                .boxed()
                .flatMap(column -> header.rowsBelow()
                        .limit(ROWS_BETWEEN + 1L)
                        .filter(cells -> cells.size() > Math.max(1, column) && isTime(cells.get(column))))
                .findFirst();
    }

    /** Whether a line between this one and the rows names the times, or a place. */
    private static boolean hasOwnHeader(TextRow header) {
        return header.below()
                .takeWhile(line -> line.isComment() || line.cells().stream().noneMatch(SeriesTable::isTime))
                .map(TextRow::cells)
                .filter(cells -> cells.size() > 1)
                .flatMap(List::stream)
                .anyMatch(cell -> Table.matches(cell, "x")
                        || (isTimeName(cell) && Units.seconds(cell).isEmpty()));
    }

    /** Between spaces, a name may have several words, and a date may have its clock time. */
    private static SeriesTable below(TextRow line, List<String> row, String key) {
        List<String> header = line.cells();
        TextRow above = line;
        if (line.delimiter() == ' ' && header.size() != row.size()) {
            above = new TextRow(
                    line.lines().stream().map(SeriesTable::withDateJoined).toList(), line.index(), ' ');
            int count = above.rowsBelow().mapToInt(List::size).max().orElseThrow();
            header = header.size() == count
                    ? header
                    : List.of(line.text().strip().split("\\s*\\t\\s*|\\s{2,}|(?<=[\\])])\\s", -1));
        }
        return of(
                new Table(header, above, key),
                header.stream().filter(SeriesTable::isTimeName).toList());
    }

    private static String withDateJoined(String line) {
        return DATE_THEN_CLOCK.matcher(line).replaceFirst("$1T$2");
    }

    /** Plain numbers go before dates where a table has both. A T is a temperature if there is any other name. */
    private static SeriesTable of(Table table, List<String> candidates) {
        List<String> usable = candidates.stream()
                .filter(name -> table.texts(name).stream().anyMatch(SeriesTable::isTime))
                .sorted(Comparator.comparing(name -> name.matches("T\\b.*")
                        ? 3
                        : Table.matches(name, "t") ? 0 : Table.matches(name, "time") ? 1 : 2))
                .toList();
        List<String> stamps = usable.stream()
                .filter(name -> table.texts(name).stream().anyMatch(SeriesTable::isStamp))
                .toList();
        Optional<String> numbers = usable.stream()
                .filter(name ->
                        !stamps.contains(name) && (stamps.isEmpty() || name.matches("t\\b.*|(?i:.*(time|elapsed).*)")))
                .findFirst();
        if (numbers.isPresent()) {
            if (!stamps.isEmpty() && table.texts(numbers.get()).stream().anyMatch(cell -> cell.matches("0\\d+"))) {
                throw table.fault(
                        "has dates beside times such as 0100, which may be a clock's. Write those as 01:00, or remove the dates.");
            }
            return new SeriesTable(table, List.of(numbers.get()));
        }
        Function<String, Stamp> first = name -> table.texts(name).stream()
                .flatMap(cell -> stamp(cell).stream())
                .findFirst()
                .orElseThrow();
        Optional<String> dates = stamps.stream()
                .filter(name -> first.apply(name).date().isPresent())
                .findFirst();
        Optional<String> clocks = stamps.stream()
                .filter(name -> first.apply(name).date().isEmpty()
                        && dates.stream()
                                .noneMatch(column -> table.texts(column).get(0).contains(":")))
                .findFirst();
        return new SeriesTable(
                table, Stream.concat(dates.stream(), clocks.stream()).toList());
    }

    /** The rows begin at the first line of a time and then numbers, if the next is like it. The line above is their header if it has as many cells. */
    private static Optional<SeriesTable> unnamed(List<String> lines, String key, boolean firstIsTime) {
        List<String> joined = lines.stream()
                .map(line -> line.matches(".*[,;|\\t].*") ? line : withDateJoined(line))
                .toList();
        return TextRow.candidates(joined, TextRow.HEADER_LINES)
                .filter(row -> !row.isComment()
                        && row.cells().stream().skip(1).anyMatch(Text::isNumber)
                        && isTime(row.cells().get(0)))
                .findFirst()
                .filter(first -> firstIsTime || isStamp(first.cells().get(0)))
                .map(first -> from(first, key));
    }

    private static SeriesTable from(TextRow first, String key) {
        List<String> cells = first.cells();
        List<String> header = first.above().findFirst().map(TextRow::cells).orElse(List.of());
        if (header.size() != cells.size() || header.stream().anyMatch(SeriesTable::isTime)) {
            header = IntStream.rangeClosed(1, cells.size())
                    .mapToObj(Integer::toString)
                    .toList();
        }
        int timeColumns = isStamp(cells.get(0)) && isStamp(cells.get(1)) ? 2 : 1;
        return of(new Table(header, first.before(), key), header.subList(0, timeColumns));
    }

    /** Whether it has two columns and no header. */
    public boolean isBarePair() {
        return table.columns().equals(List.of("1", "2"));
    }

    /** Whether its times are dates or clock times. */
    public boolean isDated() {
        return table.texts(timeColumns.get(0)).stream().anyMatch(SeriesTable::isStamp);
    }

    /** The unit that the header gives plain numbers of time; empty if it gives none. */
    public String timeUnit() {
        String name = timeColumns.get(0);
        String unit = table.unit(name);
        return Units.seconds(name).isPresent() ? name : unit.matches("(?i)-|time|elapsed|stamp") ? "" : unit;
    }

    /** The text of each row's time. */
    public List<String> times() {
        List<List<String>> columns = timeColumns.stream().map(table::texts).toList();
        boolean stopwatch = timeUnit().matches("(?i)m+(in)?:s+(ec)?([.,][0s]+)?");
        return IntStream.range(0, columns.get(0).size())
                .mapToObj(row -> columns.stream().map(cells -> cells.get(row)).collect(Collectors.joining(" ")))
                .map(text -> stopwatch ? STOPWATCH.matcher(text).replaceFirst(SeriesTable::withHours) : text)
                .toList();
    }

    private static String withHours(MatchResult stopwatch) {
        int minutes = Integer.parseInt(stopwatch.group(1));
        return String.format(Locale.ROOT, "%d:%02d:$2", minutes / 60, minutes % 60);
    }

    /** The names of the columns that could be values: all that hold no times and no mere words. */
    public List<String> valueColumns() {
        return table.columns().stream()
                .filter(name -> !timeColumns.contains(name)
                        && !table.isText(name)
                        && !(isTimeName(name) && !name.matches("T\\b.*")))
                .toList();
    }
}
