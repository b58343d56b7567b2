package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;

/** Formulas that are evaluated together. Those of a state are in the equation's order: all conserved, or all primitive. */
public record StateFormulas(List<Formula> formulas, boolean primitive) {
    /** Those that are not primitive variables. */
    public StateFormulas(Formula... formulas) {
        this(List.of(formulas), false);
    }

    /** Orders the formulas under {@code key}, and refuses a missing or unknown variable or name. */
    static StateFormulas of(String key, Map<String, Formula> byVariable, Equation equation, Collection<String> names) {
        Set<String> known = new TreeSet<>(equation.variables());
        known.addAll(equation.primitives());
        for (String variable : new TreeSet<>(byVariable.keySet())) {
            if (!known.contains(variable)) {
                throw new BadSetting(
                        key + "." + variable,
                        "is not a variable of this equation. " + Spelling.advice(variable, known));
            }
        }
        boolean primitive = !equation.variables().containsAll(byVariable.keySet());
        List<String> variables = primitive ? equation.primitives() : equation.variables();
        if (!variables.containsAll(byVariable.keySet())) {
            throw new BadSetting(
                    key,
                    "mixes conserved and primitive variables. Give either " + equation.variables() + " or "
                            + equation.primitives() + ".");
        }
        List<Formula> formulas = new ArrayList<>();
        for (String variable : variables) {
            Formula formula = byVariable.get(variable);
            if (formula == null) {
                throw new BadSetting(
                        key + "." + variable, "is missing. Give a number or a formula for each of " + variables + ".");
            }
            requireNames(key + "." + variable, formula, names);
            formulas.add(formula);
        }
        return new StateFormulas(List.copyOf(formulas), primitive);
    }

    /** Refuses a name outside {@code allowed}. */
    static void requireNames(String key, Formula formula, Collection<String> allowed) {
        requireNames(key, formula, allowed, List.of());
    }

    /** The same, where {@code fields} are names that exist but have no meaning here. */
    static void requireNames(String key, Formula formula, Collection<String> allowed, Collection<String> fields) {
        if (formula.hasSlope()) {
            throw new BadSetting(
                    key,
                    "uses a derivative in position, which only a source or a quantity can. Write the derivative out as a formula.");
        }
        for (String name : formula.names()) {
            if (!allowed.contains(name)) {
                String field = "uses the field '" + name
                        + "', but cannot vary in space. Use a scalar input here, or state the law as equation.name = system.";
                String unknown = "uses the unknown name '" + name + "'. " + Spelling.advice(name, allowed)
                        + " Random inputs are declared under 'random'.";
                String coordinate = "uses '" + name + "', but cannot depend on it. Write it in "
                        + (allowed.isEmpty() ? "numbers" : String.join(", ", allowed)) + " alone.";
                boolean isCoordinate = List.of("x", "t").contains(name) || ("y".equals(name) && !allowed.contains("x"));
                throw new BadSetting(key, fields.contains(name) ? field : isCoordinate ? coordinate : unknown);
            }
        }
    }

    boolean uses(String name) {
        return formulas.stream().anyMatch(formula -> formula.names().contains(name));
    }
}
