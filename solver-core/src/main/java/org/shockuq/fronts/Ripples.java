package org.shockuq.fronts;

import java.util.Arrays;

/**
 * Removes oscillations below a given height. Between the turning points that are higher, a profile is replaced by the
 * nearest monotone one, which keeps its mass, its jumps and its true extrema. Not thread-safe.
 */
public final class Ripples {
    private final double[] totals;
    private final int[] lengths;

    public Ripples(int cells) {
        this.totals = new double[cells];
        this.lengths = new int[cells];
    }

    /** Cleans the profile that begins at {@code from}. */
    public void remove(double[] values, int from, double height) {
        int end = from + totals.length;
        int first = from + 1;
        while (first < end && Math.abs(values[first] - values[from]) <= height) {
            first++;
        }
        if (first == end) {
            return;
        }
        double direction = Math.signum(values[first] - values[from]);
        int start = from;
        int extreme = from;
        boolean rippled = false;
        for (int i = from + 1; i < end; i++) {
            double fallback = direction * (values[extreme] - values[i]);
            if (fallback <= 0) {
                extreme = i;
            } else if (fallback > height && i > first) {
                if (rippled) {
                    makeMonotone(values, start, extreme, direction);
                }
                start = extreme + 1;
                rippled = i > start;
                extreme = i;
                direction = -direction;
            } else {
                rippled = true;
            }
        }
        if (rippled) {
            makeMonotone(values, start, end - 1, direction);
        }
    }

    /** The nearest monotone values on [first, last], by pooling adjacent violators (Ayer et al., 1955). */
    private void makeMonotone(double[] values, int first, int last, double direction) {
        int pools = 0;
        for (int i = first; i <= last; i++) {
            double total = direction * values[i];
            int length = 1;
            while (pools > 0 && totals[pools - 1] * length > total * lengths[pools - 1]) {
                pools--;
                total += totals[pools];
                length += lengths[pools];
            }
            totals[pools] = total;
            lengths[pools++] = length;
        }
        int at = first;
        for (int pool = 0; pool < pools; pool++) {
            if (lengths[pool] > 1) {
                Arrays.fill(values, at, at + lengths[pool], direction * totals[pool] / lengths[pool]);
            }
            at += lengths[pool];
        }
    }
}
