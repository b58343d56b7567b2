package org.shockuq.problem;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.plane.Bundles;

/**
 * Gives the lines that end on one side of a plane the averages that are held on their faces. Each kind of boundary gets
 * its share of a face, so the solution changes continuously as an inlet's edge moves.
 */
final class SideValues {
    /** A share this near to 0 or 1 is the round-off of an edge that lies between two faces. */
    private static final double SLIVER = 1e-9;

    private final int end;
    private final int faces;
    private final boolean varies;

    /** Each part's values, averaged over whole faces with 0 where it does not hold. */
    private final List<PlaneAverages> held;

    private final double[][] values;

    /** For each of those parts, its place among the lines' openings; −1 if it holds a whole state. */
    private final int[] openings;
    /** The held and then the mirrored share of each face, and then that of each of those parts. */
    private final PlaneAverages kinds;

    private final double[] shares;

    /** Where each variable of the law on these lines stands in a state. */
    private final int[] order;

    private double heldAt = Double.NaN;

    SideValues(Problem problem, int index) {
        int axis = index / 2;
        Side side = problem.side(index);
        Grid grid = problem.domain().axis(axis);
        Grid along = problem.domain().axis(1 - axis);
        this.end = index % 2;
        this.faces = along.cells();
        this.varies = side.varies();
        this.order = problem.along(axis).variables().stream()
                .mapToInt(problem.equation().variables()::indexOf)
                .toArray();
        double place = end == 0 ? grid.left() : grid.right();
        double[] flat = {place, place};
        Function<StateFormulas, PlaneAverages> averages = state -> axis == 0
                ? new PlaneAverages(problem, state, flat, along.faces())
                : new PlaneAverages(problem, state, along.faces(), flat);
        int[] holding = Doubles.where(
                side.parts().size(), part -> side.parts().get(part).held().isPresent());
        List<StateFormulas> states = Arrays.stream(holding)
                .mapToObj(part -> side.on(part, side.parts().get(part).held().orElseThrow()))
                .toList();
        this.held = states.stream().map(averages).toList();
        this.values = states.stream()
                .map(state -> new double[state.formulas().size() * faces])
                .toArray(double[][]::new);
        this.openings = Arrays.stream(holding)
                .map(part -> problem.openParts(axis).indexOf(side.parts().get(part)))
                .toArray();
        this.kinds = averages.apply(new StateFormulas(
                Stream.concat(
                                Stream.of(side.indicator(Ghosts.HELD), side.indicator(Ghosts.MIRRORED)),
                                Arrays.stream(holding).mapToObj(side::indicator))
                        .toList(),
                false));
        this.shares = new double[(2 + holding.length) * faces];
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
        for (int part = 0; part < values.length; part++) {
            held.get(part).average(point, time, values[part]);
        }
        kinds.average(point, time, shares);
        if (Arrays.stream(shares).anyMatch(Double::isNaN)) {
            throw new SolveFailure(0, time, "a boundary's condition 'where' is NaN. " + FiniteVolume.ADVICE);
        }
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            for (int lane = 0; lane < LANES; lane++) {
                fill(bundles[bundle], lane, Bundles.lineOf(bundle, lane, faces));
            }
        }
    }

    private void fill(Lanes lanes, int lane, int face) {
        Lanes.Blend blend = lanes.ends().get(end);
        blend.held()[lane] = withoutSliver(shares[face]);
        blend.mirrored()[lane] = withoutSliver(shares[faces + face]);
        for (int variable = 0; variable < order.length; variable++) {
            double sum = 0;
            for (int part = 0; part < values.length; part++) {
                sum += openings[part] < 0 ? values[part][order[variable] * faces + face] : 0;
            }
            lanes.held()[end][variable][lane] = blend.held()[lane] > 0 ? sum / shares[face] : 0;
        }
        for (int part = 0; part < values.length; part++) {
            if (openings[part] >= 0) {
                Lanes.Opening opening = lanes.openings().get(openings[part]);
                double share = shares[(2 + part) * faces + face];
                opening.share()[lane] = withoutSliver(share) > 0 ? share / shares[face] : 0;
                for (int k = 0; k < opening.values().length; k++) {
                    opening.values()[k][lane] = values[part][k * faces + face] / share;
                }
            }
        }
    }

    private static double withoutSliver(double share) {
        return share < SLIVER ? 0 : share > 1 - SLIVER ? 1 : share;
    }
}
