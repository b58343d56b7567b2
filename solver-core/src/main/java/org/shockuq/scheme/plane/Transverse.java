package org.shockuq.scheme.plane;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Changes between cell averages and values at the cells' middles, along one axis. The flux of an average is the average
 * flux only to second order, so at order 5 the other axis is swept on the middles, and its rates are averaged again (after
 * Buchmüller and Helzel, 2014). Both changes are differences of flows, so they conserve, and they fade out at jumps.
 */
final class Transverse {
    private final Line line;
    private final double[] wallSigns;
    private final List<Field> given;
    private final List<Field> results;
    private final List<Field> parameters;
    private final Field step = Field.ofLanes();
    private final Field refusals = Field.ofLanes();
    private final Kernel toMiddles = new Kernel();
    private final Kernel toAverages = new Kernel();
    private final Kernel check;

    Transverse(Sweep sweep) {
        Equation equation = sweep.equation;
        this.line = sweep.line.unforced();
        this.given = Field.ofCells(equation.variables().size());
        this.results = Field.ofCells(given.size());
        this.wallSigns = Arrays.copyOf(equation.wallSigns(), given.size());
        this.parameters = Lanes.fields(equation.parameters().size());
        Physics physics = Physics.of(equation, Field.at(parameters, 0));
        List<Term> middles = filtered(toMiddles, -1.0 / 24, 3.0 / 640);
        List<Term> admitted = physics.margin(middles).above(Term.ZERO).choose(middles, Field.at(given, 0));
        toMiddles.write(Kernel.Margins.CELLS, Kernel.assign(results, admitted));
        toAverages.write(Kernel.Margins.CELLS, Kernel.assign(results, filtered(toAverages, 1.0 / 24, -17.0 / 5760)));
        List<Term> changes =
                Term.list(given.size(), k -> step.here().times(results.get(k).here()));
        List<Term> after = Term.sums(Field.at(given, 0), changes);
        this.check = Kernel.ofCells(
                Map.of(refusals, physics.margin(after).above(Term.ZERO).choose(refusals.here(), Term.ONE)));
    }

    /** q + a δ²q + b δ⁴q where q is smooth. */
    private List<Term> filtered(Kernel kernel, double a, double b) {
        List<Field> flows = kernel.keep(Kernel.Margins.FACES, Term.list(given.size(), k -> {
            Field q = given.get(k);
            Term behind = q.at(-1).minus(q.at(-2));
            Term jump = q.here().minus(q.at(-1));
            Term ahead = q.at(1).minus(q.here());
            Term third = behind.plus(ahead).minus(jump.times(2));
            Term size = behind.abs().plus(jump.abs()).plus(ahead.abs()).plus(Double.MIN_NORMAL);
            // 1 while the third difference is below a quarter of the jumps' sum, and 0 from a half on.
            Term smoothness = Term.of(2)
                    .minus(third.abs().times(4).over(size))
                    .max(Term.ZERO)
                    .min(Term.ONE);
            return smoothness.times(jump.times(a).plus(third.times(b)));
        }));
        return Term.sums(Field.at(given, 0), Term.differences(Field.at(flows, 1), Field.at(flows, 0)));
    }

    void toMiddles(Bundles averages, IntFunction<Lanes> lanes, Bundles middles) {
        run(toMiddles, averages, lanes, middles);
    }

    void toAverages(Bundles middles, IntFunction<Lanes> lanes, Bundles averages) {
        run(toAverages, middles, lanes, averages);
    }

    /** Whether a forward step leaves every cell admissible. */
    boolean admits(Bundles state, double length, Bundles rates, IntFunction<Lanes> lanes) {
        Arrays.fill(step.values(), length);
        Arrays.fill(refusals.values(), 0);
        run(check, state, lanes, rates);
        return Arrays.stream(refusals.values()).allMatch(refused -> refused == 0);
    }

    private void run(Kernel kernel, Bundles from, IntFunction<Lanes> lanes, Bundles to) {
        for (int bundle = 0; bundle < from.count(); bundle++) {
            Lanes ofBundle = lanes.apply(bundle);
            double[][] batch = from.get(bundle);
            for (int variable = 0; variable < batch.length; variable++) {
                for (int side = 0; side < 2; side++) {
                    line.fillGhosts(
                            batch[variable], side, ofBundle, ofBundle.held()[side][variable], wallSigns[variable]);
                }
            }
            Field.bind(given, batch);
            Field.bind(results, to.get(bundle));
            Field.bind(parameters, ofBundle.parameters());
            line.run(kernel);
        }
    }
}
