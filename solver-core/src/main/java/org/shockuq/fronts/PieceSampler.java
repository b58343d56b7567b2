package org.shockuq.fronts;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One variable of a profile between two fronts, as a function of x. Cheapest when x rises from call to call. */
final class PieceSampler implements DoubleUnaryOperator {
    private final Profile profile;
    private final int variable;
    /** The cells that are used; beyond them, the nearest one's line is continued. */
    private final int first;

    private final int last;
    private final boolean cutLeft;
    private final boolean cutRight;
    private int cell;
    private double cellEnd = Double.NEGATIVE_INFINITY;
    private double centre;
    private double value;
    private double slope;

    /** The piece [from, to]. The smeared cells of a sharp front that is given for an end are left out. */
    PieceSampler(Profile profile, int variable, double from, @Nullable Front left, double to, @Nullable Front right) {
        this.profile = profile;
        this.variable = variable;
        this.cutLeft = left != null && left.sharp();
        this.cutRight = right != null && right.sharp();
        int start = left != null && cutLeft ? left.after() + turns(left, from) : profile.cellAt(from);
        int end = right != null && cutRight ? right.before() + turns(right, to) : profile.cellAt(to);
        this.first = Math.min(start, end);
        this.last = Math.max(first, end);
        this.cell = first - 1;
    }

    private int turns(Front front, double position) {
        return profile.cells() * (int) Math.rint((position - front.position()) / profile.length());
    }

    @Override
    public double applyAsDouble(double x) {
        if (x > cellEnd) {
            do {
                cell++;
                cellEnd = cell == last ? Double.POSITIVE_INFINITY : profile.face(cell + 1);
            } while (x > cellEnd);
            boolean fromRight = cutLeft && cell == first;
            boolean fromLeft = cutRight && cell == last;
            centre = profile.centre(cell);
            value = profile.value(variable, cell);
            int side = fromLeft ? -1 : fromRight ? 1 : 0;
            slope = side == 0
                    ? profile.slope(variable, cell)
                    : fromLeft && fromRight ? 0 : profile.slopeFrom(variable, cell, side);
        }
        return value + slope * (x - centre);
    }
}
