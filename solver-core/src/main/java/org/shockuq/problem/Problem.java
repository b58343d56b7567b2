package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Positivity;
import org.shockuq.fit.Nodes;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.Correlation;
import org.shockuq.random.InputSpace;
import org.shockuq.random.RandomInput;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.line.Ghosts;

/** A conservation law with uncertain inputs, on a grid, with a scheme. Immutable, and valid once built. */
public final class Problem {
    /** The most output times. */
    public static final int MAX_TIMES = 1000;

    /** What a {@link Surveyor} has found last. */
    final AtomicReference<Surveyor.@Nullable Surveyed> barriers = new AtomicReference<>();

    private final Builder statement;
    private final Scope scope;
    private final StateFormulas initial;
    private final BalanceLaw balance;
    private final List<Side> sides;
    private final Shape shape;
    private final Quantities quantities;
    private final boolean constrained;

    private Problem(Builder statement) {
        this.statement = statement;
        Map<String, RandomInput> inputs = BalanceLaw.asUsed(statement.inputs, statement.equation);
        this.scope = new Scope(domain(), new InputSpace(inputs, statement.correlations));
        this.balance = BalanceLaw.of(
                statement.equation, statement.sources, statement.definitions, scope, site(), statement.sketch);
        this.shape = new Shape(statement.times.length, variables(), domain().cells());
        this.constrained = Positivity.constrains(equation());
        this.initial = StateFormulas.of("initial", given().inDepths(), equation(), scope.names());
        scheme().requireFor(variables());
        this.sides = Side.allOf(this, statement.boundaries.size());
        if (statement.times.length == 0 || statement.times.length > MAX_TIMES) {
            throw new BadSetting(
                    "time.outputs", "has " + statement.times.length + " times. Give from 1 to " + MAX_TIMES + ".");
        }
        Arrays.stream(statement.times).forEach(time -> BadSetting.requireAtLeast("time.outputs", time, 0));
        List<Quantity> resolved = QuantityFormulas.resolved(this, statement.quantities);
        this.quantities = new Quantities(resolved, domain(), statement.times, Math.max(end(), statement.until));
    }

    /** Starts a problem with outflow boundaries and the standard scheme. */
    public static Builder of(Equation equation, Grid grid) {
        return new Builder(equation, new Domain(List.of(grid)));
    }

    /** The same in two dimensions, on the product of a grid along x and one along y. */
    public static Builder of(Equation equation, Grid x, Grid y) {
        return of(equation, new Domain(List.of(x, y)));
    }

    /** The same on any domain. */
    public static Builder of(Equation equation, Domain domain) {
        return new Builder(equation, domain);
    }

    public GivenState given() {
        return new GivenState(this, statement.initial);
    }

    public Scope scope() {
        return scope;
    }

    public StateFormulas initial() {
        return initial;
    }

    public List<Side> sides() {
        return sides;
    }

    public Side side(int side) {
        return sides.get(side);
    }

    boolean isSketch() {
        return statement.sketch;
    }

    /** The walls and the inflows. */
    public Site site() {
        return statement.site;
    }

    public BalanceLaw balance() {
        return balance;
    }

    /** The coefficients that vary in space, and the sources. */
    public Medium medium() {
        return balance.medium();
    }

    /** The conservation law; in a plane, its form along x. */
    public Equation equation() {
        return along(0);
    }

    /** The law on the lines along an axis. */
    public Equation along(int axis) {
        return balance.laws().get(axis);
    }

    /** The grid along x. */
    public Grid grid() {
        return domain().axis(0);
    }

    /** The grids along all the axes. */
    public Domain domain() {
        return statement.domain;
    }

    /** The scheme. */
    public Scheme scheme() {
        return statement.scheme;
    }

    /** The random inputs. */
    public InputSpace inputs() {
        return scope.inputs();
    }

    /** The output times, rising. */
    public double[] times() {
        return statement.times.clone();
    }

    /** The last output time. */
    public double end() {
        return statement.times[statement.times.length - 1];
    }

    /** The boundary at the left (side 0), the right (1), the bottom (2) or the top (3). */
    public Boundary boundary(int side) {
        return side < statement.boundaries.size() ? statement.boundaries.get(side) : Boundary.OUTFLOW;
    }

    /** Whether some states are not admissible. */
    public boolean isConstrained() {
        return constrained;
    }

    /** Whether the ends of x are joined. */
    public boolean isPeriodic() {
        return boundary(0) == Boundary.PERIODIC;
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

    /** The values of one realisation: times × variables × cells, with the cell running fastest; then any quantities and volumes. */
    public int solutionSize() {
        return shape.size() + quantities.size() + (site().balanced() ? VolumeBalance.SIZE : 0);
    }

    /** The quantities, with their definitions written out. */
    public Quantities quantities() {
        return quantities;
    }

    /** The same problem with another scheme. */
    public Problem withScheme(Scheme other) {
        return statement.copy(domain()).scheme(other).build();
    }

    /** The same with each cell cut into {@code factor} along each axis, and then without its quantities. */
    public Problem refined(int factor) {
        Domain finer = domain().withCells(cells -> factor * cells);
        return factor == 1 ? this : scaled(finer).quantities(List.of(), 0).build();
    }

    /** The same for any other grid of its region. */
    public Problem on(Domain other) {
        return scaled(other).build();
    }

    private Builder scaled(Domain other) {
        double factor = IntStream.range(0, other.dimensions())
                .mapToDouble(axis ->
                        (double) other.axis(axis).cells() / domain().axis(axis).cells())
                .max()
                .orElseThrow();
        Scheme scaled = scheme().refined(factor, !equation().viscosity().isZero());
        return statement.copy(other).scheme(scaled);
    }

    /** The same on a coarser grid, which need not resolve its sources. */
    public Problem coarsened(Domain other) {
        Builder coarse = scaled(other);
        coarse.coarsened = true;
        return coarse.build();
    }

    /** Whether it is {@link #coarsened}. */
    public boolean isCoarsened() {
        return statement.coarsened;
    }

    /** A quick likeness on another grid: it only samples its maps, and has no site. */
    public Problem sketch(Domain other) {
        Builder bare = statement.copy(other).quantities(List.of(), 0);
        return bare.site(Site.OPEN).sketch(true).build();
    }

    /** Draws its inputs. */
    public Sampler sampler(Sampler.Kind kind, long seed) {
        return new Sampler(inputs(), kind, seed, budgets().hypercube());
    }

    /** What the methods spend on it by default. */
    public Budgets budgets() {
        return Budgets.of(domain());
    }

    /** Where a surrogate's solves are made. */
    public Nodes nodes(int count, long seed) {
        return budgets().nodes().nodes(inputs(), count, seed);
    }

    /** How the operator fills the ghost cells of one side. */
    public Ghosts ghosts(int side) {
        return sides.get(side).ghosts();
    }

    /** Collects the parts of a problem. */
    public static final class Builder {
        private final Equation equation;
        private final Domain domain;
        private final Map<String, RandomInput> inputs = new TreeMap<>();
        private final Map<String, Formula> initial = new TreeMap<>();
        private final Map<String, Formula> sources = new TreeMap<>();
        private final Map<String, Formula> definitions = new TreeMap<>();
        private final List<Correlation> correlations = new ArrayList<>();
        private List<Quantity> quantities = List.of();
        private Site site = Site.OPEN;
        private boolean sketch;
        private boolean coarsened;
        private double until;
        private List<Boundary> boundaries = List.of();
        private Scheme scheme = Scheme.standard();
        private double[] times = new double[0];

        private Builder(Equation equation, Domain domain) {
            this.equation = equation;
            this.domain = domain;
        }

        /** Adds an input that formulas can name. */
        public Builder random(String name, RandomInput input) {
            inputs.put(name, input);
            return this;
        }

        /** Ties two scalar inputs together by a Gaussian copula; see {@link Correlation}. */
        public Builder correlation(String first, String second, double value) {
            correlations.add(new Correlation(first, second, value));
            return this;
        }

        /** Sets one variable's initial state, a formula in the coordinates and the inputs. */
        public Builder initial(String variable, String formula) {
            return initial(variable, Formula.parse(formula));
        }

        /** Sets one variable's initial state. */
        public Builder initial(String variable, Formula formula) {
            initial.put(variable, formula);
            return this;
        }

        /** Sets the source of one conserved variable, a formula in the state, {@code t}, the coordinates and the inputs. */
        public Builder source(String variable, Formula formula) {
            sources.put(variable, formula);
            return this;
        }

        /** Names a formula in the state, which can then be reported, or given at a boundary. */
        public Builder define(String name, Formula formula) {
            definitions.put(name, formula);
            return this;
        }

        /** Sets the left and the right boundary. The bottom and top of a plane then have outflow. */
        public Builder boundaries(Boundary atLeft, Boundary atRight) {
            return boundaries(List.of(atLeft, atRight));
        }

        /** Sets the four boundaries of a plane. */
        public Builder boundaries(Boundary atLeft, Boundary atRight, Boundary atBottom, Boundary atTop) {
            return boundaries(List.of(atLeft, atRight, atBottom, atTop));
        }

        /** Sets one for each side of the domain. */
        public Builder boundaries(List<Boundary> bySide) {
            boundaries = List.copyOf(bySide);
            return this;
        }

        /** Sets the quantities. Those over time run up to {@code end}, or to the last output time if that is later. */
        public Builder quantities(List<Quantity> wanted, double end) {
            quantities = List.copyOf(wanted);
            until = end;
            return this;
        }

        /** With {@code true}, maps are only sampled at each cell's Gauss points, and no crests are sought. */
        public Builder sketch(boolean rough) {
            sketch = rough;
            return this;
        }

        /** Sets the walls and the inflows. */
        public Builder site(Site chosen) {
            site = chosen;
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
            return new Problem(copy(domain));
        }

        private Builder copy(Domain other) {
            Builder copy = new Builder(equation, other);
            copy.boundaries = boundaries;
            copy.inputs.putAll(inputs);
            copy.correlations.addAll(correlations);
            copy.initial.putAll(initial);
            copy.sources.putAll(sources);
            copy.definitions.putAll(definitions);
            copy.sketch = sketch;
            copy.coarsened = coarsened;
            return copy.site(site).quantities(quantities, until).scheme(scheme).times(times);
        }
    }
}
