package org.shockuq.reprojection;

/**
 * Gives a profile a required mass. Each cell moves towards its highest or lowest neighbour, which shifts fronts and
 * slopes a little and makes no new extremum. Not thread-safe.
 */
public final class MassBalance {
    private static final int SWEEPS = 8;

    private final boolean periodic;
    private final double[] room;

    public MassBalance(int cells, boolean periodic) {
        this.periodic = periodic;
        this.room = new double[cells];
    }

    /** Makes {@code mean} the mean of the profile that begins at {@code from}. */
    public void restore(double[] values, int from, double mean) {
        int cells = room.length;
        double deficit = 0;
        for (int i = from; i < from + cells; i++) {
            deficit += mean - values[i];
        }
        if (Math.abs(deficit) <= 2 * cells * Math.ulp(mean)) {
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
