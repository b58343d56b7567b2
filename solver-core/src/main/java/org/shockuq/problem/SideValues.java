package org.shockuq.problem;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shockuq.formula.Formula;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.plane.Bundles;

/** Gives the lines that end on one side of a plane their kind of boundary, and the averages that are held on their faces. */
final class SideValues {
    private final int end;
    private final Grid along;
    private final List<Side.Part> parts;
    private final boolean varies;
    private final List<Optional<PlaneAverages>> held;
    private final double[][] values;

    /** The parts' conditions, at the middles of the faces. */
    private final PlanePoints conditions;

    /** Where each variable of the law on these lines stands in a state. */
    private final int[] order;

    private double heldAt = Double.NaN;

    SideValues(Problem problem, int side) {
        int axis = side / 2;
        Grid grid = problem.domain().axis(axis);
        this.end = side % 2;
        this.along = problem.domain().axis(1 - axis);
        this.parts = problem.side(side).parts();
        this.varies = problem.side(side).varies();
        this.order = problem.along(axis).variables().stream()
                .mapToInt(problem.equation().variables()::indexOf)
                .toArray();
        double place = end == 0 ? grid.left() : grid.right();
        double[] flat = {place, place};
        Function<StateFormulas, PlaneAverages> averages = state -> axis == 0
                ? new PlaneAverages(problem, state, flat, along.faces())
                : new PlaneAverages(problem, state, along.faces(), flat);
        this.held = parts.stream().map(part -> part.held().map(averages)).toList();
        this.values = new double[parts.size()][order.length * along.cells()];
        List<Formula> tests = parts.stream()
                .map(part -> part.where().orElse(Formula.constant(1)))
                .toList();
        this.conditions = new PlanePoints(problem, new StateFormulas(tests, false), flat, along.cells());
        for (int line = 0; line < along.cells(); line++) {
            conditions.setPoint(line, axis == 0 ? place : along.centre(line), axis == 0 ? along.centre(line) : place);
        }
    }

    /** The next call is for another realisation. */
    void forget() {
        heldAt = Double.NaN;
    }

    /** Brings the bundles that end here up to a time. */
    void hold(double[] point, double time, Lanes[] bundles) {
        if (heldAt == time || !(varies || Double.isNaN(heldAt))) {
            return;
        }
        heldAt = time;
        for (int part = 0; part < parts.size(); part++) {
            double[] own = values[part];
            held.get(part).ifPresent(averages -> averages.average(point, time, own));
        }
        conditions.bind(point, time, (variable, value) -> {});
        double[][] holds = conditions.evaluate(along.cells());
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            for (int lane = 0; lane < LANES; lane++) {
                int line = Bundles.lineOf(bundle, lane, along.cells());
                int part = 0;
                while (holds[part][line] == 0) {
                    part++;
                }
                if (Double.isNaN(holds[part][line])) {
                    throw new SolveFailure(0, time, "a boundary's condition 'where' is NaN. " + FiniteVolume.ADVICE);
                }
                bundles[bundle].ends()[end][lane] = parts.get(part).ghosts();
                for (int variable = 0; variable < order.length; variable++) {
                    bundles[bundle].held()[end][variable][lane] = values[part][order[variable] * along.cells() + line];
                }
            }
        }
    }
}
