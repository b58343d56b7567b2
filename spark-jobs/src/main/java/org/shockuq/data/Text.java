package org.shockuq.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shockuq.math.BadSetting;

/** Text and numbers as people's programs write them. */
public final class Text {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eEdD][-+]?\\d+)?");

    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}");

    private Text() {}

    /** Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends, spaces, quotes and minus signs. */
    public static String decode(byte[] bytes, String key) {
        String text = new String(bytes, charsetOf(bytes));
        text = text.replace("\uFEFF", "").replaceFirst("[\\x00\\x1A]{1,4096}\\z", "");
        if (text.indexOf(0) >= 0) {
            throw new BadSetting(
                    key,
                    "is not a text file, or is cut short. Save it as plain text or CSV, not as a workbook or an archive.");
        }
        return text.replaceAll("\r\r?\n|\r", "\n").replace('\u00A0', ' ').replace('\u2212', '-');
    }

    /** That of a text, or of its beginning. ICU gives any bytes a confidence of 10 as UTF-16, and text that is padded with zeros 25 as UTF-32. */
    static Charset charsetOf(byte[] bytes) {
        return Charset.forName(
                Arrays.stream(new CharsetDetector().setText(bytes).detectAll())
                        .filter(match -> "UTF-8".equals(match.getName())
                                || (match.getName().startsWith("UTF") && match.getConfidence() > 25))
                        .map(CharsetMatch::getName)
                        .findFirst()
                        .orElse("windows-1252"));
    }

    /** A number with a decimal point or comma, and an exponent in E or in Fortran's D. */
    public static OptionalDouble number(String text) {
        String bare = text.strip();
        return NUMBER.matcher(bare).matches()
                ? OptionalDouble.of(Double.parseDouble(
                        bare.replace(',', '.').replace('d', 'e').replace('D', 'e')))
                : OptionalDouble.empty();
    }

    /** The same with NaN for a text that is none. */
    public static double numberOrNaN(String text) {
        return number(text).orElse(Double.NaN);
    }

    static boolean isNumber(String text) {
        return number(text).isPresent();
    }

    /** The first group of a pattern's first match; "" if that group takes no part in it. */
    static Optional<String> find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        return found.find() ? Optional.of(Objects.requireNonNullElse(found.group(1), "")) : Optional.empty();
    }

    /** The one of {@code names} that a word means, whatever its letter case; else the word itself. */
    public static String meant(String word, Collection<String> names) {
        return names.contains(word)
                ? word
                : names.stream().filter(word::equalsIgnoreCase).findFirst().orElse(word);
    }

    /** Whether {@code mark} could separate thousands in the number, as in 1,250. */
    public static boolean mayGroupThousands(String number, char mark) {
        Pattern grouped = mark == ',' ? GROUPED_BY_COMMAS : GROUPED_BY_POINTS;
        return number.indexOf(mark) > 0 && grouped.matcher(number).matches();
    }

    /** The shortest digits that read back as the value, the same on every JDK; empty for NaN. */
    public static String of(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true).replace('E', 'e');
    }

    /** A user's text, short enough for a message and with nothing in it that a terminal would obey. */
    public static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cntrl}", " ") + "'";
    }
}
