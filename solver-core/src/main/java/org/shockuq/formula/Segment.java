package org.shockuq.formula;

import java.util.Optional;

/** A straight line in a plane, from (x0, y0) to (x1, y1). Axis 0 is x, and 1 is y. */
public record Segment(double x0, double y0, double x1, double y1) {
    /** The coordinate that lies a share of the way along it. */
    public double at(int axis, double share) {
        double from = axis == 0 ? x0 : y0;
        double to = axis == 0 ? x1 : y1;
        return share == 1 ? to : from + share * (to - from);
    }

    /** The share of the way at which it has a coordinate; not finite if it runs along that line. */
    public double shareAt(int axis, double place) {
        return (place - at(axis, 0)) / (at(axis, 1) - at(axis, 0));
    }

    /** Its part inside a box, if it has one (Liang and Barsky, 1984). */
    public Optional<Segment> within(Box box) {
        double first = 0;
        double last = 1;
        for (int axis = 0; axis < 2; axis++) {
            if (at(axis, 0) != at(axis, 1)) {
                double one = shareAt(axis, box.at(axis, 0));
                double other = shareAt(axis, box.at(axis, 1));
                first = Math.max(first, Math.min(one, other));
                last = Math.min(last, Math.max(one, other));
            } else if (at(axis, 0) < box.at(axis, 0) || at(axis, 0) > box.at(axis, 1)) {
                return Optional.empty();
            }
        }
        return first > last
                ? Optional.empty()
                : Optional.of(new Segment(at(0, first), at(1, first), at(0, last), at(1, last)));
    }
}
