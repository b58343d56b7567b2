package org.shockuq.quantity;

import java.util.List;
import java.util.Optional;
import org.shockuq.formula.Formula;

/**
 * A formula in the state, taken somewhere and at some times.
 *
 * @param every the step of a {@link Time#SERIES}; else 0
 * @param thresholds values whose chance of being exceeded is wanted
 * @param isLevel whether it is the water's level at points, which has no value where they are dry
 */
public record Quantity(
        String name, Formula formula, Place place, Time time, double every, double[] thresholds, boolean isLevel) {
    /** Where it is taken. */
    public enum Space {
        /** In every cell. */
        MAP,
        /** At each of some points. */
        POINT,
        /** The flux of a conserved variable through a line. */
        SECTION,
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

    /**
     * All that says where.
     *
     * @param points those of {@link Space#POINT}, or the corners of a {@link Space#SECTION}
     * @param labels one for each point that comes from a list; empty for a single point
     * @param region a formula that is not 0 where an integral, a mean or an extreme is taken
     */
    public record Place(Space space, List<double[]> points, List<String> labels, Optional<Formula> region) {
        /** With no labels and no region. */
        public static Place of(Space space, double[]... points) {
            return new Place(space, List.of(points), List.of(), Optional.empty());
        }
    }

    /** As a case states it. It counts as a level until its problem finds that it is none. */
    public Quantity(String name, Formula formula, Place place, Time time, double every, double... thresholds) {
        this(name, formula, place, time, every, thresholds, true);
    }

    public Space space() {
        return place.space;
    }

    public boolean isMap() {
        return space() == Space.MAP;
    }

    public boolean isSection() {
        return space() == Space.SECTION;
    }

    /** Whether its value is 1 or 0. */
    public boolean isCondition() {
        return formula.isCondition()
                && time != Time.INTEGRAL
                && time != Time.FIRST
                && (space() == Space.POINT || space() == Space.MAX || space() == Space.MIN);
    }

    /** Whether it is taken at a list of points. */
    public boolean isList() {
        return !place.labels.isEmpty();
    }

    /** Whether it is one value for the whole run, and not one for each of some times. */
    public boolean isOverTime() {
        return time != Time.OUTPUTS && time != Time.SERIES;
    }
}
