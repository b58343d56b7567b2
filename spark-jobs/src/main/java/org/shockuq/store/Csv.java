package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.shockuq.data.Text;

/** Builds a CSV file: UTF-8, line feeds, decimal points, and an empty cell for a value that does not exist. */
public final class Csv {
    private static final CSVFormat FORMAT = CSVFormat.DEFAULT;
    private static final Pattern PLAIN = Pattern.compile("[\\w.]*|\\p{L}[\\p{L}\\w.@-]*|-?[\\d.]+([eE][-+]?\\d+)?");

    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> quoted = new HashMap<>();

    /** Begins with a header line, unless that is empty. */
    public Csv(String header) {
        text.append(header).append(header.isEmpty() ? "" : "\n");
    }

    /** Adds a row of numbers and text; a list gives a cell for each of its items. */
    public void row(Object... cells) {
        for (Object cell : cells) {
            add(cell);
        }
        text.setCharAt(text.length() - 1, '\n');
    }

    private void add(Object cell) {
        if (cell instanceof List<?> items) {
            items.forEach(this::add);
        } else if (cell instanceof Double number) {
            requireNoOverflow(number);
            text.append(Text.of(number)).append(',');
        } else {
            text.append(cell instanceof String word ? quoted.computeIfAbsent(word, Csv::quote) : cell)
                    .append(',');
        }
    }

    static void requireNoOverflow(double... values) {
        for (double value : values) {
            if (Double.isInfinite(value)) {
                throw new RunFailure(
                        "a statistic overflows: the solution's values are too large to raise to the fourth power. Rescale the problem.");
            }
        }
    }

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    private static String quote(String word) {
        return PLAIN.matcher(word).matches()
                ? word
                : FORMAT.format(word.matches("(?s)\\s*[-+=@].*") ? "'" + word : word);
    }

    public byte[] bytes() {
        return toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
