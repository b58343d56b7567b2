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
        List<Quantity> quantities = new ArrayList<>();
        for (String name : all.keys()) {
            if (!name.matches("\\p{L}[\\p{L}\\d_-]{0,63}") || taken.contains(name) || "sample".equals(name)) {
                throw all.fault(
                        name,
                        "has the name of a variable, an input or a column, or one that a file cannot hold. Rename it, in letters, digits and _.");
            }
            quantities.add(read(name, all.section(name)));
        }
        return quantities;
    }

    private Quantity read(String name, Section keys) {
        keys.only("of", "at", "through", "space", "where", "time", "every", "thresholds", "observed", "error");
        keys.refuseBoth("at", "space");
        keys.refuseBoth("through", "at");
        keys.refuseBoth("through", "space");
        keys.refuseBoth("time", "every");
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
        double[] thresholds = keys.numbers("thresholds", MAX_THRESHOLDS);
        Quantity quantity = new Quantity(name, formula, place, time, every, thresholds, !formulas.files.arePointwise());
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
                throw keys.fault("through", "needs two points or more. Write them as [[x, y], [x, y]].");
            }
            return Quantity.Place.of(Quantity.Space.SECTION, line.toArray(double[][]::new));
        }
        Quantity.Space space = keys.has("space")
                ? Quantity.Space.valueOf(keys.word("space", null, OVER).toUpperCase(Locale.ROOT))
                : Quantity.Space.MAP;
        Optional<Formula> where = keys.has("where") ? Optional.of(formulas.condition(keys, "where")) : Optional.empty();
        return new Quantity.Place(space, List.of(), List.of(), where);
    }

    private static void requireWith(Section keys, String one, String other) {
        if (keys.has(one) && !keys.has(other)) {
            throw keys.fault(one, "has no effect without " + keys.path(other) + ". Add that, or remove it.");
        }
    }
}
