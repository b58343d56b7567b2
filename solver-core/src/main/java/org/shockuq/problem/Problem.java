package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Positivity;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.random.InputSpace;
import org.shockuq.random.RandomInput;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.flux.KurganovTadmor;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.operator.Discretisation;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.reconstruction.PiecewiseConstant;
import org.shockuq.scheme.reconstruction.Reconstruction;
import org.shockuq.scheme.source.Source;

/** A conservation law with uncertain inputs, on a grid, with a scheme. Immutable, and valid once built. */
public final class Problem {
    /** The most output times. */
    public static final int MAX_TIMES = 1000;

    /** The points of the input space at which the initial state is searched for narrow features. */
    private static final int PROBES = 32;

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
    private static final List<String> SIDES = List.of("boundary.left", "boundary.right");

    private final Builder statement;
    private final InputSpace inputs;
    private final StateFormulas initial;
    private final Shape shape;
    private final boolean constrained;

    private Problem(Builder statement) {
        this.statement = statement;
        this.inputs = new InputSpace(statement.inputs);
        this.shape = new Shape(statement.times.length, variables(), grid().cells());
        this.constrained = Positivity.constrains(statement.equation);
        inputs.names().forEach(this::requireFreeName);
        this.initial = StateFormulas.of("initial", statement.initial, equation(), namesWith("x"));
        validateEquation();
        validateBoundaries();
        if (statement.times.length == 0 || statement.times.length > MAX_TIMES) {
            throw new BadSetting(
                    "time.outputs", "has " + statement.times.length + " times. Give from 1 to " + MAX_TIMES + ".");
        }
        Arrays.stream(statement.times).forEach(time -> BadSetting.requireAtLeast("time.outputs", time, 0));
    }

    /** Starts a problem with outflow boundaries and the standard scheme. */
    public static Builder of(Equation equation, Grid grid) {
        return new Builder(equation, grid);
    }

    private void requireFreeName(String name) {
        boolean variable = variables() == 1 && equation().variables().contains(name);
        boolean taken = Formula.isReserved(name) || "x".equals(name) || "t".equals(name) || variable;
        if (taken || !NAME.matcher(name).matches()) {
            throw new BadSetting(
                    "random." + name,
                    (taken ? "has a name that formulas already use." : "is not a name that a formula can use.")
                            + " Rename it, in letters, digits and _.");
        }
    }

    private void validateEquation() {
        Equation equation = equation();
        List<String> scalars = inputs.scalarNames();
        for (Equation.Parameter parameter : equation.parameters()) {
            StateFormulas.requireNames("equation." + parameter.name(), parameter.value(), scalars, inputs.names());
        }
        StateFormulas.requireNames("equation.viscosity", equation.viscosity(), scalars, inputs.names());
        List<String> sourceNames =
                new ArrayList<>(List.of("x", "t", equation.variables().get(0)));
        sourceNames.addAll(scalars);
        StateFormulas.requireNames("equation.source", equation.source(), sourceNames, inputs.names());
        if (variables() > 1 && !equation.source().isZero()) {
            throw new BadSetting("equation.source", "is for scalar laws only. Remove it.");
        }
        if (variables() > 1 && scheme().flux() == Scheme.Flux.GODUNOV) {
            throw new BadSetting("scheme.flux", "godunov is for scalar laws only. Use hllc or kt.");
        }
    }

    private void validateBoundaries() {
        for (int side = 0; side < 2; side++) {
            if (boundary(side) == Boundary.PERIODIC && boundary(1 - side) != Boundary.PERIODIC) {
                throw new BadSetting(
                        SIDES.get(1 - side),
                        "is not periodic, but " + SIDES.get(side) + " is. Make both periodic, or neither.");
            }
            if (boundary(side) == Boundary.WALL && equation().wallSigns().length != variables()) {
                throw new BadSetting(
                        SIDES.get(side),
                        "is a wall, but this equation has no velocity to reflect. Use initial, outflow, periodic or a formula.");
            }
        }
        // Reading a boundary's formulas checks their names.
        given(0);
        given(1);
    }

    /** The variable {@code first}, then the names of the random inputs. */
    List<String> namesWith(String first) {
        return Stream.concat(Stream.of(first), inputs.names().stream()).toList();
    }

    StateFormulas initial() {
        return initial;
    }

    Optional<StateFormulas> given(int side) {
        return boundary(side) instanceof Boundary.Given given
                ? Optional.of(StateFormulas.of(SIDES.get(side), given.values(), equation(), namesWith("t")))
                : Optional.empty();
    }

    /** The conservation law. */
    public Equation equation() {
        return statement.equation;
    }

    /** The grid. */
    public Grid grid() {
        return statement.grid;
    }

    /** The scheme. */
    public Scheme scheme() {
        return statement.scheme;
    }

    /** The random inputs. */
    public InputSpace inputs() {
        return inputs;
    }

    /** The output times, rising. */
    public double[] times() {
        return statement.times.clone();
    }

    /** The last output time. */
    public double end() {
        return statement.times[statement.times.length - 1];
    }

    /** The boundary at the left end (side 0) or the right (side 1). */
    public Boundary boundary(int side) {
        return side == 0 ? statement.left : statement.right;
    }

    /** Whether some states are not admissible. */
    public boolean isConstrained() {
        return constrained;
    }

    /** Whether the ends are joined. */
    public boolean isPeriodic() {
        return statement.left == Boundary.PERIODIC;
    }

    /** Whether a boundary value changes in time. */
    public boolean boundariesVary() {
        return Stream.of(given(0), given(1)).flatMap(Optional::stream).anyMatch(values -> values.uses("t"));
    }

    /** How many conserved variables there are. */
    public int variables() {
        return equation().variables().size();
    }

    /** The shape of one realisation. */
    public Shape shape() {
        return shape;
    }

    /** The values of one realisation at one time: variables × cells. */
    public int stateSize() {
        return shape.stateSize();
    }

    /** The values of one realisation: times × variables × cells, with the cell running fastest. */
    public int solutionSize() {
        return shape.size();
    }

    /** How long the steps may be. */
    public Pace pace() {
        boolean forced = boundariesVary() || !equation().source().isZero();
        boolean diffuses =
                !equation().viscosity().isZero() && !scheme().integrator().isExplicit();
        return new Pace(scheme(), forced || diffuses ? grid().cells() : 0, forced);
    }

    private boolean isFirstOrderQuadratic() {
        return scheme().order() == 1 && equation().isQuadratic();
    }

    /**
     * Whether solves give the bits that they gave in the first release. Those of a non-convex flux, of forcing and of
     * features narrower than a cell were wrong then. Viscosity, and the steps of a quadratic flux at first order, were
     * rounded otherwise.
     */
    public boolean solvesAsFirstReleased() {
        InitialState state = new InitialState(this, grid());
        return !pace().plansAhead()
                && equation().isConvex()
                && equation().viscosity().isZero()
                && !(isFirstOrderQuadratic() && scheme().flux() == Scheme.Flux.KT && scheme().step() == 0)
                && Arrays.stream(Sampler.evenCover(inputs, PROBES, 0)).noneMatch(state::hasNarrowFeatures);
    }

    /** The same problem with another scheme. */
    public Problem withScheme(Scheme other) {
        return statement.copy(grid()).scheme(other).build();
    }

    /** The same problem on another number of cells, with a fixed time step scaled to match. */
    public Problem withCells(int cells) {
        Scheme scaled = scheme().refined(
                        (double) cells / grid().cells(), !equation().viscosity().isZero());
        return statement.copy(grid().withCells(cells)).scheme(scaled).build();
    }

    /** A new spatial operator for this problem's scheme. */
    public FiniteVolume newOperator() {
        return newOperator(false);
    }

    /** The same for full solves, where it may {@link FiniteVolume#advances advance} the state itself. */
    public FiniteVolume newSolvingOperator() {
        boolean unsourced =
                equation().viscosity().isZero() && equation().source().isZero();
        return newOperator(scheme().integrator() == Integrator.HANCOCK && unsourced);
    }

    private FiniteVolume newOperator(boolean advances) {
        Reconstruction reconstruction = Reconstruction.of(scheme());
        Line line = new Line(grid(), Discretisation.ghostDepth(equation(), reconstruction), ghosts(0), ghosts(1));
        boolean guarded = pace().plansAhead() && !equation().isQuadratic();
        boolean fused = pace().plansAhead() || isFirstOrderQuadratic();
        NumericalFlux flux = NumericalFlux.of(scheme().flux(), equation());
        return withSources(new Discretisation(
                equation(), line, reconstruction, flux, scheme().integrator(), guarded, fused, advances));
    }

    /** A new operator of central differences, with no upwinding at all, on the line of another. */
    public FiniteVolume newCentralOperator(Line line) {
        NumericalFlux central = new KurganovTadmor(false);
        return withSources(new Discretisation(
                equation(), line, new PiecewiseConstant(), central, scheme().integrator(), false, false, false));
    }

    private FiniteVolume withSources(Discretisation parts) {
        return new FiniteVolume(parts, Source.of(equation(), inputs.scalarNames(), parts.line(), scheme()));
    }

    /** How the operator fills the ghost cells of one side. */
    public Ghosts ghosts(int side) {
        if (!(boundary(side) instanceof Boundary.Named named)) {
            return Ghosts.HELD;
        }
        return switch (named) {
            case INITIAL -> Ghosts.HELD;
            case OUTFLOW -> Ghosts.COPIED;
            case PERIODIC -> Ghosts.WRAPPED;
            case WALL -> Ghosts.MIRRORED;
        };
    }

    /** Collects the parts of a problem. */
    public static final class Builder {
        private final Equation equation;
        private final Grid grid;
        private final Map<String, RandomInput> inputs = new TreeMap<>();
        private final Map<String, Formula> initial = new TreeMap<>();
        private Boundary left = Boundary.OUTFLOW;
        private Boundary right = Boundary.OUTFLOW;
        private Scheme scheme = Scheme.standard();
        private double[] times = new double[0];

        private Builder(Equation equation, Grid grid) {
            this.equation = equation;
            this.grid = grid;
        }

        /** Adds an input that formulas can name. */
        public Builder random(String name, RandomInput input) {
            inputs.put(name, input);
            return this;
        }

        /** Sets one variable's initial state, a formula in {@code x} and the inputs. */
        public Builder initial(String variable, String formula) {
            return initial(variable, Formula.parse(formula));
        }

        /** Sets one variable's initial state. */
        public Builder initial(String variable, Formula formula) {
            initial.put(variable, formula);
            return this;
        }

        /** Sets both boundaries. */
        public Builder boundaries(Boundary atLeft, Boundary atRight) {
            left = atLeft;
            right = atRight;
            return this;
        }

        /** Sets the scheme. */
        public Builder scheme(Scheme chosen) {
            scheme = chosen;
            return this;
        }

        /** Sets the output times, in any order. */
        public Builder times(double... outputs) {
            times = Doubles.distinct(Arrays.stream(outputs));
            return this;
        }

        /**
         * Checks that the parts fit together.
         *
         * @throws BadSetting if they do not
         */
        public Problem build() {
            return new Problem(copy(grid));
        }

        private Builder copy(Grid onGrid) {
            Builder copy = new Builder(equation, onGrid).boundaries(left, right);
            copy.inputs.putAll(inputs);
            copy.initial.putAll(initial);
            return copy.scheme(scheme).times(times);
        }
    }
}
