package org.shockuq.scheme.terrain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.shockuq.formula.Box;
import org.shockuq.formula.Segment;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;

/**
 * The faces whose fluxes add up to the flow through a line, from its left to its right. They are the staircase through the
 * corners nearest to the line. Parts of faces join that to the line's own ends, so a uniform flow is exact.
 */
public final class Transect {
    /** Face number {@code face} of one of the lines of cells along an axis. */
    public record CrossedFace(int axis, int line, int face) {}

    private final Domain domain;
    private final Barriers barriers;
    private final Map<CrossedFace, Double> lengths = new LinkedHashMap<>();

    private Transect(Barriers barriers) {
        this.domain = barriers.domain();
        this.barriers = barriers;
    }

    /** Each face with its signed length. In one dimension the line is a single place, and its face is the nearest. */
    public static Map<CrossedFace, Double> of(List<double[]> points, Barriers barriers) {
        Transect transect = new Transect(barriers);
        if (points.size() == 1) {
            return Map.of(new CrossedFace(0, 0, corner(transect.inCells(points.get(0))[0])), 1.0);
        }
        Domain domain = barriers.domain();
        Box reach = new Box(-1, domain.axis(0).cells() + 1, -1, domain.axis(1).cells() + 1);
        for (int k = 1; k < points.size(); k++) {
            double[] from = transect.inCells(points.get(k - 1));
            double[] to = transect.inCells(points.get(k));
            new Segment(from[0], from[1], to[0], to[1]).within(reach).ifPresent(transect::walk);
        }
        transect.lengths.values().removeIf(length -> length == 0);
        return transect.lengths;
    }

    private double[] inCells(double[] point) {
        return Doubles.of(
                domain.dimensions(),
                axis -> (point[axis] - domain.axis(axis).left())
                        / domain.axis(axis).width());
    }

    private static int corner(double place) {
        return (int) Math.floor(place + 0.5);
    }

    private void walk(Segment leg) {
        int[] at = {corner(leg.x0()), corner(leg.y0())};
        int[] end = {corner(leg.x1()), corner(leg.y1())};
        reach(at, leg.x0(), leg.y0(), -1);
        IntToDoubleFunction next = axis -> at[axis] == end[axis]
                ? Double.POSITIVE_INFINITY
                : leg.shareAt(axis, at[axis] + 0.5 * Integer.signum(end[axis] - at[axis]));
        while (!Arrays.equals(at, end)) {
            int axis = next.applyAsDouble(0) <= next.applyAsDouble(1) ? 0 : 1;
            int step = Integer.signum(end[axis] - at[axis]);
            add(at, axis, step, 1);
            at[axis] += step;
        }
        reach(end, leg.x1(), leg.y1(), 1);
    }

    /** From a corner to a place near it. A line that ends on a wall or a dike ends where the cells have put that. */
    private void reach(int[] corner, double x, double y, double sign) {
        for (int k = 0; k < 4; k++) {
            int column = Numbers.clamp(corner[0] - k % 2, 0, domain.axis(0).cells() - 1);
            int row = Numbers.clamp(corner[1] - k / 2, 0, domain.axis(1).cells() - 1);
            if (!barriers.isClear(row * domain.axis(0).cells() + column)) {
                return;
            }
        }
        add(corner, 0, x - corner[0], sign);
        add(corner, 1, y - corner[1], sign);
    }

    /** Goes a signed share of a cell from a corner along an axis. To the right of a walk along y lies +x, and along x it is −y. */
    private void add(int[] corner, int axis, double share, double sign) {
        int line = share > 0 ? corner[axis] : corner[axis] - 1;
        int face = corner[1 - axis];
        if (line >= 0
                && line < domain.axis(axis).cells()
                && face >= 0
                && face <= domain.axis(1 - axis).cells()) {
            lengths.merge(
                    new CrossedFace(1 - axis, line, face),
                    sign * (2 * axis - 1) * share * domain.axis(axis).width(),
                    Double::sum);
        }
    }
}
