package org.shockuq.scheme.plane;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.shockuq.equation.Equation;
import org.shockuq.kernel.Field;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.flux.ShockAware;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Meter;
import org.shockuq.scheme.operator.Update;

/** The line operator along one axis of a plane, for one bundle at a time. Not thread-safe. */
public final class Sweep {
    /** Makes the operator of an axis. */
    @FunctionalInterface
    public interface OperatorFactory {
        /** {@code flux} may put another flux in the place of the scheme's. */
        FiniteVolume along(int axis, UnaryOperator<NumericalFlux> flux, FiniteVolume.CellNames places);
    }

    final Equation equation;
    final Line line;
    final ShockMarks marks;
    final Update addition;
    private final Domain domain;
    private final int axis;
    private final int[] order;
    private final FiniteVolume usual;
    private final FiniteVolume besideShocks;
    private final Field marked = Field.ofCells();

    /** The least Courant rate, per unit of viscosity. */
    private final double viscousRate;

    private final double[] times = new double[LANES];
    private final double[] steps = new double[LANES];
    private final double[] courantRates = new double[LANES];
    private int current;

    Meter meter = Meter.NONE;

    /** For the law along that axis; {@code variables} are in the order of a state. */
    public Sweep(
            Domain domain,
            int axis,
            Equation equation,
            List<String> variables,
            Scheme scheme,
            OperatorFactory operators) {
        this.domain = domain;
        this.axis = axis;
        this.equation = equation;
        this.order = equation.variables().stream().mapToInt(variables::indexOf).toArray();
        this.usual = operators.along(axis, flux -> flux, this::place);
        this.besideShocks = operators.along(axis, flux -> new ShockAware(flux, marked), this::place);
        this.line = usual.line();
        this.addition = Update.within(line.rim());
        double width = Math.max(domain.axis(0).width(), domain.axis(1).width());
        // Each axis diffuses implicitly on its own, which errs by about ν Δt Δu. So ν Δt must stay near the grid's own
        // error.
        this.viscousRate = scheme.integrator().isExplicit() || scheme.step() > 0 ? 0 : 2 / (width * width);
        this.marks = new ShockMarks(equation, scheme, line, new Bundles(line, axis, domain.lines(axis), new int[1]));
    }

    private String place(int cell, int lane) {
        int cells = line.grid().cells();
        int along = Numbers.clamp(cell, 0, cells - 1);
        int across = Bundles.lineOf(current, lane, domain.lines(axis));
        String side = cell == along ? "" : "at boundary." + Domain.SIDES.get(2 * axis + (cell < 0 ? 0 : 1)) + ", ";
        return side + "near " + domain.place(domain.cellOn(axis, across, along));
    }

    /** Room for a state. */
    Bundles newBundles() {
        return new Bundles(line, axis, domain.lines(axis), order);
    }

    double[][] newBatch() {
        return usual.newBatch();
    }

    /**
     * Writes what {@link FiniteVolume#rate} does for one bundle, and returns its greatest Courant rate.
     *
     * @param other the sweep along the other axis
     */
    double rate(int bundle, double[][] state, Lanes lanes, double time, double step, Sweep other, double[][] rate) {
        current = bundle;
        Arrays.fill(times, time);
        Arrays.fill(steps, step);
        FiniteVolume operator = marks.bind(bundle, lanes, marked) ? besideShocks : usual;
        operator.rate(state, lanes, times, steps, null, rate, courantRates);
        meter.read(operator, axis, bundle, lanes);
        marks.find(bundle, state, lanes, other.marks);
        double greatest = viscousRate * lanes.viscosity()[0];
        for (double courantRate : courantRates) {
            greatest = Math.max(greatest, courantRate);
        }
        return greatest;
    }

    /** The same, but writes the state after the step. */
    double advance(int bundle, double[][] state, Lanes lanes, double time, double step, Sweep other, double[][] after) {
        double courantRate = rate(bundle, state, lanes, time, step, other, after);
        for (int variable = 0; variable < state.length && !usual.advances(); variable++) {
            addition.apply(variable, state[variable], steps, after, after);
        }
        return courantRate;
    }
}
