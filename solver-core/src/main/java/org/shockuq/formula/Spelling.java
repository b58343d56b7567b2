package org.shockuq.formula;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known name nearest to {@code name}, if one is near enough to be a slip. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> distance = candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .sorted()
                .min(Comparator.comparingDouble(distance))
                .filter(best -> distance.applyAsDouble(best) <= Math.max(1, Math.min(3, typed.length() / 3)));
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

    /** Edits between two words, where swapping neighbours is one edit. */
    private static int distance(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 8) {
            return Integer.MAX_VALUE;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
