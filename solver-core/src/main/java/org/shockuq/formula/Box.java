package org.shockuq.formula;

/** A rectangle, which may have no width or no height. Axis 0 is x, and 1 is y. */
public record Box(double left, double right, double bottom, double top) {
    /** The coordinate that lies a share of the way along an axis. */
    public double at(int axis, double share) {
        double from = axis == 0 ? left : bottom;
        double to = axis == 0 ? right : top;
        return share == 1 ? to : from + share * (to - from);
    }

    /** Whether it has a point in common with another. */
    public boolean meets(Box other) {
        return left <= other.right && other.left <= right && bottom <= other.top && other.bottom <= top;
    }

    /** The part between two shares of the way along an axis. */
    Box part(int axis, double from, double to) {
        return axis == 0 ? new Box(at(0, from), at(0, to), bottom, top) : new Box(left, right, at(1, from), at(1, to));
    }

    boolean isFlat(int axis) {
        return at(axis, 0) == at(axis, 1);
    }
}
