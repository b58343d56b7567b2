package org.shockuq.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;

/** Turns the dates of a case's series into seconds since its start. That is the first series' first date, unless the case gives one. */
public final class Calendar {
    private final boolean given;
    private Optional<Stamp> start;

    /** The key of the series that has set the start. */
    private String setBy = "";

    public Calendar(Optional<Stamp> start) {
        this.given = start.isPresent();
        this.start = start;
    }

    /** {@code dayFirst} holds the orders in which the case lets a date such as 01/03/2024 be read. */
    public double[] seconds(SeriesTable series, List<Boolean> dayFirst, String key) {
        List<String> texts = series.times();
        List<List<Stamp>> readings = dayFirst.stream()
                .map(order -> texts.stream()
                        .map(text -> Stamp.parse(text, order))
                        .takeWhile(Optional::isPresent)
                        .map(Optional::get)
                        .toList())
                .distinct()
                .toList();
        int read = readings.stream().mapToInt(List::size).max().orElseThrow();
        if (read < texts.size()) {
            throw series.table()
                    .fault(
                            "line " + series.table().line(read) + " has the time " + Text.quoted(texts.get(read))
                                    + ", which is no date or clock time like those above it. Write it as 2024-03-01 06:00, or remove the row.");
        }
        List<List<Stamp>> whole = readings.stream()
                .filter(stamps -> stamps.size() == texts.size())
                .toList();
        // A reading that alone reaches a known start is meant, unless it does so only because its days have become
        // months.
        double shortest = whole.stream().mapToDouble(Calendar::length).min().orElseThrow();
        List<List<Stamp>> reaching = whole.stream()
                .filter(stamps ->
                        start.isPresent() && spans(elapsed(stamps, start.get())) && length(stamps) == shortest)
                .toList();
        List<List<Stamp>> possible = reaching.isEmpty() ? whole : reaching;
        List<double[]> times = possible.stream()
                .map(stamps -> elapsed(stamps, start.orElse(earliest(stamps))))
                .toList();
        if (!Arrays.equals(times.get(0), times.get(times.size() - 1))) {
            throw series.table()
                    .fault(
                            "has dates such as " + Text.quoted(texts.get(texts.size() - 1))
                                    + ", in which the day or the month may come first. Say which with dates = day-first or month-first beside file.");
        }
        Stamp first = earliest(possible.get(0));
        if (start.isEmpty()) {
            start = Optional.of(first);
            setBy = key;
        } else if (!given && first.since(start.get()) != 0) {
            throw new BadSetting(
                    "time.start",
                    "is missing, and the dated series do not begin together: " + setBy + " at "
                            + start.get().text() + ", and " + key + " at " + first.text()
                            + ". Give the date of t = 0.");
        }
        return times.get(0);
    }

    private static double length(List<Stamp> stamps) {
        return Math.abs(stamps.get(stamps.size() - 1).since(stamps.get(0)));
    }

    private static boolean spans(double[] times) {
        return times[0] * times[times.length - 1] <= 0;
    }

    private static Stamp earliest(List<Stamp> stamps) {
        double[] times = elapsed(stamps, stamps.get(0));
        return times[times.length - 1] < 0 ? stamps.get(times.length - 1) : stamps.get(0);
    }

    /** A start that has no time zone is in that of the first row. A clock without dates passes midnight where that makes a step no longer than its others. */
    private static double[] elapsed(List<Stamp> stamps, Stamp start) {
        Stamp first = stamps.get(0);
        double[] times = stamps.stream()
                .mapToDouble(stamp -> stamp.since(first) + first.since(start))
                .toArray();
        double longest = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .max()
                .orElse(0);
        double days = 0;
        for (int row = 1; row < times.length && first.date().isEmpty(); row++) {
            double step = stamps.get(row).since(stamps.get(row - 1));
            days += step < 0 && step + Stamp.DAY <= longest ? Stamp.DAY : 0;
            times[row] += days;
        }
        return times;
    }
}
