package org.shockuq.realisation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.boundary.Ends;
import org.shockuq.scheme.boundary.Opening;
import org.shockuq.scheme.flux.KurganovTadmor;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.operator.Discretisation;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.plane.PlaneSteps;
import org.shockuq.scheme.plane.Sweep;
import org.shockuq.scheme.reconstruction.PiecewiseConstant;
import org.shockuq.scheme.reconstruction.Reconstruction;
import org.shockuq.scheme.source.Source;

/** Puts a problem's spatial operators together. Each is new, and belongs to one thread. */
public record Operators(Problem problem) {
    /** How long the steps may be. */
    public Pace pace() {
        Scheme scheme = problem.scheme();
        boolean forced = Side.anyVaries(problem) || !problem.medium().sources().isEmpty();
        boolean diffuses =
                !problem.equation().viscosity().isZero() && !scheme.integrator().isExplicit();
        int cells = problem.domain().axes().stream().mapToInt(Grid::cells).max().orElseThrow();
        boolean uneven = !problem.medium().isUniform();
        return new Pace(scheme, forced || diffuses ? cells : 0, forced, uneven);
    }

    /** That of a one-dimensional problem's scheme. */
    public FiniteVolume ofLine() {
        return along(0, false, flux -> flux, FiniteVolume.CellNames.on(problem.grid()));
    }

    /** The same for full solves, where it may {@link FiniteVolume#advances advance} the state itself. */
    public FiniteVolume solving() {
        return along(0, true, flux -> flux, FiniteVolume.CellNames.on(problem.grid()));
    }

    /** One of central differences, with no upwinding at all, on the line of another. */
    public FiniteVolume central(Line line) {
        Discretisation parts = new Discretisation(
                problem.equation(),
                problem.medium(),
                line,
                new PiecewiseConstant(),
                new KurganovTadmor(false),
                problem.scheme().integrator(),
                false,
                false,
                Discretisation.Yield.RATE,
                0);
        return new FiniteVolume(parts, ends(0, line), sources(0, line), FiniteVolume.CellNames.on(problem.grid()));
    }

    /** The steps of a two-dimensional problem. */
    public PlaneSteps ofPlane() {
        return ofPlane(pace());
    }

    /** The same at another pace. */
    public PlaneSteps ofPlane(Pace pace) {
        List<String> variables = problem.equation().variables();
        Sweep.OperatorFactory solving = (axis, flux, places) -> along(axis, true, flux, places);
        IntFunction<Sweep> sweep =
                axis -> new Sweep(problem.domain(), axis, problem.along(axis), variables, problem.scheme(), solving);
        return PlaneSteps.of(pace, List.of(sweep.apply(0), sweep.apply(1)));
    }

    private FiniteVolume along(
            int axis, boolean mayAdvance, UnaryOperator<NumericalFlux> change, FiniteVolume.CellNames places) {
        Scheme scheme = problem.scheme();
        Equation equation = problem.along(axis);
        Reconstruction reconstruction = Reconstruction.of(scheme);
        int ghostDepth = Discretisation.ghostDepth(equation, reconstruction);
        Line line = new Line(
                problem.domain().axis(axis), ghostDepth, problem.ghosts(2 * axis), problem.ghosts(2 * axis + 1));
        List<Source> sources = sources(axis, line);
        boolean plansAhead = pace().plansAhead();
        boolean guarded = plansAhead && !equation.isQuadratic();
        boolean fused = plansAhead || (scheme.order() == 1 && equation.isQuadratic());
        boolean advances = mayAdvance && scheme.integrator() == Integrator.HANCOCK && sources.isEmpty();
        // The lanes of a plane belong to one realisation, and those of a line must not affect each other.
        boolean trims = problem.domain().batch() == 1
                && !Discretisation.hasFan(equation)
                && (problem.medium().isUniform() || equation instanceof Water);
        Discretisation.Yield result = !advances
                ? Discretisation.Yield.RATE
                : trims ? Discretisation.Yield.DISTURBED_STATE : Discretisation.Yield.STATE;
        Ends ends = ends(axis, line);
        NumericalFlux flux = ends.metered(change.apply(NumericalFlux.of(scheme.flux(), equation)));
        Discretisation parts = new Discretisation(
                equation,
                problem.medium().along(axis),
                line,
                reconstruction,
                flux,
                scheme.integrator(),
                guarded,
                fused,
                result,
                mayAdvance ? metered() : 0);
        return new FiniteVolume(parts, ends, sources, places);
    }

    private int metered() {
        boolean water = problem.equation() instanceof Water;
        return problem.quantities().slots().stream()
                .map(Quantities.Slot::quantity)
                .filter(Quantity::isSection)
                .mapToInt(section -> water && section.formula().names().contains("h") ? 1 : problem.variables())
                .reduce(problem.site().balanced() ? 1 : 0, Math::max);
    }

    private List<Source> sources(int axis, Line line) {
        Medium medium = problem.medium().along(axis);
        List<String> scalars = problem.inputs().scalarNames();
        return Source.of(problem.along(axis), medium, scalars, problem.domain(), line, problem.scheme());
    }

    private Ends ends(int axis, Line line) {
        List<Opening> openings = Side.openParts(problem, axis).stream()
                .map(part -> part.opening().orElseThrow())
                .toList();
        return new Ends(problem.along(axis), problem.medium(), line, openings);
    }
}
