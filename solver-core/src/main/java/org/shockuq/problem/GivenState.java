package org.shockuq.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;

/** The initial state as a problem states it, before it is put in the equation's own variables. */
public record GivenState(Problem problem, Map<String, Formula> stated) {
    /** By the names that were given, which may use the definitions that need no state. */
    Map<String, Formula> formulas() {
        Map<String, Formula> places = new HashMap<>(problem.balance().definitions());
        places.keySet().removeAll(problem.balance().functionsOfState().keySet());
        Map<String, Formula> given = new TreeMap<>(stated);
        given.replaceAll((name, formula) -> formula.with(places));
        return given;
    }

    /** The water's level, if that was given in place of its depth. */
    public Optional<Formula> surface() {
        return Optional.ofNullable(
                problem.equation() instanceof Water ? formulas().get(Water.SURFACE) : null);
    }

    /** The formulas, with a depth in place of any such level. */
    Map<String, Formula> inDepths() {
        Map<String, Formula> given = formulas();
        if (problem.equation() instanceof Water water && given.containsKey(Water.SURFACE)) {
            Formula surface = given.remove(Water.SURFACE);
            problem.scope().require("initial.surface", surface);
            if (given.put("h", Formula.parse("max(0, s - b)").with(Map.of("s", surface, "b", water.bed()))) != null) {
                throw new BadSetting("initial", "gives both h and surface. Keep one.");
            }
        }
        return given;
    }
}
