package org.shockuq.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;

/**
 * The water at a point beside a shore or a step in the bed. Interpolation would mix in the level of the land or the roof. So
 * the level is taken from the water alone, and the depth is what of it lies above the point's own ground.
 */
final class WaterAtPoint {
    /** Heights within this share of each other are the same, to round-off. */
    private static final double ROUND_OFF = 1e-9;

    /** Gives a conserved variable in a cell. */
    @FunctionalInterface
    interface State {
        double of(int variable, int cell);
    }

    private final Footprint footprint;
    private final double ground;

    /** The footprint's cells that count, and then the other nearby ones; each part begins with the bed that is nearest to the ground. */
    private final int[] cells;

    private final double[] weights;
    private final double[] beds;

    /** Whether one cell's bed tells the point's ground better than interpolation does. */
    private final boolean stepped;

    WaterAtPoint(Footprint footprint, double ground, double[] allBeds) {
        this.footprint = footprint;
        this.ground = ground;
        IntToDoubleFunction weight = cell ->
                Doubles.sum(4, k -> footprint.cells()[k] == cell ? footprint.weights()[k] : 0);
        this.cells = Arrays.stream(footprint.nearby())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(cell -> weight.applyAsDouble(cell) == 0)
                        .thenComparingDouble(cell -> Math.abs(allBeds[cell] - ground)))
                .mapToInt(Integer::intValue)
                .toArray();
        this.weights = Arrays.stream(cells).mapToDouble(weight).toArray();
        this.beds = Arrays.stream(cells).mapToDouble(cell -> allBeds[cell]).toArray();
        double margin = ROUND_OFF * (1 + Math.abs(ground));
        double missed = Math.abs(footprint.interpolated(cell -> allBeds[cell]) - ground);
        this.stepped = cells.length == 0
                || (missed > margin && Math.abs(beds[0] - ground) < missed + (footprint.isWhole() ? -margin : margin));
    }

    /** Writes the state at the point, and returns true; or returns false if interpolation gives it. */
    boolean read(State state, double[] result) {
        double lowestLevel = Double.POSITIVE_INFINITY;
        double highestLand = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < cells.length && weights[k] > 0; k++) {
            double depth = state.of(0, cells[k]);
            lowestLevel = depth > Water.DRY ? Math.min(lowestLevel, beds[k] + depth) : lowestLevel;
            highestLand = depth > Water.DRY ? highestLand : Math.max(highestLand, beds[k]);
        }
        if (!stepped && highestLand < lowestLevel && lowestLevel < Double.POSITIVE_INFINITY) {
            return false;
        }
        Arrays.fill(result, 0);
        // The cell that is most like the point has its water, unless that cell stands above other water which covers
        // the point.
        int reference = 0;
        for (int k = cells.length - 1; k > 0; k--) {
            double depth = state.of(0, cells[k]);
            reference = depth > Water.DRY && beds[k] + depth > ground && beds[k] + depth <= beds[0] ? k : reference;
        }
        if (cells.length > 0 && state.of(0, cells[reference]) > Water.DRY) {
            take(state, reference, result);
        }
        return true;
    }

    /** From one cell, with those of the footprint whose water lies beside its own and not above or below it. */
    private void take(State state, int reference, double[] result) {
        double top = beds[reference] + state.of(0, cells[reference]);
        double rise = 0;
        double all = 0;
        for (int k = 0; k < cells.length; k++) {
            double level = beds[k] + state.of(0, cells[k]);
            double weight =
                    k == reference && weights[k] == 0 ? 1 : beds[k] < top && level >= beds[reference] ? weights[k] : 0;
            rise += weight * (level - top);
            all += weight;
            for (int variable = 0; variable < result.length; variable++) {
                result[variable] += weight * state.of(variable, cells[k]);
            }
        }
        double depth = result[0] > 0 ? Math.max(0, top + rise / all - ground) : 0;
        // The velocity is the water's.
        for (int variable = 1; variable < result.length; variable++) {
            result[variable] = depth > 0 ? result[variable] * depth / result[0] : 0;
        }
        result[0] = depth;
    }
}
