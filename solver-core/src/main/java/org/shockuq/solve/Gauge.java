package org.shockuq.solve;

import java.util.function.IntFunction;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;

/**
 * Reads one quantity's formula off a state, which is one batch of realisations on a line, or the bundles along x of one
 * realisation in a plane. Not thread-safe.
 */
interface Gauge {
    static Gauge of(Problem problem, Quantity quantity) {
        return quantity.space() == Quantity.Space.POINT
                ? new PointGauge(problem, quantity)
                : new FieldGauge(problem, quantity);
    }

    /** The last reading, in rows whose entries follow the lanes. */
    double[][] values();

    /** Takes the inputs of each lane's realisation. */
    void start(IntFunction<double[]> pointOfLane);

    /** For a first time, the reading is positive where the formula is not 0. */
    void read(double[][][] state, double[] times);

    /** Copies one realisation's part of arrays like {@link #values} into a solution. */
    void store(double[][] layer, int lane, double[] solution, int start);
}
