package org.shockuq.realisation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.shockuq.equation.Medium;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CellAverages;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.problem.Surveyor;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.terrain.Barriers;
import org.shockuq.scheme.terrain.Relief;

/** The coefficients that a {@link Medium} takes from the site, at one point of the input space at a time. Not thread-safe. */
final class SiteValues {
    /** With fewer cells outside than this before the site begins again, they are a slot that nothing leaves through. */
    private static final int WAY_OUT = 2;

    private final Problem problem;
    private final Domain domain;
    private final Surveyor surveyor;

    /** For each inflow, each cell's share of it over the cell's area. */
    private final double[][] inflows;

    private Barriers barriers;

    SiteValues(Problem problem) {
        this.problem = problem;
        this.domain = problem.domain();
        this.surveyor = new Surveyor(problem);
        this.inflows = new double[problem.site().inflows().size()][];
        this.barriers = Barriers.none(domain);
    }

    Barriers barriers() {
        return barriers;
    }

    /**
     * Moves to a point.
     *
     * @throws BadSetting if an inflow has no open cell to enter there
     */
    void at(double[] point) {
        barriers = surveyor.at(point);
        for (int k = 0; k < inflows.length; k++) {
            Site.Inflow inflow = problem.site().inflows().get(k);
            if (inflows[k] == null || !surveyor.isCertain() || !problem.scope().isCertain(inflow.where())) {
                double[] shares = inflow.point().length > 0 ? atPoint(inflow.point()) : overArea(inflow, point);
                double area = Arrays.stream(shares).sum() * domain.cellSize();
                if (!(area > 0)) {
                    throw new BadSetting(
                            "inflows." + inflow.name(),
                            "has no open cell to enter: its place is solid, outside the site, or not in the domain",
                            ". Check its coordinates.");
                }
                inflows[k] = Doubles.map(shares, share -> share / area);
            }
        }
    }

    private double[] atPoint(double[] place) {
        int home = surveyor.home(place);
        return Doubles.of(domain.cells(), cell -> cell == home ? 1 : 0);
    }

    /** A cell that stands for the other side of a barrier gets none. If that leaves no cell, the area's middle decides. */
    private double[] overArea(Site.Inflow inflow, double[] point) {
        double[] whole = surveyor.shares(inflow.where());
        double[] shares = whole.clone();
        Probe probe = new Probe(problem, List.of(inflow.where().indicator())).at(point, 0);
        barriers.divided().forEach((cell, lowest) -> shares[cell] *= probe.values(lowest)[0]);
        barriers.blocked().stream().forEach(cell -> shares[cell] = 0);
        int most = Doubles.order(whole.length, cell -> -whole[cell])[0];
        if (Arrays.stream(shares).sum() > 0 || !(whole[most] > 0)) {
            return shares;
        }
        Formula inside = inflow.where().indicator();
        double[] middle = Doubles.of(domain.dimensions(), axis -> {
            Formula moment = inside.choose(Formula.named(domain.coordinates().get(axis)), Formula.constant(0));
            return CellAverages.once(problem, moment, domain, point)[most] / whole[most];
        });
        return atPoint(middle);
    }

    /** Copies one line into a lane. Beyond an end that is not periodic, the ghosts are the mirror image. */
    void load(Lanes lanes, int axis, int line, int lane, Exteriors exteriors) {
        CellRun run = new CellRun(
                barriers, axis, line, domain.axis(axis).cells(), problem.ghosts(2 * axis) == Ghosts.WRAPPED);
        BiConsumer<String, IntToDoubleFunction> fill = (name, value) -> {
            Lanes.Averaged target = lanes.coefficients().get(name);
            for (int index = -Grid.MIN_CELLS; target != null && index < run.cells + Grid.MIN_CELLS; index++) {
                target.cells()[Line.index(index) + lane] = value.applyAsDouble(index);
            }
        };
        fill.accept(Medium.BLOCKED, index -> run.isBlocked(index) ? 1 : 0);
        fill.accept(Medium.CREST, run::crest);
        fill.accept(
                Medium.WALL,
                face -> (run.isBlocked(face - 1) != run.isBlocked(face) || run.crest(face) >= Relief.WALL) ? 1 : 0);
        for (int k = 0; k < inflows.length; k++) {
            double[] shares = inflows[k];
            fill.accept(Medium.inflow(k), index -> shares[run.cell(index)]);
        }
        for (int index = 0; index < run.cells && !barriers.outlets().isEmpty(); index++) {
            for (int outward = -1; outward <= 1; outward += 2) {
                int depth = run.wayOut(index, outward);
                if (depth >= WAY_OUT) {
                    Exterior exterior = exteriors.beyond(axis, line, index, outward, barriers.blocked());
                    lanes.outlets().add(new Lanes.Outlet(index, lane, outward, depth, exterior));
                }
            }
        }
    }

    /** One line of cells with its ghosts. */
    private record CellRun(Barriers barriers, int axis, int line, int cells, boolean periodic) {

        int cell(int index) {
            int mirrored = index < 0 ? -1 - index : index < cells ? index : 2 * cells - 1 - index;
            return barriers.domain().cellOn(axis, line, periodic ? Math.floorMod(index, cells) : mirrored);
        }

        boolean isBlocked(int index) {
            return barriers.blocked().get(cell(index));
        }

        /** Joined ends have one face, with the higher of their crests. */
        double crest(int face) {
            boolean inside = periodic || (face >= 0 && face < cells);
            double height = barriers.crest(cell(face), axis, inside ? 0 : 1);
            return periodic ? Math.max(height, barriers.crest(cell(face - 1), axis, 1)) : height;
        }

        /** The cells that an open one can use as ghosts in a direction, if the first of them is an outlet. */
        int wayOut(int index, int outward) {
            if (isBlocked(index) || !barriers.outlets().get(cell(index + outward))) {
                return 0;
            }
            int depth = 0;
            for (int next = index + outward;
                    depth < Grid.MIN_CELLS && ((next < 0 || next >= cells) ? !periodic : isBlocked(next));
                    next += outward) {
                depth++;
            }
            return depth;
        }
    }
}
