package org.shockuq.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;

/**
 * A report as data. report.js draws it, and treats every string as text.
 *
 * @param methods those that a reader can switch on and off
 * @param hidden those that start switched off
 * @param times the output times to choose from, as they are shown
 */
public record Page(
        int formatVersion,
        String title,
        String subtitle,
        List<String> methods,
        List<String> hidden,
        List<String> times,
        List<String> variables,
        List<Part> parts) {
    /** Where a sweep or the paper keeps its page, so that its report can be rebuilt. */
    public static final String FILE = "figures.json";

    /**
     * A section.
     *
     * @param listing text to show as it is, or empty
     */
    public record Part(
            String heading,
            List<String> paragraphs,
            List<String> warnings,
            List<Figure> figures,
            List<TextTable> tables,
            String listing) {
        /** An empty paragraph, figure or table is left out. */
        public static Part of(String heading, String paragraph, List<Figure> figures, TextTable... tables) {
            List<String> paragraphs = paragraph.isEmpty() ? List.of() : List.of(paragraph);
            List<TextTable> filled =
                    Stream.of(tables).filter(table -> !table.rows().isEmpty()).toList();
            Stream<Figure> drawn =
                    figures.stream().filter(figure -> !figure.series().isEmpty());
            return new Part(heading, paragraphs, List.of(), drawn.toList(), filled, "");
        }

        public Part withWarnings(List<String> all) {
            return new Part(heading, paragraphs, all, figures, tables, listing);
        }

        /** This part's content, then that of another. */
        public Part plus(Part other) {
            return new Part(
                    heading,
                    both(paragraphs, other.paragraphs),
                    both(warnings, other.warnings),
                    both(figures, other.figures),
                    both(tables, other.tables),
                    listing + other.listing);
        }

        private static <T> List<T> both(List<T> first, List<T> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }
    }

    /** A page with no times or variables to choose from. */
    public static Page plain(String title, String subtitle, List<String> methods, List<Part> parts) {
        return new Page(Summary.FORMAT, title, subtitle, methods, List.of(), List.of(), List.of(), parts);
    }

    /** One file that needs no network. */
    public byte[] html() {
        return html(Atlas.EMPTY);
    }

    /** The same with maps, each of which goes into the part that has its heading. */
    public byte[] html(Atlas atlas) {
        String charts = resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js");
        Map<String, String> pieces = Map.of(
                "style",
                resource("report.css"),
                "data",
                embedded(this),
                "atlas",
                embedded(atlas),
                "script",
                resource("maps.js") + resource("report.js"),
                "charts",
                charts);
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(pieces.get(slot.group(1)))))
                .getBytes(UTF_8);
    }

    /** With no '<' in the data, nothing in it can close its script element or open a comment. */
    private static String embedded(Record data) {
        return new String(Json.compact(data), UTF_8).replace("<", "\\u003c");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
