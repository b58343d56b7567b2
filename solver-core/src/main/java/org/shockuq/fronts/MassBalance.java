package org.shockuq.fronts;

import org.shockuq.math.Numbers;

/**
 * Gives a profile a required mass. Each cell moves towards its highest or lowest neighbour, which shifts fronts and
 * slopes a little and makes no new extremum. Not thread-safe.
 */
public final class MassBalance {
    private static final int SWEEPS = 8;

    private final boolean periodic;
    private final double[] room;
    private final double[] mixed;

    public MassBalance(int cells, boolean periodic) {
        this.periodic = periodic;
        this.room = new double[cells];
        this.mixed = new double[cells];
    }

    /** Makes {@code mean} the mean of the profile that begins at {@code from}. */
    public void restore(double[] values, int from, double mean) {
        int cells = room.length;
        double deficit = deficit(values, from, mean);
        if (deficit == 0) {
            return;
        }
        double sign = Math.signum(deficit);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double total = measureRoom(values, from, sign);
            double share = Math.min(1, sign * deficit / total);
            for (int i = 0; i < cells; i++) {
                values[from + i] += sign * share * room[i];
            }
            if (share < 1) {
                return;
            }
            deficit -= sign * total;
        }
        for (int i = from; i < from + cells; i++) {
            values[i] += deficit / cells;
        }
    }

    /**
     * The same for a system. Shifting each variable on its own would tear a contact apart, with a spike in the velocity. So
     * whole states are mixed with their neighbours' to restore the first variable, and what any then lacks is spread thinly.
     */
    public void restoreTogether(double[] state, double[] means) {
        int cells = room.length;
        double deficit = deficit(state, 0, means[0]);
        double sign = Math.signum(deficit);
        double share = Math.min(1, sign * deficit / measureRoom(state, 0, sign));
        for (int from = state.length - cells; from >= 0; from -= cells) {
            for (int i = 0; i < cells; i++) {
                int before = i > 0 ? i - 1 : periodic ? cells - 1 : i;
                int after = i < cells - 1 ? i + 1 : periodic ? 0 : i;
                mixed[i] = room[i] > 0
                        ? share
                                * (state[from + (sign * state[before] > sign * state[after] ? before : after)]
                                        - state[from + i])
                        : 0;
            }
            for (int i = 0; i < cells; i++) {
                state[from + i] += mixed[i];
            }
            spread(state, from, means[from / cells]);
        }
    }

    /** In proportion to each value's distance from the nearer of the two end values, so that undisturbed cells stay as they are. */
    private void spread(double[] values, int from, double mean) {
        double deficit = deficit(values, from, mean);
        double total = 0;
        for (int i = 0; i < mixed.length; i++) {
            double left = Math.abs(values[from + i] - values[from]);
            double right = Math.abs(values[from + i] - values[from + mixed.length - 1]);
            mixed[i] = left < right ? left : right;
            total += mixed[i];
        }
        boolean fits = total > Math.abs(deficit);
        for (int i = 0; i < mixed.length; i++) {
            values[from + i] += fits ? deficit * mixed[i] / total : deficit / mixed.length;
        }
    }

    /** 0 if it is round-off. */
    private double deficit(double[] values, int from, double mean) {
        double deficit = 0;
        for (int i = from; i < from + room.length; i++) {
            deficit += mean - values[i];
        }
        return Math.abs(deficit) <= 2 * room.length * Math.ulp(mean) ? 0 : deficit;
    }

    /** Brings values that pass a floor or a ceiling by less than {@code height} back to it, and keeps the mass. */
    public void cutOff(double[] values, int from, double[] limits, double height) {
        double total = 0;
        boolean cut = false;
        for (int i = from; i < from + room.length; i++) {
            double within = Numbers.clamp(values[i], limits[0], limits[1]);
            total += values[i];
            if (within != values[i] && Math.abs(within - values[i]) < height) {
                values[i] = within;
                cut = true;
            }
        }
        if (cut) {
            spread(values, from, total / room.length);
        }
    }

    private double measureRoom(double[] values, int from, double sign) {
        int last = room.length - 1;
        double total = Double.MIN_NORMAL;
        double before = sign * values[from + (periodic ? last : 0)];
        double here = sign * values[from];
        for (int i = 0; i <= last; i++) {
            double after = sign * values[from + (i < last ? i + 1 : periodic ? 0 : last)];
            double highest = before > after ? before : after;
            room[i] = highest > here ? highest - here : 0;
            total += room[i];
            before = here;
            here = after;
        }
        return total;
    }
}
