package org.shockuq.data;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An ESRI ASCII grid: a header of named numbers, then the values from the top row down. It may have passed through a
 * spreadsheet, and its rows may be wrapped in any way. Its CRS is in the .prj beside it.
 */
final class EsriGrid implements RasterFile {
    private static final Pattern HEADER = Pattern.compile(
            "(?i)[\\s\"',;|]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\\b[\\s\"',;|=:]*([^\\s\"';|]*?)[\\s\"',;|]*");

    /** The header begins among the first so many lines. */
    private static final int TITLE_LINES = 100;

    /** What the format takes for a missing value if the header names none. */
    private static final String USUAL_MISSING = "-9999";

    private final DataFile file;
    private final byte[] head;
    private final Map<String, String> header = new HashMap<>();
    private final Pixels pixels;
    private final Sidecar sidecar;

    /** The lines up to the header's last, without the empty ones. */
    private int headerLines;

    EsriGrid(DataFile file) {
        this.file = file;
        this.head = file.head();
        List<String> lines = Text.decode(head, file.key())
                .lines()
                .filter(line -> !line.isEmpty())
                .limit(TITLE_LINES)
                .toList();
        for (int line = 0; line < lines.size(); line++) {
            Matcher entry = HEADER.matcher(lines.get(line));
            if (entry.matches()) {
                String name = entry.group(1).toLowerCase(Locale.ROOT);
                header.put(name.replace("centre", "center").replace("_value", ""), entry.group(2));
                headerLines = line + 1;
            }
        }
        double columns = count("ncols");
        double rows = count("nrows");
        long size = file.size();
        if (columns * rows > size || Math.max(columns, rows) > Integer.MAX_VALUE) {
            throw file.fault("claims a size of " + Text.of(columns) + " × " + Text.of(rows) + " values, which its "
                    + size + " bytes cannot hold. It is cut short, or its ncols and nrows are wrong.");
        }
        this.pixels = new Pixels(edge("x"), edge("y"), spacing("x"), spacing("y"), (int) columns, (int) rows);
        this.sidecar = Sidecar.of(file, 0);
        sidecar.requirePlace(file, pixels);
        if (sidecar.differs("Scale", "1")
                || sidecar.differs("Offset", "0")
                || sidecar.differs("NoDataValue", header.getOrDefault("nodata", USUAL_MISSING))) {
            throw file.fault(
                    "has a scale, an offset or a NODATA value in the .aux.xml beside it. Convert it with: gdal_translate -unscale -ot Float64 IN.asc OUT.tif");
        }
    }

    /** Whether a text begins as one does. */
    static boolean begins(String text) {
        return text.lines()
                .limit(TITLE_LINES)
                .map(HEADER::matcher)
                .anyMatch(entry -> entry.matches() && entry.group(1).matches("(?i)ncols|nrows"));
    }

    private double number(String name) {
        double value = Text.numberOrNaN(header.getOrDefault(name, ""));
        if (!Double.isFinite(value)) {
            throw file.fault("has no number for " + name
                    + ". An ESRI ASCII grid begins with ncols, nrows, xllcorner, yllcorner and cellsize.");
        }
        return value;
    }

    private double count(String name) {
        double count = number(name);
        if (count < 1 || count != Math.rint(count)) {
            throw file.fault("has " + name + " " + Text.of(count) + ". Give a whole number of cells.");
        }
        return count;
    }

    private double spacing(String axis) {
        String name = header.containsKey("d" + axis) ? "d" + axis : "cellsize";
        if (number(name) <= 0) {
            throw file.fault("has " + name + " " + Text.of(number(name)) + ". Give a size above 0.");
        }
        return number(name);
    }

    private double edge(String axis) {
        return header.containsKey(axis + "llcenter")
                ? number(axis + "llcenter") - spacing(axis) / 2
                : number(axis + "llcorner");
    }

    @Override
    public Pixels pixels() {
        return pixels;
    }

    @Override
    public Optional<Crs> crs() {
        return CrsDefinition.ofText(file.sidecar("prj"));
    }

    @Override
    public String unit() {
        return sidecar.band("UnitType").orElseGet(() -> CrsDefinition.heightUnit(file.sidecar("prj")));
    }

    /** Commas are decimal commas if the values are all there without splitting at them. */
    @Override
    public double[] read(Pixels.Window window) {
        long wanted = (long) pixels.columns() * pixels.rows();
        NumberScan pass = new NumberScan(window, false);
        if (pass.commas && (pass.count < wanted || pass.listed)) {
            pass = new NumberScan(window, true);
        }
        if (!pass.fault.isEmpty()) {
            throw file.fault(pass.fault + ". Give a finite number, or the NODATA_value.");
        }
        if (pass.count != wanted) {
            throw file.fault("has " + pass.count + " values, but ncols × nrows is " + wanted
                    + (pass.count < wanted ? ", so it is cut short" : "")
                    + ". Mend the header, or save the whole grid again.");
        }
        return pass.values;
    }

    /** One reading, which counts all the values but parses only those of a window. */
    private final class NumberScan {
        private final Pixels.Window window;
        private final String separators;
        private final double[] values;
        private final String missing = header.getOrDefault("nodata", USUAL_MISSING);
        private final double mark = Text.numberOrNaN(missing);
        private long count;
        private boolean commas;
        private boolean listed;
        private String fault = "";

        NumberScan(Pixels.Window window, boolean atCommas) {
            this.window = window;
            this.separators = "\"';|\u00A0\uFEFF" + (atCommas ? "," : "");
            this.values = new double[(int) window.count()];
            file.read(channel -> {
                BufferedReader lines = new BufferedReader(
                        new InputStreamReader(Channels.newInputStream(channel), Text.charsetOf(head)), 1 << 16);
                int number = 0;
                int filled = 0;
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    number++;
                    filled += line.isEmpty() || line.equals("\uFEFF") || filled > headerLines ? 0 : 1;
                    if (filled > headerLines && !line.stripLeading().startsWith("#")) {
                        take(line, number);
                    }
                }
                return count;
            });
        }

        private boolean separates(char character) {
            return character <= ' ' || ((character < '-' || character > '9') && separators.indexOf(character) >= 0);
        }

        private void take(String line, int number) {
            commas |= line.indexOf(',') >= 0;
            listed |= commas && line.contains(", ");
            for (int from = 0, to; from < line.length(); from = to + 1) {
                to = from;
                while (to < line.length() && !separates(line.charAt(to))) {
                    to++;
                }
                if (to > from) {
                    long row = pixels.rows() - 1 - count / pixels.columns() - window.row();
                    long column = count++ % pixels.columns() - window.column();
                    if (row >= 0 && row < window.rows() && column >= 0 && column < window.columns()) {
                        values[(int) (row * window.columns() + column)] =
                                value(line.substring(from, to).replace('\u2212', '-'), number);
                    }
                }
            }
        }

        private double value(String text, int line) {
            double value = Text.numberOrNaN(text);
            if (!Double.isFinite(value)
                    && !text.equalsIgnoreCase(missing)
                    && !text.matches("(?i)-?nan")
                    && fault.isEmpty()) {
                fault = "line " + line + " holds " + Text.quoted(text);
            }
            return SampleType.isMark(value, mark) ? Double.NaN : value;
        }
    }
}
