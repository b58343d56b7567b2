package org.shockuq.casefile;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.data.Text;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/** One object of a case file. Every value that is read, or defaulted, is also noted for the resolved case. */
public final class Section {
    public static final String AUTO = "auto";
    private final String prefix;
    private final ConfigObject object;
    private final ResolvedSettings resolved;

    Section(String prefix, ConfigObject object, ResolvedSettings resolved) {
        this.prefix = prefix;
        this.object = object;
        this.resolved = resolved;
    }

    /** The text of the location of the file in which a key was set. */
    String origin(String key) {
        return value(key).origin().withLineNumber(-1).description();
    }

    private ConfigValue value(String key) {
        return Objects.requireNonNull(object.get(key));
    }

    String path(String key) {
        return prefix + key;
    }

    BadSetting fault(String key, String words) {
        return new BadSetting(path(key), words);
    }

    /** The same section, for a reading that the resolved case does not note. */
    Section unnoted() {
        return new Section(prefix, object, new ResolvedSettings());
    }

    /** Counts something that a key stands for in the fingerprint. */
    void identify(String key, String digest) {
        resolved.identify(path(key) + ".digest", digest);
    }

    /** Its keys, by the one of {@code names} that each means. */
    Map<String, String> byName(List<String> names) {
        only(Stream.concat(names.stream(), keys().stream().filter(key -> names.contains(Text.meant(key, names))))
                .toList());
        return keys().stream()
                .collect(
                        Collectors.toMap(key -> Text.meant(key, names), key -> key, (one, other) -> one, TreeMap::new));
    }

    /** Refuses any key but these. */
    public Section only(String... known) {
        return only(List.of(known));
    }

    Section only(Collection<String> allowed) {
        for (String key : keys()) {
            if (!allowed.contains(key)) {
                throw fault(key, "is not a key here. " + Spelling.advice(key, allowed));
            }
        }
        return this;
    }

    /** Refuses two keys that exclude each other. */
    void refuseBoth(String one, String other) {
        if (has(one) && has(other)) {
            throw fault(one, "and " + path(other) + " are both set. Keep one.");
        }
    }

    /** Refuses any key that has not been read. A section with required keys calls {@link #only} first instead. */
    public void refuseUnread() {
        only(resolved.keysUnder(prefix));
    }

    List<String> keys() {
        return object.keySet().stream().filter(this::has).sorted().toList();
    }

    boolean has(String key) {
        ConfigValue value = object.get(key);
        return value != null && value.valueType() != ConfigValueType.NULL;
    }

    public boolean isSection(String key) {
        return object.get(key) instanceof ConfigObject;
    }

    /** An inner object; an empty one if it is not given. */
    public Section section(String key) {
        if (has(key) && !isSection(key)) {
            throw fault(key, "is a single value, but has keys of its own. Write " + path(key) + " { key = value }.");
        }
        ConfigObject empty = ConfigFactory.empty().root();
        return new Section(path(key) + ".", object.get(key) instanceof ConfigObject inner ? inner : empty, resolved);
    }

    Section required(String key) {
        if (!has(key)) {
            throw fault(key, "is missing. Every case needs equation, domain, time.end, initial and boundary.");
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
            return scalar(key, value(key));
        }
        if (fallback == null) {
            throw fault(key, "is missing. Add it.");
        }
        return fallback;
    }

    private String scalar(String key, ConfigValue value) {
        if (value instanceof ConfigObject || value instanceof ConfigList) {
            throw fault(key, "holds a list or an object where one value belongs. Give a single value.");
        }
        return value.unwrapped() instanceof Double number
                ? Text.of(number)
                : String.valueOf(value.unwrapped()).strip();
    }

    /** Notes a value for the resolved case, and whether it is the key's default, however that was written. */
    void note(String key, String rendered, @Nullable String fallback) {
        UnaryOperator<String> plain = text ->
                Text.number(text).isPresent() ? Text.of(Text.number(text).getAsDouble()) : text.replace("\"", "");
        resolved.add(
                path(key), rendered, fallback != null && plain.apply(rendered).equals(plain.apply(fallback)));
    }

    String text(String key, String fallback) {
        String text = raw(key, fallback);
        note(key, ConfigUtil.quoteString(text), fallback);
        return text;
    }

    public double number(String key) {
        return number(key, null);
    }

    /** A number, or a formula of numbers such as "2*pi". */
    public double number(String key, @Nullable String fallback) {
        double value = parseNumber(key, raw(key, fallback));
        note(key, Text.of(value), fallback);
        return value;
    }

    double parseNumber(String key, String text) {
        if (Text.mayGroupThousands(text, ',')) {
            throw fault(
                    key,
                    "is " + Text.quoted(text)
                            + ", which is ambiguous: a comma may be a decimal comma or may separate thousands. Write it without.");
        }
        double value = Text.number(text).orElseGet(() -> FormulaText.constant(text));
        if (!Double.isFinite(value)) {
            throw fault(key, "is " + Text.quoted(text) + ". Give a finite number.");
        }
        return value;
    }

    public long whole(String key, String fallback, long least, long most) {
        String text = raw(key, fallback);
        double value = parseNumber(key, text);
        if (value != Math.rint(value)) {
            throw fault(key, "is " + Text.quoted(text) + ". Give a whole number.");
        }
        BadSetting.requireBetween(path(key), value, (double) least, (double) most);
        long whole = text.matches("-?\\d+") ? new BigDecimal(text).longValue() : (long) value;
        note(key, Long.toString(whole), fallback);
        return whole;
    }

    /** Whether the key is left out or set to {@code word}; if so, that is noted. */
    public boolean is(String key, String word) {
        boolean is = raw(key, word).equalsIgnoreCase(word);
        if (is) {
            note(key, word, word);
        }
        return is;
    }

    /** A count in a range, or 0 for auto. */
    public int countOrAuto(String key, int least, int most) {
        return is(key, AUTO) ? 0 : (int) whole(key, AUTO, least, most);
    }

    /** A positive number, or 0 for {@code word}. */
    public double positiveOr(String key, String word) {
        if (is(key, word)) {
            return 0;
        }
        double value = number(key);
        BadSetting.requirePositive(path(key), value);
        return value;
    }

    String word(String key, @Nullable String fallback, List<String> words) {
        if (!has(key) && fallback == null) {
            throw fault(key, "is missing. Use one of: " + String.join(", ", words) + ".");
        }
        String word = known(key, raw(key, fallback), words);
        note(key, word, fallback);
        return word;
    }

    private String known(String key, String text, List<String> words) {
        String word = Text.meant(text, words);
        if (!words.contains(word)) {
            throw fault(
                    key, Text.quoted(text) + " is not known. " + Spelling.advice(word.toLowerCase(Locale.ROOT), words));
        }
        return word;
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = choices.stream().map(Section::spelling).toList();
        return choices.get(words.indexOf(word(key, spelling(fallback), words)));
    }

    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean flag(String key) {
        boolean on = List.of("true", "yes", "on")
                .contains(known(key, raw(key, "false"), List.of("true", "false", "yes", "no", "on", "off")));
        note(key, Boolean.toString(on), "false");
        return on;
    }

    /** A list's items; a single value is a list of one. */
    private List<ConfigValue> values(String key) {
        if (!has(key)) {
            return List.of();
        }
        return value(key) instanceof ConfigList list ? list : List.of(value(key));
    }

    private List<String> items(String key, List<String> fallback) {
        return has(key) ? values(key).stream().map(item -> scalar(key, item)).toList() : fallback;
    }

    /** Distinct words, in the order given. */
    public List<String> words(String key, List<String> fallback, List<String> words) {
        List<String> chosen = items(key, fallback).stream()
                .flatMap(item -> Arrays.stream(item.split(",", -1)))
                .map(item -> known(key, item.strip(), words))
                .distinct()
                .toList();
        if (chosen.isEmpty()) {
            throw fault(key, "is empty. List one or more of: " + String.join(", ", words) + ".");
        }
        note(key, chosen.toString(), fallback.toString());
        return chosen;
    }

    /** Names as they are listed. One that differs from a {@code known} one in letter case alone is taken for it. */
    List<String> names(String key, List<String> known) {
        List<String> names = items(key, List.of()).stream()
                .map(item -> Text.meant(item, known))
                .toList();
        note(key, names.stream().map(ConfigUtil::quoteString).toList().toString(), "[]");
        return names;
    }

    /** Hands each object of a list to {@code read}; a single one needs no list about it. {@code form} is an example. */
    void objects(String key, String form, Consumer<Section> read) {
        List<String> rendered = new ArrayList<>();
        for (ConfigValue item : values(key)) {
            if (!(item instanceof ConfigObject inner)) {
                throw fault(key, "is not a list of objects. Write it as " + form + ".");
            }
            ResolvedSettings settings = new ResolvedSettings();
            read.accept(new Section(path(key) + ".", Hocon.folded(inner, ""), settings));
            rendered.add(settings.asObject(path(key) + "."));
        }
        note(key, rendered.toString(), "[]");
    }

    /** Distinct numbers, rising. */
    public double[] numbers(String key, int most, double... fallback) {
        List<String> defaults = Arrays.stream(fallback).mapToObj(Text::of).toList();
        List<String> items = items(key, defaults);
        if (!isList(key) && items.size() == 1 && items.get(0).matches("[^()]*,.*")) {
            throw fault(
                    key,
                    "is " + Text.quoted(items.get(0))
                            + ", which is ambiguous: it may be a list, or have a decimal comma. Write a list in brackets, as [0, 1.5].");
        }
        if (items.size() > most) {
            throw fault(key, "has " + items.size() + " values. Give at most " + most + ".");
        }
        double[] values = Doubles.distinct(items.stream().mapToDouble(item -> parseNumber(key, item)));
        note(key, rendered(values), defaults.toString());
        return values;
    }

    boolean isList(String key) {
        return object.get(key) instanceof ConfigList;
    }

    /** One number for each axis of a plane, as [along x, along y]; a single one serves both. */
    double[] perAxis(String key, @Nullable String fallback) {
        List<String> items = isList(key) ? pair(key, "[along x, along y]") : Collections.nCopies(2, raw(key, fallback));
        if (items.get(0).matches("[\\d.]+\\s*[x×]\\s*[\\d.]+")) {
            throw fault(key, "is " + Text.quoted(items.get(0)) + ". Write it as [along x, along y].");
        }
        double[] values =
                items.stream().mapToDouble(item -> parseNumber(key, item)).toArray();
        note(key, rendered(values), null);
        return values;
    }

    List<String> pair(String key, String form) {
        List<String> items = items(key, List.of());
        if (items.size() != 2) {
            throw fault(key, "has " + items.size() + " values. Give two, as " + form + ".");
        }
        return items;
    }

    private static String rendered(double[] values) {
        return Arrays.stream(values).mapToObj(Text::of).toList().toString();
    }

    /** The sections at any depth that name a file. */
    Stream<Section> files() {
        return keys().stream()
                .filter(this::isSection)
                .map(this::section)
                .flatMap(inner -> inner.has("file") && !inner.isSection("file") ? Stream.of(inner) : inner.files());
    }

    /** Points of a plane, as a list of [x, y]; a single point needs no list about it. */
    public List<double[]> points(String key, int most) {
        List<ConfigValue> listed = values(key);
        if (!listed.isEmpty() && listed.stream().noneMatch(ConfigList.class::isInstance)) {
            listed = List.of(value(key));
        }
        List<double[]> points = new ArrayList<>();
        for (ConfigValue item : listed) {
            if (!(item instanceof ConfigList point) || point.size() != 2 || listed.size() > most) {
                throw fault(
                        key,
                        "must list up to " + most + " points of the plane. Write them as [[0.5, 0.2], [0.7, 0.2]].");
            }
            points.add(Doubles.of(2, axis -> parseNumber(key, scalar(key, point.get(axis)))));
        }
        note(key, points.stream().map(Section::rendered).toList().toString(), "[]");
        return points;
    }
}
