package org.shockuq.run;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.BadSetting;
import org.shockuq.run.method.Plan;
import org.shockuq.store.Folder;

/**
 * A case at every combination of some keys' values.
 *
 * @param combinations one value per key, with the last key changing fastest
 */
public record KeySweep(List<String> keys, List<List<String>> combinations) {
    private static final int MAX_RUNS = 1000;

    /** Reads settings of the form KEY=A,B,C. A comma inside brackets or quotes belongs to its value. */
    public static KeySweep of(List<String> varied) {
        List<String> keys = new ArrayList<>();
        List<List<String>> combinations = List.of(List.of());
        for (String setting : varied) {
            int equals = setting.indexOf('=');
            List<String> values = values(setting.substring(equals + 1));
            String key = setting.substring(0, Math.max(0, equals)).strip();
            if (key.isEmpty() || values.contains("") || keys.contains(key)) {
                throw new BadSetting(
                        "--vary",
                        "needs KEY=A,B,C with each key once and no empty value. Write, for example, --vary domain.cells=100,200,400.");
            }
            if ((long) combinations.size() * values.size() > MAX_RUNS) {
                throw new BadSetting("--vary", "asks for more than " + MAX_RUNS + " runs. Use fewer values.");
            }
            keys.add(key);
            combinations = combinations.stream()
                    .flatMap(earlier -> values.stream()
                            .map(value -> Stream.concat(earlier.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return new KeySweep(keys, combinations);
    }

    private static List<String> values(String list) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int at = 0; at < list.length(); at++) {
            char character = list.charAt(at);
            quoted ^= character == '"';
            depth += quoted ? 0 : "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
            if (character == ',' && depth == 0 && !quoted) {
                values.add(list.substring(start, at).strip());
                start = at + 1;
            }
        }
        values.add(list.substring(start).strip());
        return values.stream().distinct().toList();
    }

    /** The runs. Each is named by its values, so a sweep that gains a value keeps the runs that it has. */
    public Study study(Function<List<String>, Plan> withSettings, Folder folder) {
        List<Study.Member> members = new ArrayList<>();
        for (List<String> values : combinations) {
            List<String> settings = IntStream.range(0, keys.size())
                    .mapToObj(key -> keys.get(key) + "=" + values.get(key))
                    .toList();
            String spelt = String.join("_", settings);
            String name = spelt.replace('=', '-').replaceAll("[^\\w.-]+", "-");
            if (name.length() > 80 || !spelt.matches("[\\w.=-]*")) {
                name = name.substring(0, Math.min(60, name.length())) + "-"
                        + HexFormat.of().toHexDigits(spelt.hashCode());
            }
            members.add(new Study.Member(name, withSettings.apply(settings)));
        }
        return new Study(folder, members);
    }
}
