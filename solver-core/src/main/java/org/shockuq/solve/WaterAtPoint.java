package org.shockuq.solve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Domain;

/**
 * The water at a point beside a shore or a step in the bed. Interpolation would mix in the level of the land or the roof. So
 * the level is taken from the water alone, and the depth is what of it lies above the point's own ground.
 */
final class WaterAtPoint {
    /** Heights within this share of each other are the same, to round-off. */
    private static final double ROUND_OFF = 1e-9;

    /** The parts of a line from the point across a cell. A smooth bed does not make half of its rise in one of them. */
    private static final int PARTS = 8;

    /** Gives a conserved variable in a cell. */
    @FunctionalInterface
    interface CellValues {
        double of(int variable, int cell);
    }

    private final double ground;

    /** The nearby cells; those outside the footprint have no weight. */
    private final int[] cells;

    private final double[] weights;
    private final double[] beds;

    /** The point's ground, or the lowest bed nearby if that is higher. */
    private final double floor;

    private final double lowestInFootprint;

    /** Whether one cell's bed tells the point's ground better than interpolation does. */
    private final boolean uneven;

    /** Whether that is because the bed jumps there. */
    private final boolean stepped;

    WaterAtPoint(Footprint footprint, double[] place, ToDoubleFunction<double[]> bed, double[] allBeds, Domain domain) {
        this.ground = bed.applyAsDouble(place);
        this.cells = footprint.nearby();
        this.weights = Arrays.stream(cells)
                .mapToDouble(cell -> Doubles.sum(
                        4, k -> footprint.cells()[k] == cell ? footprint.weights()[k] : 0))
                .toArray();
        this.beds = Arrays.stream(cells).mapToDouble(cell -> allBeds[cell]).toArray();
        this.floor = Math.max(ground, Arrays.stream(beds).min().orElse(Double.POSITIVE_INFINITY));
        this.lowestInFootprint = IntStream.range(0, cells.length)
                .filter(k -> weights[k] > 0)
                .mapToDouble(k -> beds[k])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double margin = ROUND_OFF * (1 + Math.abs(ground));
        double missed = Math.abs(footprint.interpolated(cell -> allBeds[cell]) - ground);
        this.uneven = missed > margin
                && IntStream.range(0, cells.length)
                        .anyMatch(k -> weights[k] > 0 && Math.abs(beds[k] - ground) < missed + margin);
        this.stepped = cells.length == 0 || (uneven && (!footprint.isWhole() || jumps(footprint, place, bed, domain)));
    }

    /** Looks along a line from the point to the far corner of each cell. */
    private static boolean jumps(Footprint footprint, double[] place, ToDoubleFunction<double[]> bed, Domain domain) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        double greatest = 0;
        for (int cell : footprint.cells()) {
            double[] way = Doubles.of(place.length, axis -> {
                double toCentre = domain.axis(axis).centre(domain.indexOf(cell, axis)) - place[axis];
                return (1 - ROUND_OFF)
                        * (toCentre + Math.copySign(domain.axis(axis).width() / 2, toCentre));
            });
            double[] heights = Doubles.of(
                    PARTS + 1,
                    k -> bed.applyAsDouble(Doubles.of(place.length, axis -> place[axis] + way[axis] * k / PARTS)));
            for (int k = 0; k <= PARTS; k++) {
                all.accept(heights[k]);
                greatest = Math.max(greatest, Math.abs(heights[k] - heights[Math.max(0, k - 1)]));
            }
        }
        return greatest > (all.getMax() - all.getMin()) / 2;
    }

    /** Writes the state at the point, and returns true; or returns false if interpolation gives it. */
    boolean read(CellValues state, double[] result) {
        double lowestLevel = Double.POSITIVE_INFINITY;
        double highestLand = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < cells.length; k++) {
            double depth = state.of(0, cells[k]);
            if (weights[k] > 0) {
                lowestLevel = depth > Water.DRY ? Math.min(lowestLevel, beds[k] + depth) : lowestLevel;
                // A roof is land, however much it rains on it.
                highestLand = depth > Water.DRY && !uneven ? highestLand : Math.max(highestLand, beds[k]);
            }
        }
        if (!stepped && highestLand < lowestLevel && lowestLevel < Double.POSITIVE_INFINITY) {
            return false;
        }
        Arrays.fill(result, 0);
        // The water below: the highest that stands on no higher ground than the point does, or else in the lowest cell.
        int below = -1;
        double level = ground;
        for (int k = 0; k < cells.length; k++) {
            double depth = state.of(0, cells[k]);
            if (beds[k] <= floor && depth > Water.DRY && beds[k] + depth > level) {
                below = k;
                level = beds[k] + depth;
            }
        }
        double all = 0;
        for (int k = 0; k < cells.length; k++) {
            double depth = state.of(0, cells[k]);
            // The depth that the cell shares with the point, as in the hydrostatic reconstruction. It fades as either
            // dries.
            double shared = depth > Water.DRY ? Math.max(0, Math.min(depth, beds[k] + depth - ground)) : 0;
            // Water may cover the point although it is too low for any cell of the footprint.
            double weight = shared * (k == below && level <= lowestInFootprint ? 1 : weights[k]);
            if (weight > 0) {
                // Water that lies above that below, as rain on a roof does, adds only its own depth.
                double here = depth + Math.min(beds[k], level) - ground;
                all += weight;
                for (int variable = 0; variable < result.length; variable++) {
                    result[variable] += weight * here * state.of(variable, cells[k]) / depth;
                }
            }
        }
        for (int variable = 0; variable < result.length && all > 0; variable++) {
            result[variable] /= all;
        }
        return true;
    }
}
