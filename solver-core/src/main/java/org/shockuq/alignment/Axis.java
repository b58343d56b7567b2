package org.shockuq.alignment;

import org.shockuq.math.Numbers;

/** Equally spaced values along one direction, whose ends are joined if it is {@code periodic}. */
public record Axis(int count, boolean periodic) {
    /** The value that stands for any index: its periodic image, or the nearest. */
    public int held(int index) {
        return periodic ? Math.floorMod(index, count) : Numbers.clamp(index, 0, count - 1);
    }

    /** The gaps between the values. */
    public int intervals() {
        return periodic ? count : count - 1;
    }
}
