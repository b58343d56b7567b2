package org.shockuq.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One node of a CRS in well-known text, such as {@code UNIT["metre", 1]}.
 *
 * @param words its strings and numbers, in their order
 */
record Wkt(String keyword, List<String> words, List<Wkt> children) {
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\"\\[\\]()]++)");

    /** A node without a keyword, over all those of a text. */
    static Wkt parse(String text) {
        Wkt root = new Wkt("", new ArrayList<>(), new ArrayList<>());
        Deque<Wkt> open = new ArrayDeque<>(List.of(root));
        for (Matcher token = TOKEN.matcher(text); token.find() && !open.isEmpty(); ) {
            if (token.group(2) != null) {
                Wkt child = new Wkt(token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
                open.getFirst().children.add(child);
                open.push(child);
            } else if (token.group(3) != null) {
                open.pop();
            } else {
                open.getFirst().words.add(token.group(1) != null ? token.group(1) : token.group(4));
            }
        }
        return root;
    }

    /** The nodes at any depth below it whose keywords match, the shallowest first. */
    Stream<Wkt> all(String keywords) {
        List<Wkt> below = new ArrayList<>(children);
        for (int next = 0; next < below.size(); next++) {
            below.addAll(below.get(next).children);
        }
        return below.stream().filter(node -> node.keyword.matches(keywords));
    }

    Optional<Wkt> first(String keywords) {
        return all(keywords).findFirst();
    }

    Optional<Wkt> child(String keywords) {
        return children.stream().filter(node -> node.keyword.matches(keywords)).findFirst();
    }

    String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    /** NaN if it is none. */
    double number(int index) {
        return Text.numberOrNaN(word(index));
    }
}
