package org.shockuq.scheme.source;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Line;

/**
 * One term on the right-hand side of a law. It works on rates of J u_t, in the layout of the line. An instance belongs to
 * one operator.
 */
public interface Source {
    /** The terms that an equation has on the lines along its medium's axis; {@code scalars} are the names of the scalar inputs. */
    static List<Source> of(
            Equation equation, Medium medium, List<String> scalars, Domain domain, Line line, Scheme scheme) {
        List<Source> sources = new ArrayList<>();
        if (!equation.viscosity().isZero()) {
            sources.add(new Viscosity(line, scheme, equation.wallSigns()));
        }
        if (medium.sourcesAlong(equation).isEmpty()) {
            return sources;
        }
        if (equation.variables().size() > 1) {
            sources.add(new SystemSource(equation, medium, scalars, line, scheme.integrator()));
        } else {
            SourceAverages averages =
                    new SourceAverages(equation.variables().get(0), medium, scalars, domain, line, scheme.order());
            sources.add(new ScalarSource(averages, line, scheme.integrator(), List.copyOf(sources)));
        }
        return sources;
    }

    /**
     * Adds the term to {@code rate}. Under an explicit integrator it also adds the inverse of its stable step to each
     * lane's {@code courantRate}. A term that can be NaN makes that NaN too.
     */
    void add(Stage stage, double[][] rate, double[] courantRate);

    /** The same for a predictor, which adds friction itself. */
    default void predict(Stage stage, double[][] rate, double[] courantRate) {
        add(stage, rate, courantRate);
    }

    /** Whether the term depends on the state, and so on what the other terms do to it during a step. */
    default boolean usesState() {
        return true;
    }

    /** Once all terms are in the rate, makes it stable for the stage's steps. A rate of 0 stays 0. */
    default void damp(Stage stage, double[][] rate) {}
}
