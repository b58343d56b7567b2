package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.scheme.Domain;

/** Reads a case's formulas. Each may use the names under {@code define}, or be a file of measured values instead. */
final class FormulaReader {
    /** The keys that say how a series is read. */
    static final List<String> SERIES_KEYS = List.of("file", "column", "over", "unit", "time-unit", "dates");

    private static final List<String> MAP_KEYS = List.of("band", "variable", "layer", "between", "default", "crs");

    final DataFiles files;
    final Region region;
    final SeriesReader series;
    final MapReader maps;

    private final DataUses uses = new DataUses();
    private final Domain domain;
    private final List<String> inputs;
    /** All that a formula may name, by which its letter case is put right. */
    private final List<String> names = new ArrayList<>();

    private final Map<String, Formula> written = new TreeMap<>();

    /** {@code time} is the case's section. */
    FormulaReader(DataFiles files, Region region, Section time, List<String> inputs) {
        this.files = files;
        this.region = region;
        this.domain = region.domain();
        this.series = new SeriesReader(files, uses, region, time);
        this.maps = new MapReader(files, uses, region);
        this.inputs = inputs;
        Stream.of(inputs, domain.coordinates(), List.of("t")).forEach(names::addAll);
    }

    /** Adds the names of an equation. */
    void know(Collection<String> more) {
        names.addAll(more);
    }

    List<String> names() {
        return names;
    }

    /** Reads the section {@code define}. */
    void define(Section keys) {
        for (String name : keys.keys()) {
            if (!Formula.isName(name) || Formula.isReserved(name) || names.contains(name)) {
                throw keys.fault(
                        name,
                        "has a name that is taken, or that a formula cannot use. Rename it, in letters, digits and _.");
            }
        }
        know(keys.keys());
        keys.keys().forEach(name -> written.put(name, asWritten(keys, name, null, name, false)));
    }

    /** Refuses a definition whose name the equation has. */
    void requireUndefined(Collection<String> taken) {
        taken.stream().filter(written::containsKey).findFirst().ifPresent(name -> {
            throw new BadSetting("define." + name, "has a name that the equation already uses. Rename it.");
        });
    }

    /** Each definition, written out. */
    Map<String, Formula> definitions() {
        return written.keySet().stream()
                .collect(Collectors.toMap(
                        name -> name, name -> series.inTime(expanded(Formula.named(name), List.of()))));
    }

    /** Checks the data files against the formulas that use them, once all have been read. */
    void finish(Section time) {
        series.finish(time);
        if (region.inMetres() && !files.areStored()) {
            uses.requireScaled();
        }
        maps.finish();
    }

    private Formula used(String key, Formula written) {
        Formula whole = expanded(written, List.of());
        uses.add(key, whole);
        return whole;
    }

    Formula read(Section keys, String key, @Nullable String fallback) {
        return series.inTime(used(keys.path(key), asWritten(keys, key, fallback, key, false)));
    }

    /** The same for one that holds where it is not 0. */
    Formula condition(Section keys, String key) {
        Formula whole = expanded(asWritten(keys, key, null, key, false), List.of());
        uses.add(keys.path(key), whole.indicator());
        return series.inTime(whole);
    }

    /** The same for a boundary value, whose file on a line can only be a series; {@code column} is the one to look for. */
    Formula inTime(Section keys, String key, String column) {
        boolean onlySeries = !region.hasMaps() || Water.DISCHARGE.equals(key);
        return series.inTime(used(keys.path(key), asWritten(keys, key, null, column, onlySeries)));
    }

    /** One whose file can only be a series, and in which the series keep the names that {@link #series} knows. */
    Formula withNamedSeries(Section keys, String key) {
        return used(keys.path(key), asWritten(keys, key, null, key, true));
    }

    /** One formula, or in a plane a list of one for each axis. */
    List<Formula> perAxis(Section keys, String key) {
        return domain.isPlane() && keys.isList(key)
                ? new FormulaText(keys, names)
                        .pair(key).stream()
                                .map(formula -> series.inTime(used(keys.path(key), formula)))
                                .toList()
                : List.of(read(keys, key, null));
    }

    /** The columns of a series that have some of these names, as functions of t. */
    Map<String, Formula> columns(Section keys, Collection<String> wanted) {
        Map<String, Formula> columns = series.read(keys, wanted);
        columns.replaceAll((name, formula) -> series.inTime(used(keys.path(name), formula)));
        return columns;
    }

    private Formula asWritten(Section keys, String key, @Nullable String fallback, String column, boolean inTime) {
        if (!keys.isSection(key)) {
            return new FormulaText(keys, names).one(key, fallback);
        }
        Section file = keys.section(key);
        file.only(Stream.concat(SERIES_KEYS.stream(), MAP_KEYS.stream()).toList());
        if (series.isSeries(file, inTime)) {
            return Objects.requireNonNull(
                    series.read(file.only(SERIES_KEYS), List.of(column)).get(column));
        }
        String name = MapReader.nameOf(keys.path(key));
        maps.declare(name, file, column);
        return Formula.named(name);
    }

    /** A_x and A_y are the derivatives of a definition or an input A. {@code open} are the definitions being written out. */
    private Formula expanded(Formula formula, List<String> open) {
        Map<String, Formula> meanings = new HashMap<>();
        for (String name : formula.names()) {
            if (open.contains(name)) {
                throw new BadSetting(
                        "define." + name,
                        "depends on itself, through " + String.join(" and ", open) + ". Write it in other names.");
            }
            Formula definition = written.get(name);
            if (definition != null) {
                List<String> deeper =
                        Stream.concat(open.stream(), Stream.of(name)).toList();
                meanings.put(name, expanded(definition, deeper));
            }
            for (int axis = 0; axis < domain.dimensions() && !names.contains(name); axis++) {
                String base = name.replaceFirst("_" + domain.coordinates().get(axis) + "$", "");
                if (written.containsKey(base)
                        || inputs.contains(base)
                        || (Medium.BED.equals(base) && names.contains(base))) {
                    meanings.put(name, expanded(Formula.named(base), open).slope(axis));
                }
            }
        }
        return formula.with(meanings);
    }
}
