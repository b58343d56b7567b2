package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** Every setting of a case in the order in which it was read, defaults included. */
final class ResolvedSettings {

    private final Map<String, String> all = new LinkedHashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, String> digests = new LinkedHashMap<>();

    void add(String key, String value, boolean isDefault) {
        all.put(key, value);
        if (!isDefault) {
            changed.add(key);
        }
    }

    /** The keys that are not at their defaults. */
    List<String> changed() {
        return List.copyOf(changed);
    }

    /** Whether a name stands in any setting outside a section. */
    boolean mentions(String name, String outside) {
        Pattern word = Pattern.compile("(?U)\\b" + Pattern.quote(name) + "(_[xy])?\\b");
        return all.entrySet().stream()
                .anyMatch(entry -> !entry.getKey().startsWith(outside)
                        && word.matcher(entry.getValue()).find());
    }

    void identify(String key, String digest) {
        digests.put(key, digest);
    }

    /** The keys that have been read directly under a section's prefix. */
    List<String> keysUnder(String prefix) {
        return all.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).replaceFirst("\\..*", ""))
                .toList();
    }

    /** All of them on one line, without their common prefix. */
    String asObject(String prefix) {
        return all.entrySet().stream()
                .map(entry -> entry.getKey().substring(prefix.length()) + " = " + entry.getValue())
                .collect(Collectors.joining(", ", "{ ", " }"));
    }

    String text() {
        return render(all);
    }

    /** A digest that two cases share if they differ only in their samples or their title. */
    String fingerprint(Map<String, byte[]> files) {
        String settings = (render(all) + render(digests)).replaceAll("(?m)^(mc\\.samples|title) = .*\n", "");
        MessageDigest digest = DigestUtils.getSha256Digest();
        digest.update(settings.getBytes(UTF_8));
        files.values().forEach(digest::update);
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    private static String render(Map<String, String> settings) {
        StringBuilder text = new StringBuilder("# A shockuq case with every setting resolved.\n");
        String previous = "";
        for (Map.Entry<String, String> entry : settings.entrySet()) {
            String section =
                    entry.getKey().substring(0, Math.max(0, entry.getKey().indexOf('.')));
            text.append((section.equals(previous) ? "" : "\n") + entry.getKey() + " = " + entry.getValue() + "\n");
            previous = section;
        }
        return text.toString();
    }
}
