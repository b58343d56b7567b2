package org.shockuq.realisation;

import java.util.Optional;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;

/**
 * Over a bed, surrogates and shock tables take the water's level in place of its depth. A level does not show the bed's roughness, and
 * goes on under dry land, so it is smooth where a shore moves. The depth is then what lies above each realisation's own bed.
 * Not thread-safe.
 */
public final class WaterLevels {

    private final CoefficientValues bed;

    private WaterLevels(Problem problem) {

        this.bed = CoefficientValues.ofBed(problem, problem.domain());
    }

    /** Empty for a problem that has no bed. */
    public static Optional<WaterLevels> of(Problem problem) {
        return problem.medium().has(Medium.BED) ? Optional.of(new WaterLevels(problem)) : Optional.empty();
    }

    /** Turns the depths of a state at a point of the input space into levels. A dry cell takes the nearest wet one's, or its own bed's if that is lower. */
    public double[] raise(double[] point, double[] state) {
        double[] heights = bed.at(point).cells(0);
        int[] wet = Doubles.where(heights.length, cell -> state[cell] > Water.DRY);
        double[] levels = Doubles.of(wet.length, k -> state[wet[k]] + heights[wet[k]]);
        for (int cell = 0, nearest = 0; cell < heights.length; cell++) {
            nearest += nearest + 1 < wet.length && wet[nearest + 1] - cell < cell - wet[nearest] ? 1 : 0;
            state[cell] = wet.length == 0
                    ? heights[cell]
                    : wet[nearest] == cell ? levels[nearest] : Math.min(heights[cell], levels[nearest]);
        }
        return state;
    }

    /** Turns the levels of a state at a point of the input space into depths. */
    public void lower(double[] point, double[] state) {
        double[] heights = bed.at(point).cells(0);
        for (int cell = 0; cell < heights.length; cell++) {
            state[cell] = Math.max(0, state[cell] - heights[cell]);
            state[heights.length + cell] *= state[cell] > Water.DRY ? 1 : 0;
        }
    }
}
