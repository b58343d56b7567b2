package org.shockuq.formula;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.shockuq.math.Numbers;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known name nearest to {@code name}, if one is near enough to be a slip. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(Numbers.clamp(typed.length() / 3, 1, 3));
        ToIntFunction<String> distance = candidate -> edits.apply(typed, candidate.toLowerCase(Locale.ROOT));
        // A distance beyond the limit is −1.
        return known.stream()
                .sorted()
                .filter(candidate -> distance.applyAsInt(candidate) >= 0)
                .min(Comparator.comparingInt(distance));
    }

    /** "Did you mean …?" where there is a near name, else the list of known ones. */
    public static String advice(String name, Collection<String> known) {
        String all = known.isEmpty()
                ? "No name is known here."
                : "Use one of: " + String.join(", ", new TreeSet<>(known)) + ".";
        // Any very short name is one slip from another, so the guess says little.
        String rest = name.length() <= 2 && known.size() > 1 ? " " + all : "";
        return nearest(name, known)
                .map(best -> "Did you mean '" + best + "'?" + rest)
                .orElse(all);
    }
}
