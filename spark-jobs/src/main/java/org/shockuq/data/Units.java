package org.shockuq.data;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units that files name for their values and their times. */
public final class Units {
    public static final double FOOT = 0.3048;

    /** Each unit's spellings, and its size in metres, cubic metres or seconds. */
    private static final Map<String, Double> AMOUNTS = Map.of(
            "m|met(er|re)s?|m3", 1.0,
            "(us|ussurvey|international)?(ft|foot|feet)(us|surveyus)?", FOOT,
            "in|inch(es)?", FOOT / 12,
            "dm", 0.1,
            "cm|centimet(er|re)s?", 0.01,
            "mm|millimet(er|re)s?|l|lit(er|re)s?", 0.001,
            "km|megalit(er|re)s?|ml", 1000.0,
            "ft3|cuft|cubicf(ee|oo)t", FOOT * FOOT * FOOT,
            "ft2", FOOT * FOOT);

    private static final Map<String, Double> DURATIONS = Map.of(
            "ms|milliseconds?", 0.001,
            "s|secs?|seconds?", 1.0,
            "mins?|minutes?", 60.0,
            "h|hrs?|hours?", 3600.0,
            "d|days?", 86_400.0);

    private static final Map<String, String> SHORT_FORMS =
            Map.of("cfs", "ft3/s", "cusecs", "ft3/s", "lps", "l/s", "mld", "ml/d", "kph", "km/h", "fps", "ft/s");

    private Units() {}

    private static OptionalDouble find(Map<String, Double> table, String spelt) {
        return table.entrySet().stream()
                .filter(entry -> spelt.matches(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst();
    }

    /** The seconds in a unit of time. */
    public static OptionalDouble seconds(String unit) {
        return find(DURATIONS, unit.toLowerCase(Locale.ROOT).replaceAll("[\\s.]", ""));
    }

    /** What turns a length, a speed or a discharge into metres and seconds; empty for any other unit. A datum may follow, as in ft NAVD88. */
    public static OptionalDouble factor(String unit) {
        String spelt = unit.toLowerCase(Locale.ROOT)
                .replace('³', '3')
                .replace('²', '2')
                .replaceFirst("\\s*\\bper\\b\\s*", "/")
                .replaceFirst("[\\s.]+(\\p{L}+)\\^?-1$", "/$1");
        String bare = spelt.replaceAll("[\\s^_.-]", "");
        String[] parts = SHORT_FORMS.getOrDefault(bare, bare).split("/", 2);
        OptionalDouble amount = find(AMOUNTS, parts[0]);
        if (parts.length == 1) {
            return amount.isPresent() ? amount : find(AMOUNTS, spelt.strip().replaceFirst("[\\s,].*", ""));
        }
        OptionalDouble duration = seconds(parts[1]);
        return amount.isPresent() && duration.isPresent()
                ? OptionalDouble.of(amount.getAsDouble() / duration.getAsDouble())
                : OptionalDouble.empty();
    }

    /** The name of the unit that is so many metres long. The survey foot differs from the foot by two parts in a million. */
    static String ofLength(double metres) {
        return Stream.of("m", "ft", "cm", "mm", "dm", "in")
                .filter(name -> Math.abs(factor(name).orElseThrow() / metres - 1) < 1e-4)
                .findFirst()
                .orElse("");
    }

    /** The unit that a column's name gives: in brackets, or as its last word, as in flow_cfs. */
    public static String inName(String column) {
        Matcher brackets = Pattern.compile(".*[\\[(]([^\\[(]*)[\\])]\\s*").matcher(column);
        if (brackets.matches()) {
            return brackets.group(1).strip();
        }
        Matcher last = Pattern.compile("(?i).*?\\w[\\s_,/]+(?!in$)((?:[^\\s_,/]+[/_])?[^\\s_,/]+)")
                .matcher(column.strip());
        String words = last.matches() ? last.group(1).replace('_', '/') : "";
        return factor(words).isPresent() ? words : words.replaceFirst(".*/", "").replaceFirst("(?i)^in$", "");
    }
}
