package org.shockuq.realisation;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.problem.PlaneAverages;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.problem.StateFormulas;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.terrain.Barriers;
import org.shockuq.scheme.terrain.Relief;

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
    private final List<PlaneAverages> held = new ArrayList<>();

    private final double[][] values;

    /** For each of those parts, its place among the lines' openings; −1 if it holds a whole state. */
    private final int[] openings;
    /** The held and then the mirrored share of each face, and then that of each of those parts. */
    private final PlaneAverages kinds;

    private final double[] shares;

    /** Where each variable of the law on these lines stands in a state. */
    private final int[] order;

    private final Problem problem;
    private final int index;
    private final LaneValues medium;

    /** The cell inside each face, and its depth. */
    private final int[] cells;

    private final double[] depths;

    /** Which of the parts that hold values give a total discharge, and the discharges. */
    private final int[] totals;

    private final double[] discharges;

    private double heldAt = Double.NaN;
    private boolean filled;

    /** {@code medium} is moved to each realisation by the caller. */
    SideValues(Problem problem, int index, LaneValues medium) {
        this.problem = problem;
        this.index = index;
        this.medium = medium;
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
        List<Side.Stretch> parts = side.parts();
        int[] holding =
                Doubles.where(parts.size(), part -> parts.get(part).held().isPresent());
        List<Formula> indicators =
                new ArrayList<>(List.of(side.indicator(Ghosts.HELD), side.indicator(Ghosts.MIRRORED)));
        this.values = new double[holding.length][];
        this.openings = new int[holding.length];
        for (int k = 0; k < holding.length; k++) {
            Side.Stretch part = parts.get(holding[k]);
            StateFormulas state = side.on(holding[k], part.held().orElseThrow());
            held.add(averages.apply(state));
            values[k] = new double[state.formulas().size() * faces];
            openings[k] = Side.openParts(problem, axis).indexOf(part);
            indicators.add(side.indicator(holding[k]));
        }
        this.kinds = averages.apply(new StateFormulas(indicators, false));
        this.shares = new double[(2 + holding.length) * faces];
        this.cells = IntStream.range(0, faces)
                .map(face -> problem.domain().cellOn(axis, face, end * (grid.cells() - 1)))
                .toArray();
        this.depths = new double[faces];
        this.totals =
                Doubles.where(holding.length, part -> parts.get(holding[part]).total());
        this.discharges = new double[holding.length];
    }

    /** The next call is for another realisation. */
    void forget() {
        heldAt = Double.NaN;
        Arrays.fill(depths, 0);
    }

    /** Takes the depths, by which a total discharge is shared out. */
    void see(IntToDoubleFunction depth) {
        if (totals.length > 0) {
            Arrays.setAll(depths, face -> Math.max(0, depth.applyAsDouble(cells[face])));
            filled = false;
        }
    }

    /** Brings the bundles that end here up to a time. */
    void hold(double[] point, double time, Lanes[] bundles) {
        if (heldAt != time && (varies || Double.isNaN(heldAt))) {
            heldAt = time;
            average(point, time);
            filled = false;
        }
        if (filled) {
            return;
        }
        filled = true;
        for (int part : totals) {
            shareOut(part, time);
        }
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            for (int lane = 0; lane < LANES; lane++) {
                fill(bundles[bundle], lane, Bundles.lineOf(bundle, lane, faces));
            }
        }
    }

    private void average(double[] point, double time) {
        for (int part = 0; part < values.length; part++) {
            held.get(part).average(point, time, values[part]);
        }
        kinds.average(point, time, shares);
        if (Arrays.stream(shares).anyMatch(Double::isNaN)) {
            throw new SolveFailure(0, time, "a boundary's condition 'where' is NaN. " + FiniteVolume.ADVICE);
        }
        for (int part : totals) {
            double length = Arrays.stream(shares, (2 + part) * faces, (3 + part) * faces)
                    .sum();
            discharges[part] =
                    length > 0 ? Arrays.stream(values[part], 0, faces).sum() / length : 0;
        }
        if (values.length > 0
                && problem.equation() instanceof Water
                && problem.side(index).isFreeOfLength()) {
            takeSides();
        }
    }

    /** Where a dike meets the side, a cell gets the boundary of its own side of the dike. */
    private void takeSides() {
        for (int face = 0; face < faces; face++) {
            double[] lowest = medium.barriers().divided().get(cells[face]);
            if (lowest != null) {
                for (int part = 0; part < values.length; part++) {
                    held.get(part).takeAt(face, lowest, values[part]);
                }
                kinds.takeAt(face, lowest, shares);
            }
        }
    }

    /** A face that is partly an outflow cannot pass an exact discharge, so it gets none while there are others. */
    private void shareOut(int part, double time) {
        Barriers barriers = medium.barriers();
        double width = problem.domain().axis(1 - index / 2).width();
        double[] open = Doubles.of(
                faces,
                face -> barriers.blocked().get(cells[face])
                                || barriers.crest(cells[face], index / 2, end) >= Relief.WALL
                        ? 0
                        : width * withoutSliver(shares[(2 + part) * faces + face]));
        double[] exact = Doubles.of(
                faces, face -> shares[(2 + part) * faces + face] + shares[faces + face] > 1 - SLIVER ? open[face] : 0);
        double[] lengths = Arrays.stream(exact).sum() > 0 ? exact : open;
        if (Arrays.stream(lengths).sum() == 0) {
            if (discharges[part] != 0
                    || problem.side(index).parts().stream()
                            .flatMap(stretch -> stretch.where().stream())
                            .noneMatch(where -> where.names().contains("t"))) {
                String fault = "boundary." + Domain.SIDES.get(index) + " has no open face for its discharge to enter. ";
                throw new SolveFailure(0, time, fault + FiniteVolume.ADVICE);
            }
            return;
        }
        double[] beds = Doubles.of(
                faces, face -> Math.max(medium.bed(cells[face]), barriers.crest(cells[face], index / 2, end)));
        double[] each = Conveyance.shared(discharges[part], medium.parametersIn(0, 0)[0], lengths, beds, depths);
        Arrays.setAll(values[part], face -> each[face] * shares[(2 + part) * faces + face]);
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
                Lanes.OpenValues opening = lanes.openings().get(openings[part]);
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
