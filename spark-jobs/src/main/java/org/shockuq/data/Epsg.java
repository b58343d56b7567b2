package org.shockuq.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;

/** The EPSG registry, as proj4j ships it. */
final class Epsg {

    private static final Map<Integer, Crs> ENTRIES = new TreeMap<>();

    static {
        Pattern.compile("(?m)^# (.*)\\R<(\\d+)> (.*?) *<>")
                .matcher(resource("/proj4/nad/epsg"))
                .results()
                .map(found -> new Crs(Integer.parseInt(found.group(2)), found.group(1), found.group(3)))
                .forEach(entry -> ENTRIES.put(entry.code(), entry));
    }

    private Epsg() {}

    /** Four megabytes, which most runs never need. */
    private static final class Texts {
        static final Map<Integer, String> BY_CODE = resource("/proj4/wkt/epsg.properties")
                .lines()
                .filter(line -> line.matches("\\d+=.*"))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(parts -> Integer.parseInt(parts[0]), parts -> parts[1], (one, other) -> one));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Epsg.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With no name and no parameters if the registry lacks it. */
    static Crs entry(int code) {
        return ENTRIES.getOrDefault(code, new Crs(code, "", ""));
    }

    /** A few of the newest have none. */
    static Optional<String> wellKnownText(int code) {
        return Optional.ofNullable(Texts.BY_CODE.get(code));
    }

    /** All the entries in use, beginning with those whose own or whose datum's name is most like one that a program has spelt its own way. */
    static Stream<Crs> likest(String name, String datum) {
        Set<String> ownPairs = pairs(name);
        Set<String> datumPairs = pairs(datum.replaceFirst("^D_", ""));
        Pattern inText = Pattern.compile("DATUM\\[\"([^\"]*)");
        List<Crs> all = ENTRIES.values().stream()
                .filter(entry -> !entry.name().endsWith("(deprecated)"))
                .toList();
        return Arrays.stream(Doubles.order(all.size(), index -> {
                    Crs entry = all.get(index);
                    Matcher full = inText.matcher(wellKnownText(entry.code()).orElse(""));
                    double ofDatum = Math.max(
                            likeness(datumPairs, pairs(entry.name().replaceFirst(" / .*", ""))),
                            full.find() ? likeness(datumPairs, pairs(full.group(1))) : 0);
                    return -(likeness(ownPairs, pairs(entry.name())) + ofDatum);
                }))
                .mapToObj(all::get);
    }

    private static Set<String> pairs(String name) {
        String bare = CrsDefinition.bare(name).replaceAll("19(\\d\\d)", "$1");
        return IntStream.range(1, bare.length())
                .mapToObj(k -> bare.substring(k - 1, k + 1))
                .collect(Collectors.toSet());
    }

    /** Dice's coefficient of the pairs of letters. */
    private static double likeness(Set<String> some, Set<String> others) {
        return 2.0 * some.stream().filter(others::contains).count() / Math.max(1, some.size() + others.size());
    }
}
