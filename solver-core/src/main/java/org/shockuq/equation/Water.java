package org.shockuq.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;
import org.shockuq.math.Doubles;

/** The {@link ShallowWater} equations along a line, on its own or in a plane. The discharge along the line comes first. */
public sealed interface Water extends StatedSystem permits ShallowWater, PlanarShallowWater {
    /** The name of the water's level, bed + h. */
    String SURFACE = "surface";

    /** The name under which a boundary gives the whole flow that enters through it. */
    String DISCHARGE = "discharge";

    /** A film this thin counts as dry: it keeps its water, but does not move. */
    double DRY = 1e-12;

    @Override
    default OptionalDouble dryDepth() {
        return OptionalDouble.of(DRY);
    }

    Formula gravity();

    Formula bed();

    Formula manning();

    @Override
    default List<Parameter> parameters() {
        return List.of(new Parameter("gravity", gravity(), 0));
    }

    @Override
    default Physics physics(List<Term> parameters) {
        return new ShallowLayer(parameters.get(0));
    }

    @Override
    default Map<String, Formula> definitions() {
        Map<String, Formula> names = new HashMap<>(
                Map.of("bed", bed(), SURFACE, Formula.parse("h + bed").with(Map.of("bed", bed()))));
        for (int k = 1; k < variables().size(); k++) {
            String velocity = "if(h > " + DRY + ", " + variables().get(k) + "/h, 0)";
            names.put(primitives().get(k), Formula.parse(velocity));
        }
        return names;
    }

    @Override
    default double[] wallSigns() {
        return Doubles.of(variables().size(), k -> k == 1 ? -1 : 1);
    }

    @Override
    default String admissibility() {
        return "the depth must not be negative";
    }

    @Override
    default boolean isAdmissible(double[] state) {
        return state[0] >= 0;
    }
}
