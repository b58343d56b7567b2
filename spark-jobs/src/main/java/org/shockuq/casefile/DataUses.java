package org.shockuq.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.shockuq.data.Text;
import org.shockuq.data.Units;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Usage;
import org.shockuq.math.Numbers;

/** The formulas of a case that take effect, in which its data files still have their names. How they use a file decides how it is read. */
final class DataUses {
    /** A factor that is typed to two or three digits is within this share of the exact one. */
    private static final double TYPED = 0.02;

    private record FormulaUse(String key, Formula formula, Usage usage) {}

    private final List<FormulaUse> uses = new ArrayList<>();

    /** The units that files name for their values, by the data's names. */
    private record NamedUnit(Section keys, String unit) {}

    private final Map<String, NamedUnit> units = new TreeMap<>();

    void add(String key, Formula formula) {
        uses.add(new FormulaUse(key, formula, Usage.of(formula)));
    }

    /** Whether a name has some role in any formula whose key ends so. */
    boolean has(String name, String keyEnding, Function<Usage, Set<String>> role) {
        return uses.stream()
                .anyMatch(use ->
                        use.key.endsWith(keyEnding) && role.apply(use.usage).contains(name));
    }

    /** The keys of the formulas that use a name. */
    List<String> keysUsing(String name) {
        return uses.stream()
                .filter(use -> use.formula.names().contains(name))
                .map(FormulaUse::key)
                .toList();
    }

    /** The key {@code unit} overrules the file. */
    void unit(String name, Section keys, String ofFile) {
        units.put(name, new NamedUnit(keys, keys.has("unit") ? keys.text("unit", "") : ofFile));
    }

    /** Refuses data that is not in metres and seconds, where a formula does not convert it. */
    void requireScaled() {
        units.forEach((name, named) -> {
            double factor = Units.factor(named.unit).orElse(1);
            for (FormulaUse use : uses) {
                if (factor != 1 && !Usage.scales(use.formula, name, factor, TYPED)) {
                    String section = named.keys.path("").replaceFirst("\\.$", "");
                    String mend = section.startsWith("define.")
                            ? "write " + Numbers.brief(factor) + "*" + section.substring("define.".length()) + " there"
                            : "name the file under define, and multiply it by " + Numbers.brief(factor);
                    throw named.keys.fault(
                            "file",
                            "has its values in " + Text.quoted(named.unit)
                                    + (Math.abs(factor - Units.FOOT) < 1e-9 ? " (feet)" : "") + ", but " + use.key
                                    + " uses them as if they were in metres and seconds. Values are never converted: "
                                    + mend
                                    + ". If that is done in another way, or the unit is wrong, set unit = m beside file.");
                }
            }
        });
    }
}
