package org.shockuq.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * One line of a table's file, cut at one delimiter. A header is found by trying each of the first lines with each delimiter, since no
 * count of characters tells a title, a decimal comma or a date with a time from the columns.
 */
record TextRow(List<String> lines, int index, char delimiter) {
    /** The header must be among the first so many lines that are not blank. */
    static final int HEADER_LINES = 100;

    private static final String DELIMITERS = ";\t|, ";

    /** Such as #N/A or #DIV/0!: a missing value, and not a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/[AD]|NV|[\\p{Lu}/0¡]+[!?]|#{3,}[,;\\t])");

    /** Each of the first {@code most} lines that are not blank, with every delimiter in turn. */
    static Stream<TextRow> candidates(List<String> lines, int most) {
        return IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .limit(most)
                .boxed()
                .flatMap(
                        index -> DELIMITERS.chars().mapToObj(delimiter -> new TextRow(lines, index, (char) delimiter)));
    }

    boolean isComment() {
        String bare = lines.get(index).stripLeading();
        return bare.startsWith("%")
                || (bare.startsWith("#") && !SPREADSHEET_ERROR.matcher(bare).lookingAt());
    }

    /** Without the mark of a comment. */
    String text() {
        return isComment() ? lines.get(index).stripLeading().substring(1) : lines.get(index);
    }

    Stream<TextRow> below() {
        return IntStream.range(index + 1, lines.size()).mapToObj(next -> new TextRow(lines, next, delimiter));
    }

    /** The place of a header, if this were the first row and had none. */
    TextRow before() {
        return new TextRow(lines, index - 1, delimiter);
    }

    /** The lines above it that are not blank, from the nearest. */
    Stream<TextRow> above() {
        return IntStream.range(0, index)
                .map(back -> index - 1 - back)
                .filter(last -> !lines.get(last).isBlank())
                .mapToObj(last -> new TextRow(lines, last, delimiter));
    }

    /** The cells of the lines below it that have any and are no comments. */
    Stream<List<String>> rowsBelow() {
        return below().filter(row -> !row.isComment()).map(TextRow::cells).filter(cells -> !cells.isEmpty());
    }

    boolean isAboveNumbers() {
        return rowsBelow().limit(1).flatMap(List::stream).anyMatch(Text::isNumber);
    }

    /** Its cells, without the empty ones at its end. */
    List<String> cells() {
        String line = text();
        String bare = delimiter == ' '
                ? line.strip().replaceAll("\\s+", " ").replaceAll("(?<=[^\\])]) (?=[\\[(])", "")
                : line;
        List<String> cells;
        CSVFormat.Builder format =
                CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setTrim(true);
        try (CSVParser parser = CSVParser.parse(
                bare, format.setIgnoreSurroundingSpaces(delimiter != ' ').get())) {
            cells = new ArrayList<>(
                    parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of()));
        } catch (IOException | UncheckedIOException e) {
            // Quotes that do not fit this delimiter: the line stays one cell, and is refused if it is needed.
            cells = new ArrayList<>(List.of(bare));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
