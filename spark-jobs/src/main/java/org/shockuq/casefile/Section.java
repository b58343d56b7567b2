package org.shockuq.casefile;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shockuq.formula.Formula;
import org.shockuq.formula.FormulaException;
import org.shockuq.formula.Program;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;

/** One object of a case file. Every value that is read, or defaulted, is also noted for the resolved case. */
final class Section {
    static final String AUTO = "auto";
    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*");

    private final String prefix;
    private final ConfigObject object;
    private final Map<String, String> resolved;

    Section(String prefix, ConfigObject object, Map<String, String> resolved) {
        this.prefix = prefix;
        this.object = object;
        this.resolved = resolved;
    }

    String path(String key) {
        return prefix + key;
    }

    /** Refuses any key but these. */
    Section only(String... known) {
        List<String> allowed = List.of(known);
        for (String key : keys()) {
            if (!allowed.contains(key)) {
                throw new BadSetting(path(key), "is not a key here. " + Spelling.advice(key, allowed));
            }
        }
        return this;
    }

    List<String> keys() {
        return object.keySet().stream().filter(this::has).sorted().toList();
    }

    boolean has(String key) {
        ConfigValue value = object.get(key);
        return value != null && value.valueType() != ConfigValueType.NULL;
    }

    boolean isSection(String key) {
        return object.get(key) instanceof ConfigObject;
    }

    /** An inner object; an empty one if it is not given. */
    Section section(String key) {
        if (has(key) && !isSection(key)) {
            throw new BadSetting(
                    path(key), "is a single value, but has keys of its own. Write " + path(key) + " { key = value }.");
        }
        return new Section(
                path(key) + ".",
                object.get(key) instanceof ConfigObject inner
                        ? inner
                        : ConfigFactory.empty().root(),
                resolved);
    }

    Section required(String key) {
        if (!has(key)) {
            throw new BadSetting(
                    path(key), "is missing. Every case needs equation, domain, time.end, initial and boundary.");
        }
        return section(key);
    }

    /** Runs a constructor whose faults name keys relative to this section. */
    <T> T checked(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (BadSetting fault) {
            throw fault.under(prefix.substring(0, prefix.length() - 1));
        }
    }

    /** The value as it was written, without noting it. */
    String raw(String key, @Nullable String fallback) {
        if (has(key)) {
            return scalar(key, Objects.requireNonNull(object.get(key)));
        }
        if (fallback == null) {
            throw new BadSetting(path(key), "is missing. Add it.");
        }
        return fallback;
    }

    private String scalar(String key, ConfigValue value) {
        if (value instanceof ConfigObject || value instanceof ConfigList) {
            throw new BadSetting(path(key), "holds a list or an object where one value belongs. Give a single value.");
        }
        return value.unwrapped() instanceof Double number
                ? Text.of(number)
                : String.valueOf(value.unwrapped()).strip();
    }

    void note(String key, String rendered) {
        resolved.put(path(key), rendered);
    }

    String text(String key, String fallback) {
        String text = raw(key, fallback);
        note(key, ConfigUtil.quoteString(text));
        return text;
    }

    double number(String key) {
        return number(key, null);
    }

    /** A number, or a formula of numbers such as "2*pi". */
    double number(String key, @Nullable String fallback) {
        double value = parseNumber(key, raw(key, fallback));
        note(key, Text.of(value));
        return value;
    }

    private double parseNumber(String key, String text) {
        if (Text.mayGroupThousands(text, ',')) {
            throw new BadSetting(
                    path(key),
                    "is " + Text.quoted(text)
                            + ", which is ambiguous: a comma may be a decimal comma or may separate thousands. Write it without.");
        }
        double value = Text.number(text).orElseGet(() -> constant(text));
        if (!Double.isFinite(value)) {
            throw new BadSetting(path(key), "is " + Text.quoted(text) + ". Give a finite number.");
        }
        return value;
    }

    private static double constant(String text) {
        try {
            Formula formula = Formula.parse(text);
            if (!formula.names().isEmpty()) {
                return Double.NaN;
            }
            Program program = new Program(List.of(formula), List.of());
            double[] registers = program.newRegisters();
            program.evaluate(registers);
            return program.result(registers, 0);
        } catch (FormulaException e) {
            return Double.NaN;
        }
    }

    long whole(String key, String fallback, long least, long most) {
        String text = raw(key, fallback);
        double value = parseNumber(key, text);
        if (value != Math.rint(value)) {
            throw new BadSetting(path(key), "is " + Text.quoted(text) + ". Give a whole number.");
        }
        BadSetting.requireBetween(path(key), value, (double) least, (double) most);
        long whole = text.matches("-?\\d+") ? new BigDecimal(text).longValue() : (long) value;
        note(key, Long.toString(whole));
        return whole;
    }

    /** Whether the key is left out or set to {@code word}; if so, that is noted. */
    boolean is(String key, String word) {
        boolean is = raw(key, word).equalsIgnoreCase(word);
        if (is) {
            note(key, word);
        }
        return is;
    }

    /** A count from 1, or 0 for auto. */
    int countOrAuto(String key, int most) {
        return is(key, AUTO) ? 0 : (int) whole(key, AUTO, 1, most);
    }

    /** A positive number, or 0 for {@code word}. */
    double positiveOr(String key, String word) {
        if (is(key, word)) {
            return 0;
        }
        double value = number(key);
        BadSetting.requirePositive(path(key), value);
        return value;
    }

    String word(String key, @Nullable String fallback, List<String> words) {
        if (!has(key) && fallback == null) {
            throw new BadSetting(path(key), "is missing. Use one of: " + String.join(", ", words) + ".");
        }
        String word = known(key, raw(key, fallback), words);
        note(key, word);
        return word;
    }

    private String known(String key, String text, List<String> words) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw new BadSetting(path(key), Text.quoted(text) + " is not known. " + Spelling.advice(word, words));
        }
        return word;
    }

    <E extends Enum<E>> E choice(String key, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = choices.stream().map(Section::spelling).toList();
        return choices.get(words.indexOf(word(key, spelling(fallback), words)));
    }

    static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean flag(String key) {
        boolean on = List.of("true", "yes", "on")
                .contains(known(key, raw(key, "false"), List.of("true", "false", "yes", "no", "on", "off")));
        note(key, Boolean.toString(on));
        return on;
    }

    /** A list's items; a single value is a list of one. */
    private List<String> items(String key, List<String> fallback) {
        if (!has(key)) {
            return fallback;
        }
        return object.get(key) instanceof ConfigList list
                ? list.stream().map(item -> scalar(key, item)).toList()
                : List.of(raw(key, null));
    }

    /** Distinct words, in the order given. */
    List<String> words(String key, List<String> fallback, List<String> words) {
        List<String> chosen = items(key, fallback).stream()
                .flatMap(item -> Arrays.stream(item.split(",", -1)))
                .map(item -> known(key, item.strip(), words))
                .distinct()
                .toList();
        if (chosen.isEmpty()) {
            throw new BadSetting(path(key), "is empty. List one or more of: " + String.join(", ", words) + ".");
        }
        note(key, chosen.toString());
        return chosen;
    }

    /** Distinct numbers, rising. */
    double[] numbers(String key, int most, double... fallback) {
        List<String> items =
                items(key, Arrays.stream(fallback).mapToObj(Text::of).toList());
        if (!(object.get(key) instanceof ConfigList)
                && items.size() == 1
                && items.get(0).matches("[^()]*,.*")) {
            throw new BadSetting(
                    path(key),
                    "is " + Text.quoted(items.get(0))
                            + ", which is ambiguous: it may be a list, or have a decimal comma. Write a list in brackets, as [0, 1.5].");
        }
        if (items.size() > most) {
            throw new BadSetting(path(key), "has " + items.size() + " values. Give at most " + most + ".");
        }
        double[] values = items.stream()
                .mapToDouble(item -> parseNumber(key, item) + 0.0)
                .sorted()
                .distinct()
                .toArray();
        note(key, Arrays.stream(values).mapToObj(Text::of).toList().toString());
        return values;
    }

    /** A formula. A name that differs from one of {@code names} in letter case alone is taken for it. */
    Formula formula(String key, @Nullable String fallback, List<String> names) {
        String written = raw(key, fallback);
        OptionalDouble number = Text.number(written);
        String text = number.isPresent() && Double.isFinite(number.getAsDouble())
                ? Text.of(parseNumber(key, written))
                : NAME.matcher(written)
                        .replaceAll(name -> names.contains(name.group())
                                ? name.group()
                                : names.stream()
                                        .filter(name.group()::equalsIgnoreCase)
                                        .findFirst()
                                        .orElse(name.group()));
        try {
            Formula formula = Formula.parse(text);
            note(key, number.isPresent() ? text : ConfigUtil.quoteString(text));
            return formula;
        } catch (FormulaException e) {
            throw new BadSetting(path(key), String.valueOf(e.getMessage()));
        }
    }
}
