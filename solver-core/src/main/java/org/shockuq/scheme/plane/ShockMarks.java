package org.shockuq.scheme.plane;

import java.util.Arrays;
import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Physics;
import org.shockuq.equation.StatedSystem;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.flux.ShockAware;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Finds the strong shocks that the lines along one axis cross, and tells the lines along the other, which then run in
 * those shocks and need a {@link ShockAware} flux. Not thread-safe.
 */
final class ShockMarks {
    /** A carbuncle takes many tens of steps to grow, so a plane with no shock is searched only this often. */
    private static final int PAUSE = 8;

    private final Line line;
    private final boolean needed;
    private final List<Field> cells;
    private final List<Field> parameters;
    private final Field found;
    private final Field total = Field.ofLanes();
    private final Kernel search = new Kernel();

    /** What the other axis has found, on this one's lines. */
    private final Bundles told;

    /** How many of the other axis's bundles hold a shock. */
    private int telling;

    /** Which of this axis's bundles hold one. */
    private final boolean[] holding;

    /** The sweeps since the last search. All bundles share it, so that no mark depends on how lines are bundled. */
    private int wait;

    ShockMarks(Equation equation, Scheme scheme, Line line, Bundles told) {
        this.line = line;
        this.needed = scheme.flux() == Scheme.Flux.HLLC && equation instanceof StatedSystem;
        this.cells = Field.ofCells(equation.variables().size());
        this.parameters = Lanes.fields(equation.parameters().size());
        this.found = line.newField(0);
        this.told = told;
        this.holding = new boolean[told.count()];
        Physics physics = Physics.of(equation, Field.at(parameters, 0));
        Physics.FluxAndSpeeds waves = physics.waves(physics.ofConserved(Field.at(cells, 0)));
        List<Field> twice = search.keep(
                new Kernel.Margins(1, 1),
                List.of(waves.fastest().plus(waves.slowest()), waves.fastest().minus(waves.slowest())));
        // The flow converges by more than the speed of sound, as in a shock of Mach 1.8.
        Term convergence = twice.get(0).at(-1).minus(twice.get(0).at(1));
        Term sound = twice.get(1).at(-1).min(twice.get(1).at(1));
        Term strong = convergence.above(sound).choose(Term.ONE, Term.ZERO);
        List<Term> results = List.of(strong, total.here().plus(strong));
        search.write(Kernel.Margins.CELLS, Kernel.assign(List.of(found, total), results));
    }

    /** Forgets the last realisation. */
    void reset() {
        Arrays.fill(holding, false);
        wait = PAUSE - 1;
        Arrays.stream(told.flat()).forEach(values -> Arrays.fill(values, 0));
        telling = 0;
    }

    /** Searches a bundle whose ghosts are filled. A sweep calls it for every bundle in turn. */
    void find(int bundle, double[][] state, Lanes lanes, ShockMarks other) {
        if (bundle == 0) {
            wait = other.telling > 0 ? 0 : (wait + 1) % PAUSE;
        }
        if (!needed || wait > 0) {
            return;
        }
        Field.bind(cells, state);
        Field.bind(parameters, lanes.parameters());
        Arrays.fill(total.values(), 0);
        line.run(search);
        boolean had = holding[bundle];
        boolean has = Arrays.stream(total.values()).anyMatch(count -> count > 0);
        if (had || has) {
            told.turnInto(other.told, bundle, new double[][] {found.values()});
        }
        other.telling += (has ? 1 : 0) - (had ? 1 : 0);
        holding[bundle] = has;
    }

    /** Binds a bundle's marks, if it has any. */
    boolean bind(int bundle, Lanes lanes, Field marks) {
        double[] values = told.get(bundle)[0];
        for (int i = Line.index(0), end = Line.index(line.grid().cells()); i < end && telling > 0; i++) {
            if (values[i] > 0) {
                Line ends = line.unforced();
                ends.fillGhosts(values, 0, lanes, values, 1);
                ends.fillGhosts(values, 1, lanes, values, 1);
                marks.bind(values);
                return true;
            }
        }
        return false;
    }
}
