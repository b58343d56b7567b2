package org.shockuq.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;

/** Tells what varies in space in a problem's formulas. */
public final class Places {
    private Places() {}

    /** The names of the coordinates and the fields. */
    public static Set<String> names(Problem problem) {
        return Stream.concat(problem.domain().coordinates().stream(), problem.inputs().fieldNames().stream())
                .collect(Collectors.toSet());
    }

    /** See {@link Split#forMeans}. */
    public static Split split(Problem problem, List<Formula> formulas, boolean travelling) {
        return Split.forMeans(formulas, problem.equation().variables(), names(problem)::contains, travelling, "place ");
    }
}
