package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.shockuq.problem.Problem;

/** Warns of keys that are valid, but that nothing in the case uses. */
final class UnusedKeys {
    private UnusedKeys() {}

    /** {@code sections} are those that hold each method's keys. */
    static List<String> warnings(
            ResolvedSettings settings, Problem problem, Map<String, List<String>> sections, List<String> listed) {
        List<String> changed = settings.changed();
        List<String> warnings = new ArrayList<>();
        // An equation class reaches its inputs in its own code.
        problem.inputs().names().stream()
                .filter(name -> changed.contains("random." + name + ".type")
                        && !changed.contains("equation.class")
                        && !settings.mentions(name, "random."))
                .forEach(name -> warnings.add("random." + name + " has no effect, since no formula uses it."));
        for (String key : changed) {
            List<String> users = sections.keySet().stream()
                    .filter(method ->
                            Objects.requireNonNull(sections.get(method)).contains(key.replaceFirst("\\..*", "")))
                    .toList();
            if (!users.isEmpty() && Collections.disjoint(users, listed)) {
                warnings.add(key + " has no effect, since methods does not list " + String.join(" or ", users) + ".");
            }
        }
        if (changed.contains("mc.quantity") && !changed.contains("mc.tolerance")) {
            warnings.add("mc.quantity has no effect without mc.tolerance.");
        }
        return warnings;
    }
}
