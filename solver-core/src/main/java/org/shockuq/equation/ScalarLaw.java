package org.shockuq.equation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.formula.Split;
import org.shockuq.kernel.Term;
import org.shockuq.math.BadSetting;

/** A scalar law whose flux is a formula in {@code u}, the coordinates and the inputs; f′ comes from differentiating it. */
public final class ScalarLaw implements Equation, Physics.Stated {
    private final Formula flux;
    private final Optional<Formula> fluxAlongY;
    private final Formula viscosity;
    private final Formula source;
    private final Split split;
    private final ArrayEvaluator evaluator;
    private final double[][] results = new double[2][];

    /** The inviscid law with no source. */
    public ScalarLaw(Formula flux) {
        this(flux, Formula.constant(0), Formula.constant(0));
    }

    /** The law u_t + flux_x = viscosity u_xx + source. */
    public ScalarLaw(Formula flux, Formula viscosity, Formula source) {
        this(flux, Optional.empty(), viscosity, source, 0);
    }

    /** The law u_t + f_x + g_y = viscosity (u_xx + u_yy) + source, for two dimensions. */
    public static ScalarLaw inPlane(Formula f, Formula g, Formula viscosity, Formula source) {
        return new ScalarLaw(f, Optional.of(g), viscosity, source, 0);
    }

    private ScalarLaw(Formula flux, Optional<Formula> fluxAlongY, Formula viscosity, Formula source, int capacity) {
        this.flux = flux;
        this.fluxAlongY = fluxAlongY;
        this.viscosity = viscosity;
        this.source = source;
        this.split = Split.of(List.of(flux), "u"::equals, name -> !"u".equals(name), "flux ");
        Formula formula = split.formulas().get(0);
        List<String> variables =
                Stream.concat(Stream.of("u"), split.names().stream()).toList();
        this.evaluator =
                new ArrayEvaluator(new Program(List.of(formula, formula.derivative("u")), variables), capacity);
    }

    @Override
    public List<String> variables() {
        return List.of("u");
    }

    @Override
    public List<Parameter> parameters() {
        return FormulaSystem.parameters(split);
    }

    /** Only a parabola is known to be convex from its form; any other flux is searched between the states. */
    @Override
    public boolean isConvex() {
        return isQuadratic();
    }

    @Override
    public boolean isQuadratic() {
        return isQuadratic(flux, "u");
    }

    static boolean isQuadratic(Formula flux, String variable) {
        return flux.switches(Set.of(variable)).isEmpty()
                && !flux.derivative(variable).derivative(variable).names().contains(variable);
    }

    @Override
    public Formula viscosity() {
        return viscosity;
    }

    @Override
    public Formula source() {
        return source;
    }

    @Override
    public Equation forThread(int capacity) {
        return new ScalarLaw(flux, fluxAlongY, viscosity, source, capacity);
    }

    @Override
    public Equation along(int axis) {
        Formula other = fluxAlongY.orElseThrow(() -> new BadSetting(
                "equation.flux", "is one formula, but the domain has two dimensions. Give one for each, as [f, g]."));
        return new ScalarLaw(axis == 0 ? flux : other, viscosity, source);
    }

    @Override
    public Physics physics(List<Term> parameters) {
        Function<Formula, UnaryOperator<Term>> function = formula -> u -> formula.toTerm(
                name -> "u".equals(name) ? u : parameters.get(split.names().indexOf(name)));
        Formula withoutPlaces = split.formulas().get(0);
        return new ScalarFlux(function.apply(withoutPlaces), function.apply(withoutPlaces.derivative("u")));
    }

    @Override
    public void evaluate(States states) {
        evaluator.bind(0, states.conserved()[0]);
        for (int i = 0; i < split.coefficients().size(); i++) {
            evaluator.bind(i + 1, states.parameters()[i]);
        }
        results[0] = states.flux()[0];
        results[1] = states.fastest();
        evaluator.evaluateInto(states.count(), results);
    }
}
