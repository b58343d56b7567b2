package org.shockuq.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.math.Polyline;

/**
 * One column of a {@link SeriesTable} against its times in seconds, joined by straight lines.
 *
 * @param line its values, which are NaN at a gap and beyond its ends
 * @param during the same without the gaps that a run does not reach
 * @param fault why it cannot drive that run, or empty
 */
public record TimeSeries(Polyline line, Polyline during, String fault) {
    /** Columns that tell one series from another in the same table. */
    private static final Pattern LABEL =
            Pattern.compile("(?i).*(station|site|gauge|location|sensor|event|scenario|\\bid\\b|_id\\b).*");

    /** For a run from 0 to {@code end}. Without {@code wary}, no code but −9999 is taken for a gap. */
    public static TimeSeries of(SeriesTable series, double[] given, String column, double end, boolean wary) {
        Table table = series.table();
        int last = given.length - 1;
        int[] rows = Table.order(given);
        double[] times = Doubles.of(rows.length, k -> given[rows[k]]);
        List<String> cells = table.texts(column);
        double[] values = Doubles.of(
                rows.length, k -> Text.isNumber(cells.get(rows[k])) ? table.number(rows[k], column) : Double.NaN);
        DoublePredicate isCode = GapCodes.among(values);
        Arrays.setAll(
                values, k -> values[k] == Table.MISSING || (wary && isCode.test(values[k])) ? Double.NaN : values[k]);

        double slack = 1e-9 * end;
        int first = Math.max(0, Doubles.where(times.length, k -> times[k] <= slack).length - 1);
        int until = Numbers.clamp(Doubles.where(times.length, k -> times[k] < end - slack).length, first, last);
        String fault = IntStream.rangeClosed(first, until)
                .filter(k -> Double.isNaN(values[k]))
                .mapToObj(k -> gap(table.line(rows[k]), cells.get(rows[k]), column))
                .findFirst()
                .orElse("");
        if (times[0] > slack || times[last] < end - slack) {
            fault = (times[0] > slack ? "begins at t = " + Text.of(times[0]) : "ends at t = " + Text.of(times[last]))
                    + ", but the run goes from 0 to time.end = " + Text.of(end) + ". Check the units, add rows, or "
                    + (series.isDated()
                            ? "change time.start or time.end."
                            : times[0] > slack ? "shift the times." : "lower time.end.");
        }
        int[] kept = Doubles.where(times.length, k -> !Double.isNaN(values[k]));
        Polyline during = new Polyline(
                Doubles.of(kept.length, k -> times[kept[k]]), Doubles.of(kept.length, k -> values[kept[k]]));
        return new TimeSeries(new Polyline(times, values), during, fault);
    }

    private static String gap(int line, String cell, String column) {
        return "line " + line + (cell.isEmpty() ? " has no value" : " holds " + Text.quoted(cell)) + " in the column "
                + Text.quoted(column)
                + ", which marks a missing value or is no number. Give the value, or remove the row."
                + (Double.isFinite(Text.numberOrNaN(cell))
                        ? " If it is the true value, change it by a thousandth."
                        : "");
    }

    /** Its value at a time; NaN where it has none. */
    public double at(double time) {
        double[] times = line.places();
        double slack = 1e-9 * (1 + Math.abs(time));
        int above = line.segment(time + slack);
        return above > 0 && times[above - 1] >= time - slack
                ? line.values()[above - 1]
                : above == 0 || above == times.length ? Double.NaN : line.at(time);
    }

    /** Whether each text is that of the row before last, as the names of two stations are. */
    private static boolean alternates(List<String> cells) {
        return IntStream.range(2, cells.size()).allMatch(row -> cells.get(row).equals(cells.get(row - 2)));
    }

    /** Refuses a table that holds several series, one after another or woven together. Its times may rise or fall. */
    public static void requireSingle(SeriesTable series, double[] times) {
        Table table = series.table();
        int rises = Doubles.where(times.length - 1, row -> times[row + 1] > times[row]).length;
        int falls = Doubles.where(times.length - 1, row -> times[row + 1] < times[row]).length;
        List<List<String>> labels = table.columns().stream()
                .filter(name ->
                        !series.timeColumns().contains(name) && Collections.frequency(table.columns(), name) == 1)
                .filter(name -> LABEL.matcher(name).matches()
                        ? table.isText(name) || series.valueColumns().size() > 1
                        : table.isText(name) && alternates(table.texts(name)))
                .map(table::texts)
                .toList();
        for (int row = 1; row < times.length; row++) {
            int at = row;
            boolean woven = times[row] == times[row - 1]
                    && ((row > 1 && times[row] == times[row - 2])
                            || labels.stream().anyMatch(cells -> !cells.get(at).equals(cells.get(at - 1))));
            if (woven || (rises >= falls ? times[row] < times[row - 1] : times[row] > times[row - 1])) {
                throw table.fault(
                        "line " + table.line(row) + (woven ? " has the time " : " starts again at the time ")
                                + Text.quoted(series.times().get(row)) + (woven ? " once more" : "")
                                + ", so the file holds more than one series. Keep one station and one event, in the order of time.");
            }
        }
    }
}
