package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;

/** Reads the section {@code quantities}. */
final class QuantityReader {
    private static final int MAX_QUANTITIES = 64;
    private static final int MAX_THRESHOLDS = 32;
    private static final List<String> OVER = List.of("integral", "mean", "max", "min");
    private static final List<String> DURING = List.of("max", "min", "integral", "first");

    private final FormulaReader formulas;
    private final Domain domain;
    private final List<ObservedReader> observed = new ArrayList<>();

    QuantityReader(FormulaReader formulas) {
        this.formulas = formulas;
        this.domain = formulas.region.domain();
    }

    /** The measurements of the quantities that have been read. */
    List<Observations> observations(Problem problem) {
        return observed.stream().map(reader -> reader.in(problem)).toList();
    }

    /** {@code taken} are the names of the variables and the inputs, which share tables and files with the quantities. */
    List<Quantity> read(Section all, List<String> taken) {
        if (all.keys().size() > MAX_QUANTITIES) {
            throw new BadSetting(
                    "quantities",
                    "has " + all.keys().size() + " entries. Give at most " + MAX_QUANTITIES
                            + ", and put many points into one with at { file = ... }.");
        }
        return all.keys().stream()
                .map(name -> {
                    if (!name.matches("\\p{L}[\\p{L}\\d_-]{0,63}") || taken.contains(name) || "sample".equals(name)) {
                        throw new BadSetting(
                                all.path(name),
                                "has the name of a variable, an input or a column, or one that a file cannot hold. Rename it, in letters, digits and _.");
                    }
                    return read(
                            name,
                            all.section(name)
                                    .only(
                                            "of",
                                            "at",
                                            "through",
                                            "space",
                                            "where",
                                            "time",
                                            "every",
                                            "thresholds",
                                            "observed",
                                            "error"));
                })
                .toList();
    }

    private Quantity read(String name, Section keys) {
        requireOne(keys, "at", "space");
        requireOne(keys, "through", "at");
        requireOne(keys, "through", "space");
        requireOne(keys, "time", "every");
        requireWith(keys, "where", "space");
        requireWith(keys, "error", "observed");
        Formula formula = formulas.read(keys, "of", null);
        Optional<PointsReader.Listed> listed = Optional.of("at")
                .filter(keys::isSection)
                .map(key -> PointsReader.read(
                        keys.section(key), ObservedReader.column(keys), formulas.files, formulas.region));
        Quantity.Place place = listed.map(inFile ->
                        new Quantity.Place(Quantity.Space.POINT, inFile.places(), inFile.labels(), Optional.empty()))
                .orElseGet(() -> place(keys));
        Quantity.Time time = keys.has("every")
                ? Quantity.Time.SERIES
                : keys.has("time")
                        ? Quantity.Time.valueOf(keys.word("time", null, DURING).toUpperCase(Locale.ROOT))
                        : Quantity.Time.OUTPUTS;
        double every = keys.has("every") ? keys.number("every") : 0;
        Quantity quantity = new Quantity(
                name,
                formula,
                place,
                time,
                every,
                keys.numbers("thresholds", MAX_THRESHOLDS),
                !formulas.files.arePointwise());
        if (keys.has("observed")) {
            observed.add(new ObservedReader(keys, quantity, listed, formulas));
        }
        return quantity;
    }

    private Quantity.Place place(Section keys) {
        if (keys.has("at")) {
            return Quantity.Place.of(Quantity.Space.POINT, Notation.of(domain).point(keys, "at"));
        }
        if (keys.has("through")) {
            List<double[]> line = Notation.of(domain).section(keys, "through");
            if (line.size() < domain.dimensions()) {
                throw new BadSetting(keys.path("through"), "needs two points or more. Write them as [[x, y], [x, y]].");
            }
            return Quantity.Place.of(Quantity.Space.SECTION, line.toArray(double[][]::new));
        }
        return new Quantity.Place(
                keys.has("space")
                        ? Quantity.Space.valueOf(keys.word("space", null, OVER).toUpperCase(Locale.ROOT))
                        : Quantity.Space.MAP,
                List.of(),
                List.of(),
                Optional.of("where").filter(keys::has).map(key -> formulas.condition(keys, key)));
    }

    private static void requireWith(Section keys, String one, String other) {
        if (keys.has(one) && !keys.has(other)) {
            throw new BadSetting(
                    keys.path(one), "has no effect without " + keys.path(other) + ". Add that, or remove it.");
        }
    }

    static void requireOne(Section keys, String one, String other) {
        if (keys.has(one) && keys.has(other)) {
            throw new BadSetting(keys.path(one), "and " + keys.path(other) + " are both set. Keep one.");
        }
    }
}
