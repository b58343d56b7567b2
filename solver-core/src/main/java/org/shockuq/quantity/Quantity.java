package org.shockuq.quantity;

import org.shockuq.formula.Formula;

/**
 * A formula in the state, taken somewhere and at some times.
 *
 * @param point the place, for {@link Space#POINT}; else empty
 * @param every the step of a {@link Time#SERIES}; else 0
 * @param thresholds values whose chance of being exceeded is wanted
 */
public record Quantity(
        String name, Formula formula, Space space, double[] point, Time time, double every, double[] thresholds) {
    /** Where it is taken. */
    public enum Space {
        /** In every cell. */
        MAP,
        /** At one point, from a state that is linear between the cells' centres. */
        POINT,
        INTEGRAL,
        MEAN,
        MAX,
        MIN
    }

    /** When it is taken. All but the first look at every step, and are linear between two. */
    public enum Time {
        OUTPUTS,
        /** At 0 and at each multiple of a step. */
        SERIES,
        MAX,
        MIN,
        INTEGRAL,
        /** The first time at which the formula is not 0. There may be none. */
        FIRST
    }

    public boolean isMap() {
        return space == Space.MAP;
    }

    /** Whether it is one value for the whole run, and not one for each of some times. */
    public boolean isOverTime() {
        return time != Time.OUTPUTS && time != Time.SERIES;
    }

    public Quantity withFormula(Formula other) {
        return new Quantity(name, other, space, point, time, every, thresholds);
    }
}
