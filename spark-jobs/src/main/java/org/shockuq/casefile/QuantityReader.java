package org.shockuq.casefile;

import java.util.List;
import java.util.Locale;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;

/** Reads the section {@code quantities}. */
final class QuantityReader {
    private static final int MAX_QUANTITIES = 64;
    private static final int MAX_THRESHOLDS = 32;
    private static final List<String> OVER = List.of("integral", "mean", "max", "min");
    private static final List<String> DURING = List.of("max", "min", "integral", "first");

    private QuantityReader() {}

    /** {@code taken} are the names of the variables and the inputs, which share tables and files with the quantities. */
    static List<Quantity> read(Section all, FormulaReader formulas, Domain domain, List<String> taken) {
        if (all.keys().size() > MAX_QUANTITIES) {
            throw new BadSetting(
                    "quantities", "has " + all.keys().size() + " entries. Give at most " + MAX_QUANTITIES + ".");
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
                            all.section(name).only("of", "at", "space", "time", "every", "thresholds"),
                            formulas,
                            domain);
                })
                .toList();
    }

    private static Quantity read(String name, Section keys, FormulaReader formulas, Domain domain) {
        requireOne(keys, "at", "space");
        requireOne(keys, "time", "every");
        Formula formula = formulas.read(keys, "of", null);
        Quantity.Space space = keys.has("at")
                ? Quantity.Space.POINT
                : keys.has("space")
                        ? Quantity.Space.valueOf(keys.word("space", null, OVER).toUpperCase(Locale.ROOT))
                        : Quantity.Space.MAP;
        double[] point = keys.has("at") ? point(keys, domain) : new double[0];
        Quantity.Time time = keys.has("every")
                ? Quantity.Time.SERIES
                : keys.has("time")
                        ? Quantity.Time.valueOf(keys.word("time", null, DURING).toUpperCase(Locale.ROOT))
                        : Quantity.Time.OUTPUTS;
        double every = keys.has("every") ? keys.number("every") : 0;
        return new Quantity(
                name,
                formula,
                keys.has("at") ? Quantity.Place.of(space, point) : Quantity.Place.of(space),
                time,
                every,
                keys.numbers("thresholds", MAX_THRESHOLDS));
    }

    private static void requireOne(Section keys, String one, String other) {
        if (keys.has(one) && keys.has(other)) {
            throw new BadSetting(keys.path(one), "and " + keys.path(other) + " are both set. Keep one.");
        }
    }

    private static double[] point(Section keys, Domain domain) {
        if (domain.isPlane()
                ? !keys.isList("at")
                : keys.unnoted().names("at", List.of()).size() != 1) {
            throw new BadSetting(
                    keys.path("at"),
                    "is not one point of this domain. Write it as " + (domain.isPlane() ? "[x, y]." : "a single x."));
        }
        return domain.isPlane() ? keys.perAxis("at", null) : keys.numbers("at", 1);
    }
}
