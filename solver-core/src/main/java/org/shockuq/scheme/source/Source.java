package org.shockuq.scheme.source;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Mesh;

/** One term on the right-hand side of a law. An instance belongs to one operator. */
public interface Source {
    /** The terms that an equation has; {@code scalars} are the names of {@link Lanes#scalars()}. */
    static List<Source> of(Equation equation, List<String> scalars, Line line) {
        List<Source> sources = new ArrayList<>();
        if (!equation.viscosity().isZero()) {
            sources.add(new Viscosity(line));
        }
        if (!equation.source().isZero()) {
            sources.add(new FormulaSource(equation, scalars, line));
        }
        return sources;
    }

    /** Adds J times the term to {@code rate}, and the inverse of its stable step to each lane's {@code courantRate}. */
    void add(double[][] u, Lanes lanes, double[] times, Mesh mesh, double[][] rate, double[] courantRate);
}
