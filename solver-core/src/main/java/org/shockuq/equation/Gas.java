package org.shockuq.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Term;
import org.shockuq.math.Doubles;

/** {@link Euler}'s equations along a line, on its own or in a plane. The momentum along the line comes first, so all share their code. */
public sealed interface Gas extends StatedSystem permits Euler, PlanarEuler {
    Formula gamma();

    @Override
    default List<Parameter> parameters() {
        return List.of(new Parameter("gamma", gamma(), 1));
    }

    @Override
    default Physics physics(List<Term> parameters) {
        return new IdealGas(parameters.get(0));
    }

    @Override
    default Map<String, Formula> definitions() {
        List<String> momenta = variables().subList(1, variables().size() - 1);
        Map<String, Formula> names = new HashMap<>();
        for (int k = 0; k < momenta.size(); k++) {
            names.put(primitives().get(k + 1), Formula.parse(momenta.get(k) + "/rho"));
        }
        String pressure = "(gamma - 1)*(energy - (" + String.join("^2 + ", momenta) + "^2)/(2*rho))";
        names.put("pressure", Formula.parse(pressure).with(Map.of("gamma", gamma())));
        return names;
    }

    @Override
    default double[] wallSigns() {
        return Doubles.of(variables().size(), k -> k == 1 ? -1 : 1);
    }

    @Override
    default String admissibility() {
        return "density and pressure must be positive";
    }
}
