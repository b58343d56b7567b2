package org.shockuq.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/**
 * An ESRI ASCII grid: a header of named numbers, then the values from the top row down. It may have passed through a
 * spreadsheet, and its rows may be wrapped in any way.
 */
final class EsriGrid {
    private static final Pattern HEADER = Pattern.compile(
            "(?i)[\\s\"',;|]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\\b[\\s\"',;|=:]*([^\\s\"';|]*?)[\\s\"',;|]*");

    /** The header begins among the first so many lines. */
    private static final int TITLE_LINES = 100;

    /** What the format takes for a missing value if the header names none. */
    private static final String USUAL_MISSING = "-9999";

    private final String key;
    private final Map<String, String> header = new HashMap<>();

    private EsriGrid(String key) {
        this.key = key;
    }

    /** The grid, if the file is one. Its values belong to the cells' centres. */
    static Optional<Lattice> read(byte[] bytes, String key) {
        List<String> lines = Text.decode(bytes, key).lines().toList();
        EsriGrid grid = new EsriGrid(key);
        int end = 0;
        for (int line = 0; line < Math.min(TITLE_LINES, lines.size()); line++) {
            Matcher entry = HEADER.matcher(lines.get(line));
            if (entry.matches()) {
                grid.header.put(
                        entry.group(1)
                                .toLowerCase(Locale.ROOT)
                                .replace("centre", "center")
                                .replace("_value", ""),
                        entry.group(2));
                end = line + 1;
            }
        }
        return grid.header.containsKey("ncols") || grid.header.containsKey("nrows")
                ? Optional.of(grid.lattice(lines, end))
                : Optional.empty();
    }

    private double number(String name) {
        String text = header.get(name);
        double value = text == null ? Double.NaN : Text.number(text).orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            throw new BadSetting(
                    key,
                    "has no number for " + name
                            + ". An ESRI ASCII grid begins with ncols, nrows, xllcorner, yllcorner and cellsize.");
        }
        return value;
    }

    private double[] centres(String axis, String count) {
        String spacing = header.containsKey("d" + axis) ? "d" + axis : "cellsize";
        double width = number(spacing);
        double cells = number(count);
        if (width <= 0 || cells < 1 || cells != Math.rint(cells) || cells > Location.MAX_BYTES / 16.0) {
            throw new BadSetting(
                    key,
                    "has " + count + " " + Text.of(cells) + " and " + spacing + " " + Text.of(width)
                            + ". Give a whole number of cells, and a size above 0.");
        }
        double first = header.containsKey(axis + "llcenter")
                ? number(axis + "llcenter")
                : number(axis + "llcorner") + width / 2;
        return Doubles.of((int) cells, cell -> first + cell * width);
    }

    private Lattice lattice(List<String> lines, int first) {
        double[] xs = centres("x", "ncols");
        double[] ys = centres("y", "nrows");
        long wanted = (long) xs.length * ys.length;
        // Commas are decimal commas if the values are all there without splitting at them.
        Pattern spaces = Pattern.compile("[^\\s\"';|]+");
        long spaced = IntStream.range(first, lines.size())
                .mapToLong(
                        line -> spaces.matcher(bare(lines.get(line))).results().count())
                .sum();
        boolean listed =
                spaced < wanted || lines.subList(first, lines.size()).stream().anyMatch(line -> line.contains(", "));
        double[] values = values(lines, first, listed ? Pattern.compile("[^\\s\"';|,]+") : spaces);
        if (values.length != wanted) {
            throw new BadSetting(
                    key,
                    "has " + values.length + " values, but ncols × nrows is " + wanted
                            + ". Mend the header, or save the whole grid again.");
        }
        return new Lattice(
                xs,
                ys,
                List.of(Doubles.of(
                        values.length, i -> values[(ys.length - 1 - i / xs.length) * xs.length + i % xs.length])));
    }

    private static String bare(String line) {
        return line.stripLeading().startsWith("#") ? "" : line;
    }

    private double[] values(List<String> lines, int first, Pattern word) {
        String missing = header.getOrDefault("nodata", USUAL_MISSING);
        // Programs print the mark of a single-precision grid to different numbers of digits.
        float mark = (float) Text.number(missing).orElse(Double.NaN);
        DoubleStream.Builder values = DoubleStream.builder();
        for (int line = first; line < lines.size(); line++) {
            for (Matcher found = word.matcher(bare(lines.get(line))); found.find(); ) {
                String text = found.group();
                double value = Text.number(text).orElse(Double.NaN);
                if (!Double.isFinite(value) && !text.equalsIgnoreCase(missing) && !text.matches("(?i)-?nan")) {
                    throw new BadSetting(
                            key,
                            "line " + (line + 1) + " holds " + Text.quoted(text)
                                    + ". Give a finite number, or the NODATA_value.");
                }
                values.add(
                        value == mark || (float) value == mark || (Math.abs(mark) > 1e30 && Math.abs(value) > 1e30)
                                ? Double.NaN
                                : value);
            }
        }
        return values.build().toArray();
    }
}
