package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.SolveFailure;

/** Follows a {@link Gauge} through a solve. Each lane has its own clock, and one that has not moved changes nothing. Not thread-safe. */
final class Recording {
    private final Quantities.Slot slot;
    private final Gauge gauge;
    private final Optional<WithinSteps> withinSteps;
    private final double[][] previous;
    /** The layers of {@link Quantities}, each like the gauge's values. */
    private final double[][][] layers;

    private final double[] before = new double[LANES];
    /** Each lane's first layer whose time has not come. */
    private final int[] next = new int[LANES];

    private boolean begun;

    Recording(Problem problem, Quantities.Slot slot) {
        this.slot = slot;
        this.gauge = Gauge.of(problem, slot.quantity());
        this.withinSteps = WithinSteps.of(problem, slot.quantity());
        this.previous = new double[gauge.values().length][gauge.values()[0].length];
        this.layers = new double[(slot.end() - slot.start()) / slot.width()][previous.length][previous[0].length];
    }

    void start(IntFunction<double[]> pointOfLane) {
        gauge.start(pointOfLane);
        withinSteps.ifPresent(steps -> steps.start(pointOfLane));
        Arrays.fill(next, 0);
        Arrays.fill(before, 0);
        begun = false;
    }

    /** Whether it needs the state at these times. */
    boolean isDue(double[] times) {
        boolean due = slot.quantity().time() != Quantity.Time.OUTPUTS;
        for (int lane = 0; lane < LANES && !due; lane++) {
            due = next[lane] < layers.length && times[lane] >= slot.times()[next[lane]];
        }
        return due;
    }

    void see(double[][][] state, double[] times) {
        if (withinSteps.isPresent()) {
            withinSteps.get().see(state, times, this::read);
        }
        read(state, times);
    }

    private void read(double[][][] state, double[] times) {
        gauge.read(state, times);
        if (!slot.quantity().isOverTime()) {
            sample(times);
        }
        for (int row = 0; row < previous.length; row++) {
            if (slot.quantity().isOverTime()) {
                accumulate(row, times);
            }
            System.arraycopy(gauge.values()[row], 0, previous[row], 0, previous[row].length);
        }
        System.arraycopy(times, 0, before, 0, LANES);
        begun = true;
    }

    private void sample(double[] times) {
        for (int lane = 0; lane < LANES; lane++) {
            for (; next[lane] < layers.length && slot.times()[next[lane]] <= times[lane]; next[lane]++) {
                double back = times[lane] - slot.times()[next[lane]];
                for (int row = 0; row < previous.length; row++) {
                    double[] now = gauge.values()[row];
                    for (int i = lane; i < now.length; i += LANES) {
                        layers[next[lane]][row][i] = back == 0
                                ? now[i]
                                : now[i] + (previous[row][i] - now[i]) * back / (times[lane] - before[lane]);
                    }
                }
            }
        }
    }

    private void accumulate(int row, double[] times) {
        double[] now = gauge.values()[row];
        double[] kept = layers[0][row];
        if (!begun) {
            Arrays.fill(kept, 0);
            if (slot.quantity().time() != Quantity.Time.INTEGRAL) {
                System.arraycopy(now, 0, layers[layers.length - 1][row], 0, now.length);
            }
            return;
        }
        switch (slot.quantity().time()) {
            case MAX -> {
                for (int i = 0; i < now.length; i++) {
                    kept[i] = Math.max(kept[i], now[i]);
                }
            }
            case MIN -> {
                for (int i = 0; i < now.length; i++) {
                    kept[i] = Math.min(kept[i], now[i]);
                }
            }
            case INTEGRAL -> {
                for (int i = 0; i < now.length; i++) {
                    kept[i] += (previous[row][i] + now[i]) * (times[i % LANES] - before[i % LANES]) / 2;
                }
            }
            default -> findFirst(now, previous[row], times, kept, layers[1][row]);
        }
    }

    private void findFirst(double[] now, double[] last, double[] times, double[] found, double[] greatest) {
        for (int i = 0; i < now.length; i++) {
            if (greatest[i] <= 0 && now[i] >= greatest[i]) {
                double time = times[i % LANES];
                found[i] = now[i] > 0 ? time - (time - before[i % LANES]) * now[i] / (now[i] - last[i]) : time;
            }
            greatest[i] = Math.max(greatest[i], now[i]);
        }
    }

    /** Writes one lane's values into a solution whose quantities begin at {@code first}; in a plane, any lane's. */
    void store(int lane, double[] solution, int first) {
        for (int layer = 0; layer < layers.length; layer++) {
            gauge.store(layers[layer], lane, solution, first + slot.start() + layer * slot.width());
        }
        for (int at = first + slot.start(); at < first + slot.end(); at++) {
            if (!Double.isFinite(solution[at])) {
                throw new SolveFailure(
                        lane,
                        before[lane],
                        "quantities." + slot.quantity().name() + " has been " + solution[at]
                                + " by then. Guard its formula where it has no value, as in if(h > 0, hu/h, 0)"
                                + (slot.quantity().place().region().isPresent()
                                        ? ", and see that its 'where' always holds somewhere."
                                        : "."));
            }
        }
    }
}
