package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.random.SpatialField;
import org.shockuq.scheme.Domain;

/** Reads a case's formulas. Each may use the names under {@code define}, or be a file of measured values instead. */
final class FormulaReader {
    private final DataFiles files;
    private final Domain domain;
    private final double end;
    private final List<String> inputs;
    /** All that a formula may name, by which its letter case is put right. */
    private final List<String> names = new ArrayList<>();

    private final Map<String, Formula> written = new TreeMap<>();
    private final Map<String, SpatialField> measured = new TreeMap<>();

    /** {@code end} is the time up to which a measured series must reach. */
    FormulaReader(DataFiles files, Domain domain, double end, List<String> inputs) {
        this.files = files;
        this.domain = domain;
        this.end = end;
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
        keys.keys().forEach(name -> requireFree(keys, name));
        know(keys.keys());
        keys.keys().forEach(name -> written.put(name, asWritten(keys, name, null, name, false)));
    }

    /** Refuses a definition whose name the equation has. */
    void requireUndefined(Collection<String> taken) {
        taken.stream().filter(written::containsKey).findFirst().ifPresent(name -> {
            throw new BadSetting("define." + name, "has a name that the equation already uses. Rename it.");
        });
    }

    private void requireFree(Section keys, String name) {
        if (!Formula.isName(name) || Formula.isReserved(name) || names.contains(name)) {
            throw new BadSetting(
                    keys.path(name),
                    "has a name that is taken, or that a formula cannot use. Rename it, in letters, digits and _.");
        }
    }

    /** Each definition, written out. */
    Map<String, Formula> definitions() {
        return written.keySet().stream()
                .collect(Collectors.toMap(name -> name, name -> expanded(Formula.named(name), List.of())));
    }

    /** The profiles and maps that have been read, as inputs with no uncertainty. */
    Map<String, SpatialField> measured() {
        return measured;
    }

    Formula read(Section keys, String key, @Nullable String fallback) {
        return expanded(asWritten(keys, key, fallback, key, false), List.of());
    }

    /** The same for a boundary value, whose file on a line can only be a series; {@code column} is the one to look for. */
    Formula inTime(Section keys, String key, String column) {
        return expanded(asWritten(keys, key, null, column, !domain.isPlane()), List.of());
    }

    /** One formula, or in a plane a list of one for each axis. */
    List<Formula> perAxis(Section keys, String key) {
        return domain.isPlane() && keys.isList(key)
                ? new FormulaText(keys, names)
                        .pair(key).stream()
                                .map(formula -> expanded(formula, List.of()))
                                .toList()
                : List.of(read(keys, key, null));
    }

    /** The columns of a series that have some of these names, as functions of t. */
    Map<String, Formula> series(Section keys, Collection<String> wanted) {
        return files.series(keys, wanted, end);
    }

    private Formula asWritten(Section keys, String key, @Nullable String fallback, String column, boolean inTime) {
        if (!keys.isSection(key)) {
            return new FormulaText(keys, names).one(key, fallback);
        }
        Section file = keys.section(key).only("file", "column", "over");
        if (files.isSeries(file, inTime)) {
            return series(file, List.of(column)).values().iterator().next();
        }
        String name = "measured_" + keys.path(key).replaceAll("[^\\p{L}\\d]", "_");
        measured.put(name, files.certain(file, column, domain));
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
                meanings.put(
                        name,
                        expanded(
                                definition,
                                Stream.concat(open.stream(), Stream.of(name)).toList()));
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
