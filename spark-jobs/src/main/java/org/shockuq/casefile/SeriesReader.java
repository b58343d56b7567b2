package org.shockuq.casefile;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shockuq.data.Calendar;
import org.shockuq.data.DataFile;
import org.shockuq.data.SeriesTable;
import org.shockuq.data.Stamp;
import org.shockuq.data.Table;
import org.shockuq.data.Text;
import org.shockuq.data.TimeSeries;
import org.shockuq.data.Units;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/** Reads a case's series in time. */
final class SeriesReader {
    private static final List<String> TIME_UNITS = List.of("ms", "s", "min", "h", "d");

    private record Read(String key, TimeSeries series) {}

    private final DataFiles files;
    private final DataUses uses;
    private final Region region;
    private final double end;
    private final Calendar calendar;
    private final Map<String, Read> read = new LinkedHashMap<>();
    private boolean dated;

    /** {@code time} is the case's section. */
    SeriesReader(DataFiles files, DataUses uses, Region region, Section time) {
        this.files = files;
        this.uses = uses;
        this.region = region;
        this.end = time.number("end");
        this.calendar = new Calendar(Optional.of("start").filter(time::has).map(key -> start(time.raw(key, null))));
    }

    private static Stamp start(String text) {
        Optional<Stamp> dayFirst = Stamp.parse(text, true);
        Optional<Stamp> monthFirst = Stamp.parse(text, false);
        return dayFirst.or(() -> monthFirst)
                .filter(stamp -> stamp.equals(monthFirst.orElse(stamp)))
                .orElseThrow(() -> new BadSetting(
                        "time.start",
                        "is " + Text.quoted(text)
                                + ", which is no date, or could be two. Write it as \"2024-03-01 06:00\"."));
    }

    /** Whether a file is one: by {@code over}, by {@code usually}, or by a column of times and none of x. In a plane, so are two bare columns. */
    boolean isSeries(Section keys, boolean usually) {
        if (keys.has("over") || usually) {
            return "t".equalsIgnoreCase(keys.raw("over", "t"));
        }
        DataFile file = files.file(keys);
        if (file.kind() != DataFile.Format.TABLE) {
            return false;
        }
        byte[] bytes = file.bytes();
        Optional<SeriesTable> series = SeriesTable.find(bytes, file.key(), false);
        if (series.isEmpty() && region.hasMaps()) {
            series = SeriesTable.find(bytes, file.key(), true).filter(SeriesTable::isBarePair);
        }
        return series.isPresent()
                ? !series.get().table().has("x")
                : region.hasMaps() && SeriesTable.isMeant(bytes, file.key());
    }

    /** Names for the columns that have some of the {@code wanted} names. A single name may have any column. */
    Map<String, Formula> read(Section keys, Collection<String> wanted) {
        String key = keys.path("file");
        byte[] bytes = files.keepTable(keys).bytes();
        keys.note("over", "t", null);
        SeriesTable series = SeriesTable.find(bytes, key, true)
                .filter(found -> !found.timeColumns().isEmpty()
                        && !found.timeColumns().get(0).matches("(?i)[xy]\\b.*"))
                .orElseThrow(
                        () -> keys.fault(
                                "file",
                                "has no column of times with values beside it. Give it a header such as t,flow, with rows of numbers below."));
        double[] times = series.isDated() ? dates(keys, series) : numbers(keys, series);
        if (!files.areStored()) {
            TimeSeries.requireSingle(series, times);
        }
        Table table = series.table();
        Map<String, Formula> names = new TreeMap<>();
        for (String name : wanted) {
            if (wanted.size() == 1 || table.has(name)) {
                String column = wanted.size() == 1 ? DataFiles.column(keys, table, series.valueColumns(), name) : name;
                String internal = "series " + read.size();
                read.put(internal, new Read(key, TimeSeries.of(series, times, column, end, !files.areStored())));
                uses.unit(internal, keys, table.unit(column));
                names.put(name, Formula.named(internal));
            }
        }
        if (names.isEmpty() || (wanted.size() > 1 && keys.has("column"))) {
            throw new BadSetting(
                    key,
                    "does not say which variable it gives. Name its column after one of " + String.join(", ", wanted)
                            + ", or write " + keys.path("VARIABLE") + " { file = ..., column = NAME }.");
        }
        return names;
    }

    private double[] dates(Section keys, SeriesTable series) {
        dated = true;
        if (keys.has("time-unit")) {
            throw keys.fault(
                    "time-unit",
                    "has no effect on dates and clock times. Remove it; a header such as time (mm:ss) marks minutes and seconds.");
        }
        List<Boolean> dayFirst = keys.has("dates")
                ? List.of("day-first".equals(keys.word("dates", null, List.of("day-first", "month-first"))))
                : List.of(true, false);
        return calendar.seconds(series, dayFirst, keys.path("file"));
    }

    /** A unit other than seconds is noted, so a run's own copy of its case is never read in another way. */
    private double[] numbers(Section keys, SeriesTable series) {
        double[] times = series.table().column(series.timeColumns().get(0));
        String unit = keys.has("time-unit")
                ? keys.word("time-unit", null, TIME_UNITS)
                : DataFiles.isCopy(keys) ? "" : series.timeUnit();
        double seconds = Units.seconds(unit).orElse(1);
        boolean fitsAsItIs = Arrays.stream(times).max().orElseThrow() >= end * (1 - 1e-9);
        boolean unknown =
                region.inMetres() && !unit.isEmpty() && Units.seconds(unit).isEmpty();
        if (!keys.has("time-unit") && (unknown || (seconds != 1 && fitsAsItIs && !region.inMetres()))) {
            throw keys.fault(
                    "file",
                    "has its times in " + Text.quoted(unit)
                            + (unknown
                                    ? ", which is no unit that is known here"
                                    : ", and this case need not be in seconds")
                            + ". Beside file, set time-unit = min, h or d to convert them, or time-unit = s to take them as they are.");
        }
        if (seconds != 1) {
            Stream<String> same =
                    TIME_UNITS.stream().filter(name -> Units.seconds(name).orElseThrow() == seconds);
            keys.note("time-unit", same.findFirst().orElseThrow(), null);
        }
        return Doubles.map(times, time -> time * seconds);
    }

    /** A formula with functions of t in the place of the series' names. */
    Formula inTime(Formula formula) {
        Map<String, Formula> meanings = new HashMap<>();
        for (String name : formula.names()) {
            named(name).ifPresent(series -> meanings.put(name, Formula.measured(series.during(), "t")));
        }
        return formula.with(meanings);
    }

    Optional<TimeSeries> named(String name) {
        return Optional.ofNullable(read.get(name)).map(Read::series);
    }

    /** Refuses a series that does not span the run or has a gap in it, unless it is only a measurement to compare with. */
    void finish(Section time) {
        read.forEach((name, used) -> {
            List<String> keys = uses.keysUsing(name);
            if (!used.series.fault().isEmpty()
                    && (keys.isEmpty() || keys.stream().anyMatch(key -> !key.endsWith(".observed")))) {
                throw new BadSetting(used.key, used.series.fault());
            }
        });
        if (time.has("start")) {
            time.text("start", "");
            if (!dated) {
                throw new BadSetting(
                        "time.start", "has no effect, since no series has dates or clock times. Remove it.");
            }
        }
    }
}
