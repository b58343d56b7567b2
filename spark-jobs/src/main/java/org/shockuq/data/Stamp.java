package org.shockuq.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date, a time of day, or both, as people and loggers write them.
 *
 * @param seconds since midnight; a clock may count more than 24 hours
 * @param offset of its time zone, if it names one
 */
public record Stamp(Optional<LocalDate> date, double seconds, Optional<ZoneOffset> offset) {
    static final double DAY = 86_400;

    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:^|[T\\s,_]+)(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?\\s*(?:([AP])\\.?M\\.?)?\\s*(Z|UTC|GMT)?([-+]\\d\\d(?::?\\d\\d)?)?$");

    private static final Pattern DATE = Pattern.compile(
            "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)\\p{L}*[.,]?\\s+)?(\\d{1,4}|\\p{L}{3,9})([-/.\\s]+)(\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/.,\\s]+(\\d{1,4})\\.?");

    /** Empty if the text is none. {@code dayFirst} decides a date such as 01/03/2024, and is not needed for any other form. */
    public static Optional<Stamp> parse(String written, boolean dayFirst) {
        String text = written.strip();
        Matcher clock = CLOCK.matcher(text);
        boolean timed = clock.find();
        String day = timed ? text.substring(0, clock.start()) : text;
        try {
            Optional<LocalDate> date = day.isEmpty() ? Optional.empty() : date(day, dayFirst);
            if (date.isEmpty() && !(timed && day.isEmpty())) {
                return Optional.empty();
            }
            if (!timed) {
                return Optional.of(new Stamp(date, 0, Optional.empty()));
            }
            int hours = Integer.parseInt(clock.group(1));
            hours = clock.group(4) == null ? hours : hours % 12 + ("P".equalsIgnoreCase(clock.group(4)) ? 12 : 0);
            double seconds = 3600.0 * hours
                    + 60 * Integer.parseInt(clock.group(2))
                    + (clock.group(3) == null ? 0 : Text.number(clock.group(3)).orElseThrow());
            Optional<ZoneOffset> offset = clock.group(6) != null
                    ? Optional.of(ZoneOffset.of(clock.group(6)))
                    : Optional.ofNullable(clock.group(5)).map(name -> ZoneOffset.UTC);
            return Optional.of(new Stamp(date, seconds, offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Optional<LocalDate> date(String text, boolean dayFirst) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        String first = date.group(1);
        String second = date.group(3);
        if (first.matches("\\d{4}")) {
            return Optional.of(LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(date.group(4))));
        }
        // With points or with a month's name there is only one custom.
        boolean begins =
                first.matches("\\d+") && (dayFirst || date.group(2).startsWith(".") || !second.matches("\\d+"));
        String day = begins ? first : second;
        int year = Integer.parseInt(date.group(4));
        // A year of two digits is read as POSIX reads it.
        return day.matches("\\d+") && date.group(4).length() % 2 == 0
                ? Optional.of(LocalDate.of(
                        year + (year >= 100 ? 0 : year < 69 ? 2000 : 1900),
                        month(begins ? second : first),
                        Integer.parseInt(day)))
                : Optional.empty();
    }

    /** 0 for a name that no month has. */
    private static int month(String text) {
        return text.matches("\\d+")
                ? Integer.parseInt(text)
                : Arrays.stream(Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    /** The seconds since another. Their dates count only if both have one, and so do their time zones. */
    public double since(Stamp other) {
        double days = date.isPresent() && other.date.isPresent()
                ? (double) ChronoUnit.DAYS.between(other.date.get(), date.get())
                : 0;
        int zones = offset.isPresent() && other.offset.isPresent()
                ? offset.get().getTotalSeconds() - other.offset.get().getTotalSeconds()
                : 0;
        return DAY * days + seconds - other.seconds - zones;
    }

    /** In the form of ISO 8601. */
    public String text() {
        int whole = (int) seconds;
        return date.map(day -> day + "T").orElse("")
                + String.format(Locale.ROOT, "%02d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60)
                + offset.map(ZoneOffset::getId).orElse("");
    }
}
