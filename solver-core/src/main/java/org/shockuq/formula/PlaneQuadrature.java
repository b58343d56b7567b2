package org.shockuq.formula;

import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Quadrature rules for the cells of a plane in which formulas jump, kink or have a narrow pulse. {@link Intervals} finds
 * those cells. Each is halved until the formulas are tame in its parts, or switch along nearly straight curves, which
 * {@link CutRule} follows. So averages vary continuously with the place of a jump. Not thread-safe.
 */
public final class PlaneQuadrature {
    /** The most halvings in one cell, and the most that the cells of one search share. */
    private static final int PER_CELL = 4000;

    private static final int PER_SEARCH = 200_000;

    private static final int DEEPEST = 48;

    /** Takes the points of a rule, whose weights add up to 1. */
    @FunctionalInterface
    public interface Points {
        void add(double x, double y, double weight);
    }

    /** Writes the values that fields have at a point into their variables. */
    @FunctionalInterface
    public interface Fields {
        void fill(double x, double y, double[] variables);
    }

    private final Intervals intervals;
    private final CutRule cuts;
    private int allowance = PER_CELL;
    private int halvings;

    /**
     * For formulas in the {@code variables}, of which the first two are x and y; the others are unknown until set.
     *
     * @param spatial the names of x, y and the fields
     */
    public PlaneQuadrature(List<Formula> formulas, List<String> variables, Set<String> spatial, Fields fields) {
        this.intervals = new Intervals(new Program(formulas, variables), Breaks.FOR_GAUSS, true);
        List<Formula> switches = formulas.stream()
                .flatMap(formula -> formula.switches(spatial).stream())
                .toList();
        this.cuts = new CutRule(new Program(switches, variables), fields);
    }

    public void set(int variable, double value) {
        intervals.set(variable, value);
        cuts.set(variable, value);
    }

    /** The cells between these faces that may need a rule of their own, with x running fastest. Fields count as smooth. */
    public BitSet roughCells(double[] xFaces, double[] yFaces) {
        BitSet rough = new BitSet();
        search(xFaces, yFaces, 0, xFaces.length - 1, 0, yFaces.length - 1, rough);
        allowance = Math.min(PER_CELL, PER_SEARCH / Math.max(1, rough.cardinality()));
        return rough;
    }

    private void search(double[] xs, double[] ys, int left, int right, int bottom, int top, BitSet rough) {
        if (intervals.flagsOn(xs[left], xs[right], ys[bottom], ys[top]) == 0) {
            return;
        }
        if (right - left > top - bottom) {
            search(xs, ys, left, (left + right) / 2, bottom, top, rough);
            search(xs, ys, (left + right) / 2, right, bottom, top, rough);
        } else if (top - bottom > 1) {
            search(xs, ys, left, right, bottom, (bottom + top) / 2, rough);
            search(xs, ys, left, right, (bottom + top) / 2, top, rough);
        } else {
            rough.set(bottom * (xs.length - 1) + left);
        }
    }

    /** Gives the rule of one cell. */
    public void rule(Box cell, Points points) {
        rule(cell, 1, points);
    }

    /** The same for a piece of a cell, which gets its share of the cell's weight and of its halvings. */
    public void rule(Box piece, double share, Points points) {
        halvings = allowance - (int) (share * allowance);
        rule(piece, share, 0, points);
    }

    private void rule(Box box, double weight, int depth, Points points) {
        cuts.survey(box);
        // Crossed switches explain that flag; any other may hide between the points of the survey.
        int sought = cuts.isCrossed() ? Intervals.CURVES : Intervals.CURVES | Intervals.SWITCHES;
        int axis = cuts.bentAxis();
        if (axis < 0 && flags(box, sought)) {
            boolean alongX = !box.isFlat(0) && flags(box.part(1, 0.5, 0.5), sought);
            boolean alongY = !box.isFlat(1) && flags(box.part(0, 0.5, 0.5), sought);
            axis = alongX == alongY ? depth % 2 : alongX ? 0 : 1;
            axis = box.isFlat(axis) ? 1 - axis : axis;
        }
        if (axis < 0 || depth >= DEEPEST || ++halvings > allowance) {
            cuts.rule(weight, points);
        } else {
            rule(box.part(axis, 0, 0.5), weight / 2, depth + 1, points);
            rule(box.part(axis, 0.5, 1), weight / 2, depth + 1, points);
        }
    }

    private boolean flags(Box box, int sought) {
        return (intervals.flagsOn(box.left(), box.right(), box.bottom(), box.top()) & sought) != 0;
    }
}
