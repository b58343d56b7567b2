package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.quantity.Quantities;

/**
 * Follows the flow through a section. It is known only as the mean over each step, so its integral is exact.
 *
 * <p>Split steps take the axes in turn, and beside an obstacle their flows alternate by some percent. Only a pair of whole steps is
 * right, so there the flow is the mean over the last such pair. Not thread-safe.
 */
final class SectionRecording {
    private final Quantities.Slot slot;

    /** By lane, then by time. */
    private final double[][] values;

    private final double[] before = new double[LANES];

    /** Each lane's first time that has not come. */
    private final int[] next = new int[LANES];

    private final boolean split;

    // Of split steps, whose lanes are all alike: the last one, the flow, and the steps for which that has been held.
    private double lastLength;
    private double lastFlow;
    private boolean lastCut;
    private double paired;
    private int held;

    SectionRecording(Quantities.Slot slot, boolean split) {
        this.split = split;
        this.slot = slot;
        this.values = new double[LANES][slot.count()];
    }

    void start() {
        Arrays.fill(before, 0);
        Arrays.fill(next, 0);
        lastLength = 0;
    }

    /** Takes the flow in a lane's step up to a time. */
    void see(int lane, double time, double mean, boolean cut) {
        if (time == before[lane]) {
            return;
        }
        double[] ofLane = values[lane];
        boolean first = before[lane] == 0;
        if (split && lane == 0) {
            pair(time - before[lane], mean, cut);
        }
        double flow = split ? paired : mean;
        switch (slot.quantity().time()) {
            case MAX -> ofLane[0] = first ? flow : Math.max(ofLane[0], flow);
            case MIN -> ofLane[0] = first ? flow : Math.min(ofLane[0], flow);
            case INTEGRAL -> ofLane[0] = (first ? 0 : ofLane[0]) + mean * (time - before[lane]);
            default -> {
                for (; next[lane] < ofLane.length && slot.times()[next[lane]] <= time; next[lane]++) {
                    ofLane[next[lane]] = flow;
                }
            }
        }
        before[lane] = time;
    }

    /** A step that was cut short spoils two pairs. Where more follow, they are the best that there is. */
    private void pair(double length, double flow, boolean cut) {
        held = (cut || lastCut) && lastLength > 0 && held < 2 ? held + 1 : 0;
        if (held == 0) {
            paired = (length * flow + lastLength * lastFlow) / (length + lastLength);
        }
        lastLength = length;
        lastFlow = flow;
        lastCut = cut;
    }

    /** Writes one lane's values into a solution whose quantities begin at {@code first}. */
    void store(int lane, double[] solution, int first) {
        System.arraycopy(values[lane], 0, solution, first + slot.start(), slot.count());
    }
}
