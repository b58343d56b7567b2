package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.InputBreaks;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;

/**
 * Finds the times inside a step at which a quantity's formula jumps, has a pulse or passes a band of states, and the states there, which are linear between
 * the step's ends. No step is changed. Not thread-safe.
 */
final class WithinSteps {
    /** A jump is read this share of its time before and after it, which is well above the precision to which it is found. */
    private static final double RIM = 1e-13;

    private final InputBreaks breaks;
    private final StateCrossings crossings;
    private final double[][] points = new double[LANES][];
    private final double[] began = new double[LANES];
    private double[][][] first = new double[0][][];
    private double[][][] between = first;

    private WithinSteps(InputBreaks breaks, StateCrossings crossings) {
        this.crossings = crossings;
        this.breaks = breaks;
    }

    /** Empty for a quantity that can have no such times. */
    static Optional<WithinSteps> of(Problem problem, Quantity quantity) {
        List<Formula> formulas = Stream.concat(Stream.of(quantity.formula()), quantity.place().region().stream())
                .filter(formula -> formula.names().contains("t") && quantity.time() != Quantity.Time.OUTPUTS)
                .toList();
        return Optional.of(new WithinSteps(
                        InputBreaks.inTime(problem, formulas, quantity.place().points()),
                        new StateCrossings(problem, quantity)))
                .filter(steps -> steps.breaks.arePossible() || steps.crossings.arePossible());
    }

    void start(IntFunction<double[]> pointOfLane) {
        Arrays.setAll(points, pointOfLane);
        Arrays.fill(began, 0);
        crossings.start(pointOfLane);
    }

    /** Shows a reader the states inside the step that has just ended, in their order. */
    void see(double[][][] state, double[] times, BiConsumer<double[][][], double[]> reader) {
        if (first.length == 0) {
            first = copy(state);
            between = copy(state);
        }
        double[] reached = began.clone();
        List<NavigableSet<Double>> crossed = crossings.within(state, began, times);
        while (true) {
            double[] limits = Doubles.of(crossed.size(), lane -> {
                Double crossing = crossed.get(lane).higher(reached[lane]);
                double next = nextBreak(lane, reached[lane], times[lane]);
                return crossing == null ? next : Math.min(next, crossing);
            });
            double[] next = Doubles.of(LANES, lane -> limits[lane % limits.length]);
            if (Arrays.stream(next).allMatch(Double::isInfinite)) {
                break;
            }
            for (double side : new double[] {1 - RIM, 1 + RIM}) {
                Arrays.setAll(reached, lane -> Numbers.clamp(next[lane] * side, reached[lane], times[lane]));
                interpolate(state, times, reached);
                reader.accept(between, reached);
            }
        }
        for (int batch = 0; batch < state.length; batch++) {
            for (int variable = 0; variable < state[batch].length; variable++) {
                System.arraycopy(state[batch][variable], 0, first[batch][variable], 0, first[batch][variable].length);
            }
        }
        System.arraycopy(times, 0, began, 0, LANES);
    }

    /** Infinite if there is none up to {@code to}, or just after it. */
    private double nextBreak(int lane, double from, double to) {
        double beyond = to * (1 + RIM);
        double next = from < to ? breaks.at(points[lane]).first(from, beyond) : beyond;
        return next < beyond ? Math.max(next, from + RIM * to) : Double.POSITIVE_INFINITY;
    }

    private void interpolate(double[][][] last, double[] ended, double[] times) {
        double[] back = Doubles.of(
                LANES,
                lane -> times[lane] < ended[lane] ? (ended[lane] - times[lane]) / (ended[lane] - began[lane]) : 0);
        for (int batch = 0; batch < last.length; batch++) {
            for (int variable = 0; variable < last[batch].length; variable++) {
                double[] from = first[batch][variable];
                double[] to = last[batch][variable];
                Arrays.setAll(between[batch][variable], at -> to[at] + (from[at] - to[at]) * back[at % LANES]);
            }
        }
    }

    private static double[][][] copy(double[][][] state) {
        return Arrays.stream(state)
                .map(batch -> Arrays.stream(batch).map(double[]::clone).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
